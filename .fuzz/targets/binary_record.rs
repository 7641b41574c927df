//! Binary SAC, zip archives with PEER's list, and workbooks.
#![no_main]

use pcframe_ground_motion::RecordRequest;

/// A zip archive of stored files. Built here, so that the search is not stopped by checksums.
fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, contents) in files {
        let (mut entry, config) = archive.new_file(*name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        std::io::Write::write_all(&mut writer, contents).unwrap();
        let (_, written) = writer.finish().unwrap();
        entry.finish(written).unwrap();
    }
    archive.finish().unwrap()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // After a first byte of X or Z come the parts of a workbook or of an archive, each ended by a zero byte.
    let names: &[&str] = match input.first() {
        Some(b'X') => &[
            "xl/workbook.xml",
            "xl/_rels/workbook.xml.rels",
            "xl/sharedStrings.xml",
            "xl/styles.xml",
            "xl/worksheets/sheet2.xml",
        ],
        Some(b'Z') => &["_SearchResults.csv", "a.AT2", "b.V1"],
        _ => &[],
    };
    let parts = input.get(1..).unwrap_or_default().split(|byte| *byte == 0);
    let file = if names.is_empty() { input.to_vec() } else { zip(&Vec::from_iter(names.iter().copied().zip(parts))) };
    let mut request = RecordRequest::new("input");
    (request.unit, request.component) = (Some("gal".to_owned()), Some("EW".to_owned()));
    match request.with_bytes(&file) {
        Ok(record) => assert!(record.dt() > 0.0 && record.duration() > 0.0 && record.pgv().is_finite()),
        Err(error) => assert!(error.to_string().starts_with("input")),
    }
});
