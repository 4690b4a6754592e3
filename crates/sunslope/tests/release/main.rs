//! Every public path of release 0.1.0, as a program written against it may use them. The test is that this compiles.
//!
//! The list is the release's API documentation, so a line is never changed or removed. `fixtures/release-0.1.0/record`
//! compiles it against the release itself.

#![allow(dead_code, reason = "nothing is run")]
#![allow(clippy::duplicate_mod, reason = "the list is compiled once for each way to reach the crates")]

#[macro_use]
mod macros;

mod crates {
    pub(crate) use {
        sunslope_geometry as geometry, sunslope_io as io, sunslope_landscape as landscape, sunslope_monthly as monthly,
        sunslope_slope_factor as slope_factor, sunslope_transmittance as transmittance, sunslope_viewshed as viewshed,
    };
}

#[path = "."]
mod in_each_crate {
    use crate::crates as root;

    mod paths;
}

#[path = "."]
mod through_sunslope {
    use sunslope as root;

    mod paths;
}
