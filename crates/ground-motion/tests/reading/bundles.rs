//! Zip archives, PEER's list of a download, and workbooks.

use pcframe_ground_motion::{Intensity, Record, RecordRequest, load_all};
use rawzip::ZipArchiveWriter;
use serde_json::{Value, json};

use crate::{SERIES, assert_refused, bytes, edited, holds, read};

const LIST: &str = " PEER Ground Motion Database\n\nResult ID, Scale Factor, Station Name, Initial-search Scale Factor, \
    Horizontal-1 Acc. Filename, Horizontal-2 Acc. Filename, Vertical Acc. Filename,,\n\
    1,1.4457,\" \"\"Test\"\"\",1.5578, A000.AT2, A090.AT2 , A-UP.AT2  ,,\n\n   ,AT2 = Acceleration\n0.01,0.74\n";

fn zip(files: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for (name, contents) in files {
        let (mut entry, config) = archive.new_file(*name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        std::io::Write::write_all(&mut writer, contents).unwrap();
        let (_, written) = writer.finish().unwrap();
        entry.finish(written).unwrap();
    }
    archive.finish().unwrap()
}

fn peer_download() -> Vec<(&'static str, Vec<u8>)> {
    let component = |name| edited("v_V.AT2", "STA101, V", &format!("STA101, {name}")).into_bytes();
    let velocity = edited("v_V.AT2", "ACCELERATION TIME SERIES IN UNITS OF G", "VELOCITY TIME SERIES IN UNITS OF CM/S");
    let files = [("A090.AT2", component("90")), ("A000.AT2", component("0")), ("A-UP.AT2", component("UP"))];
    [&files[..], &[("A000.VT2", velocity.into()), ("_SearchResults.csv", LIST.into())]].concat()
}

fn load(files: &[(&str, Vec<u8>)], request: Value) -> Result<Vec<Record>, String> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, contents)| std::fs::write(folder.path().join(name), contents).unwrap());
    let request: RecordRequest = serde_json::from_value(request).unwrap();
    let records = load_all(&[request], folder.path()).map_err(|error| error.to_string());
    assert_eq!(folder.path().read_dir().unwrap().count(), files.len(), "nothing is unpacked to disk");
    records
}

fn names(records: &[Record]) -> Vec<&str> {
    records.iter().map(Record::name).collect()
}

#[test]
fn a_peer_download_stands_for_its_horizontal_records_at_their_factors() {
    let (unpacked, packed) = (peer_download(), [("peer.zip", zip(&peer_download()))]);
    for records in
        [load(&packed, json!("peer.zip")), load(&packed, json!("*.zip")), load(&unpacked, json!("_SearchResults.csv"))]
    {
        let records = records.unwrap();
        assert_eq!(names(&records), ["A000.AT2", "A090.AT2"]);
        assert!(records.iter().all(|record| Intensity::Scale(2.0).factor(record, 1.0).unwrap() == 2.0 * 1.4457));
    }
    assert_eq!(names(&load(&packed, json!({ "file": "peer.zip", "component": "UD" })).unwrap()), ["A-UP.AT2"]);
    assert_eq!(names(&load(&packed, json!("peer.zip/*090*")).unwrap()), ["A090.AT2"]);
    assert_eq!(load(&unpacked, json!("A000.AT2")).unwrap()[0].normalization(), 1.0);
    assert_eq!(load(&unpacked, json!({ "file": "A000.AT2", "normalize": true })).unwrap()[0].normalization(), 1.4457);
    assert!(load(&unpacked[4..], json!("_SearchResults.csv")).unwrap_err().contains("A000.AT2 is not beside it"));
    assert!(load(&packed, json!("peer.zip/A000.VT2")).unwrap_err().contains("peer.zip/A000.VT2: this holds velocity"));
    assert_refused(read(&packed[0].1, json!({})), "sample/A-UP.AT2, sample/A000.AT2");
    assert_eq!(read(&packed[0].1, json!({ "component": "EW" })).unwrap().name(), "A090.AT2");
}

