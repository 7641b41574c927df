//! Identifies this crate's sources to the store of a study.

fn main() -> std::io::Result<()> {
    pcframe_fingerprint::emit()
}
