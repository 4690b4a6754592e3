//! The readers and writers, on files.

mod calibration;
mod drv;
#[path = "../../../sunslope-files/tests/support/scratch.rs"]
mod scratch;
mod weather;
