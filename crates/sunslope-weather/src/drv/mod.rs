//! SolarRad's files `Locat.drv`, `Climate.drv`, `Clouds.drv` and `Radiate.drv`, and monthly tables in CSV.

mod locat;
mod month_rows;
mod months;
mod radiate;
mod records;
mod tables;

pub use locat::{read_site, read_sites};
pub use months::{MonthlyFile, read_climate, read_clouds};
pub use radiate::{RadiateRow, radiate_text, read_radiate};
