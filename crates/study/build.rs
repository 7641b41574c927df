//! Identifies this crate's sources to the store of a study, and tells its tests whether the reference data is there.

fn main() -> std::io::Result<()> {
    println!("cargo::rustc-check-cfg=cfg(has_reference)");
    println!("cargo::rerun-if-env-changed=PCFRAME_REFERENCE");
    if std::env::var_os("PCFRAME_REFERENCE").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=has_reference");
    }
    pcframe_fingerprint::emit()
}