#[test]
fn notes_and_unprocessed_copies_are_passed_over_but_no_damaged_record() {
    let station = zip(&[("s.V1A", bytes("cwb.dat")), ("s.V2A", bytes("geonet.V2A"))]);
    let mut files = vec![
        ("station.zip", station),
        ("README.txt", b"Version 2\nSee page 3 of the report\n".to_vec()),
        ("map.pdf", b"%PDF-1.4".to_vec()),
    ];
    assert_eq!(names(&load(&[("a.zip", zip(&files))], json!("a.zip")).unwrap()), ["s.V2A NS", "s.V2A EW"]);
    let remarked =
        String::from_iter(SERIES.iter().enumerate().map(|(row, gal)| format!("0.{row:02},{gal},nothing of note\n")));
    let both = zip(&[("a.csv", format!("t (s),a (gal),remark\n{remarked}").into()), files[1].clone()]);
    assert!(holds(&read(both, json!({})).unwrap(), &SERIES));
    assert_refused(
        read(zip(&[("a.mseed", b"MS\x03\0\0\0\0\0".to_vec()), files[1].clone()]), json!({})),
        "instrument response",
    );
    files.push(("b.dat", edited("csmnc.dat", "2.50000E+02", "***********").into()));
    assert!(load(&[("a.zip", zip(&files))], json!("a.zip")).unwrap_err().contains("a.zip/b.dat, line 16"));
}

#[test]
fn an_archive_past_the_limits_or_damaged_is_refused() {
    let names: Vec<String> = (0..10_001).map(|number| number.to_string()).collect();
    assert_refused(
        read(zip(&Vec::from_iter(names.iter().map(|name| (name.as_str(), Vec::new())))), json!({})),
        "10000 files",
    );
    let sound = zip(&[("a", bytes("peer.AT2"))]);
    let directory = sound.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    let with = |at: usize, patch: &[u8]| read([&sound[..at], patch, &sound[at + patch.len()..]].concat(), json!({}));
    assert_refused(with(directory + 24, &(600u32 << 20).to_le_bytes()), "512 MB");
    assert_refused(with(100, b"77"), "damaged");
    assert_refused(read((0..3).fold(sound.clone(), |inner, _| zip(&[("a.zip", inner)])), json!({})), "nested");
}

/// The workbook was written by openpyxl, with a sheet of notes and a hidden one besides the record.
#[test]
fn a_workbook_gives_its_sheet_of_numbers() {
    let record = read(bytes("workbook.xlsx"), json!({ "component": "EW" })).unwrap();
    assert!(holds(&record, &SERIES) && record.dt() == 0.01 && record.warnings().is_empty(), "{record:?}");
    let book = [("b.xlsx", bytes("workbook.xlsx"))];
    assert!(holds(&load(&book, json!({ "file": "b.xlsx/記録", "component": "EW" })).unwrap()[0], &SERIES));
    assert!(load(&book, json!("b.xlsx/old")).unwrap_err().contains("it holds Notes, 記録"));
}

#[test]
fn shared_strings_are_read_without_their_readings_and_a_date_is_no_number() {
    let book = |style: u8| {
        let rows = (2..6).map(|row| {
            format!(r#"<row r="{row}"><c r="AB{row}" s="{}"><v>{}</v></c></row>"#, style * (row / 4), row % 2)
        });
        let parts = [
            ("xl/workbook.xml", r#"<workbook><sheets><sheet name="a" r:id="r1"/></sheets></workbook>"#.to_owned()),
            ("xl/_rels/workbook.xml.rels", r#"<Relationships><Relationship Id="r1" Target="s.xml"/></Relationships>"#.into()),
            ("xl/sharedStrings.xml", "<sst><si><t/></si><si><r><t>加速度 (m/s</t></r><r><t>&#178;)</t></r><rPh><t>(gal)</t></rPh></si></sst>".into()),
            ("xl/styles.xml", r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="17"/></cellXfs></styleSheet>"#.into()),
            ("xl/s.xml", format!(r#"<sheetData><row r="1"><c r="AB1" t="s"><v>1</v></c></row>{}</sheetData>"#, String::from_iter(rows))),
        ];
        read(zip(&parts.map(|(name, text)| (name, text.into_bytes()))), json!({ "dt": "0.01 s" }))
    };
    assert!(holds(&book(0).unwrap(), &[0.0, 100.0, 0.0, 100.0]));
    let dated = book(1);
    assert!(format!("{dated:?}").contains("(a date or time)"), "{dated:?}");
}
