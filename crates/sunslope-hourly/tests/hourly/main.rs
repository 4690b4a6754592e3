//! A site's sky, through the public API. The accuracy of the split is tested in the `refit_split` example.

mod checks;
mod clear_sky;
mod laws;
mod planes;
mod real_data;
mod series;
#[path = "../../examples/refit_split/sites.rs"]
mod sites;
mod split;
mod support;
