//! Tells the crate whether it is being optimised, which `debug_assertions` does not.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimised");
        println!(
            "cargo::warning=unoptimised, maps are very slow: use --release, or put `opt-level = 3` under \
             `[profile.dev.package.sunslope-viewshed]` in your Cargo.toml"
        );
    }
}
