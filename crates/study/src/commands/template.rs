//! The files of a first study.

/// The names and contents of a small study that runs on shipped records, the study file first.
pub const TEMPLATE: &[(&str, &str)] = &[
    ("study.json", include_str!("../../template/study.json")),
    ("frame.json", include_str!("../../template/frame.json")),
];
