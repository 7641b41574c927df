//! Japan Meteorological Agency CSV: `KEY= value` lines, the line `NS,EW,UD`, then three columns in gal.

use super::channel::Reading;
use super::lines::{Lines, lowered};
use super::unit::Unit;
use super::{header, plain};
use crate::error::Fault;
use crate::request::RecordRequest;

const HEADER_DEPTH: usize = 50;

pub(super) fn read(lines: &Lines<'_>, request: &RecordRequest) -> Reading {
    let is_names = |line: &&str| lowered(line).replace([' ', '"', '-'], "").trim_end_matches(',') == "ns,ew,ud";
    if header::find(lines, 5, "site code").is_none() {
        return Ok(None);
    }
    let Some(names) = lines.iter().take(HEADER_DEPTH).position(is_names) else { return Ok(None) };
    let head = &lines[..names];
    let line = |key: &str| header::find(head, names, key).map(|index| head[index]);
    let unit_line = line("unit");
    if let Some(quantity) = header::other_quantity(unit_line.as_slice()) {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let mut contents = plain::read_from(lines, names, request)?;
    contents.format = "JMA CSV";
    let value = |key: &str| line(key).and_then(|line| line.split(['=', ',']).nth(1)).unwrap_or_default();
    // There is no count to check, but every whole row has three values.
    let last = lines[lines.len() - 1];
    let is_cut =
        !last.trim().is_empty() && last.split([',', ';', '\t', ' ']).filter(|cell| !cell.trim().is_empty()).count() < 3;
    for channel in &mut contents.channels {
        channel.warnings.extend(is_cut.then(|| "the last row is incomplete: the file may be truncated".to_owned()));
        channel.unit = unit_line.map_or(Some(Unit::gal()), |line| Unit::stated_in(&[line]));
        channel.step = line("sampl").and_then(|line| header::number_after(line, "sampl")).map(|rate| 1.0 / rate);
        channel.facts.clear();
        channel.fact("station", value("site code"));
        channel.fact("start", value("initial time"));
    }
    Ok(Some(contents))
}
