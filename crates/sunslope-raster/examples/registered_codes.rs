//! Lists the EPSG codes that proj-core knows, for `registry/supplement.py`.

fn main() {
    for code in 1024..32767 {
        let known = [
            ("system", proj_core::lookup_epsg(code).is_some()),
            ("datum", proj_core::lookup_datum_epsg(code).is_some()),
            ("vertical", proj_core::lookup_vertical_epsg(code).is_some()),
        ];
        known.iter().filter(|(_, is_known)| *is_known).for_each(|(kind, _)| println!("{kind} {code}"));
    }
}
