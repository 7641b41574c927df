//! Tells the tests in `tests/` what this machine has, so that those that cannot run here count as ignored.

use std::env;
use std::path::Path;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_reference, has_chromium)");
    println!("cargo::rerun-if-changed=build.rs");
    // A packaged crate has no tests.
    if !Path::new("../../tests/main.rs").is_file() {
        return;
    }

    println!("cargo::rerun-if-env-changed=PCFRAME_REFERENCE");
    if env::var_os("PCFRAME_REFERENCE").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=has_reference");
    }

    let path = env::var_os("PATH").filter(|_| cfg!(unix));
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let mut places = path.iter().flat_map(env::split_paths).flat_map(|folder| names.map(|name| folder.join(name)));
    if let Some(program) = places.find(|place| place.is_file()) {
        println!("cargo::rustc-cfg=has_chromium");
        println!("cargo::rustc-env=PCFRAME_CHROMIUM={}", program.display());
        println!("cargo::rerun-if-changed={}", program.display());
    } else if cfg!(target_os = "linux") {
        // Where a package would put it. To watch the PATH would rebuild the crate in every virtual environment.
        println!("cargo::rerun-if-changed=/usr/bin");
    }
}
