//! USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, then fields ten wide in cm/s². An unevenly sampled
//! record alternates times and values.

use super::block;
use super::channel::{Contents, Reading};
use super::layout::Layout;
use super::lines::{Lines, lowered};
use super::numbers::{count, number};
use super::unit::Unit;
use crate::error::Fault;
use crate::request::RecordRequest;

const FORMAT: &str = "USGS SMC";
/// So many blank lines or notes may have been put above the header.
const NOTE_LINES: usize = 3;
const INTEGER_LINES: std::ops::Range<usize> = 11..17;
const REAL_LINES: std::ops::Range<usize> = 17..27;
/// Reals from here up mean "not given".
const NULL_REAL: f64 = 1e38;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    (0..lines.len().min(NOTE_LINES + 1))
        .find_map(|top| read_from_kind(&lines[top..]).map_err(|error| error.moved(|index| top + index)).transpose())
        .transpose()
}

/// Reads lines of which the first may name the kind of data.
fn read_from_kind(lines: &Lines<'_>) -> Reading {
    let first = lowered(lines[0]);
    let kind = first.split_whitespace().take(2).collect::<Vec<_>>();
    let other = match kind[..] {
        ["0", "unknown"] | ["1", "uncorrected"] | ["2", "corrected"] => None,
        ["3", "velocity"] => Some("velocity"),
        ["4", "displacement"] => Some("displacement"),
        ["5", "response"] | ["6", "fourier"] => Some("a spectrum"),
        _ => return Ok(None),
    };
    if let Some(quantity) = other {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let values = |rows: std::ops::Range<usize>, format: &str, expected: usize, field: &'static str| {
        let found = lines
            .get(..rows.end)
            .and_then(|lines| block::numbers(lines, rows.start, Layout::parse(format).as_ref()).ok());
        found
            .map(|(values, _)| values)
            .filter(|values| values.len() == expected)
            .ok_or_else(|| Fault::Header { format: FORMAT, field }.at(rows.start))
    };
    let integers = values(INTEGER_LINES, "8I10", 48, "block of 48 integers")?;
    let reals = values(REAL_LINES, "5E15.7", 50, "block of 50 reals")?;
    let real = |position: usize| Some(reals[position - 1]).filter(|value| value.abs() < NULL_REAL);

    // Comments start with a bar, which is surer than their count in integer 16; both are honoured.
    let comments = count(integers[15]).unwrap_or(0);
    let is_comment = |(index, line): &(usize, &&str)| {
        line.starts_with('|')
            || (*index < comments
                && !line.trim_start().starts_with(|first: char| first.is_ascii_digit() || "-.".contains(first)))
    };
    let start = REAL_LINES.end + lines[REAL_LINES.end..].iter().enumerate().take_while(is_comment).count();
    let (layout, stated) = (Layout::parse("8E10.4"), count(integers[16]));
    let end = stated.and_then(|stated| stale_line(lines, start, layout.as_ref(), stated)).unwrap_or(lines.len());
    let mut channel = block::series(&lines[..end], start, layout.as_ref(), stated)?;
    channel.unit = Some(Unit::gal());
    channel.step = real(2).map(|rate| 1.0 / rate);
    if channel.step.is_none() {
        channel.pair_up();
    }
    channel.stated_peak = real(30).zip(real(32)).map(|(most, least)| most.abs().max(least.abs()));
    if kind[0] != "2" {
        channel.warnings.push("this is not a corrected record; consider --baseline and --band-pass".to_owned());
    }
    let (station, component) = lines[5].split_once("component").unwrap_or((lines[5], ""));
    let component = component.trim_matches([' ', '=', '\r']);
    match number(component) {
        Some(degrees) => channel.bearing(degrees),
        None => channel.orient(component),
    }
    // Integer 13 is the sensor's angle from upward.
    match integers[12] {
        0.0 if channel.axis().is_none() => channel.label("UP"),
        180.0 if channel.axis().is_none_or(|axis| axis == "UD") && !component.eq_ignore_ascii_case("up") => {
            channel.label("DOWN")
        }
        _ => {}
    }
    channel.fact("event", lines[3]);
    channel.fact("station", station.split_once('=').map_or(station, |(_, name)| name));
    Ok(Some(Contents::single(FORMAT, channel)))
}

/// Where the values end, if more follow the `stated` number of them: the program that wrote uncorrected files left a
/// line of an earlier record there. A count that is merely wrong ends neither a short line nor the last but one.
fn stale_line(lines: &Lines<'_>, start: usize, layout: Option<&Layout>, stated: usize) -> Option<usize> {
    let on_line = |index: usize| block::numbers(&lines[..=index], index, layout).map_or(0, |(values, _)| values.len());
    let mut found = 0;
    let last = (start..lines.len()).find(|index| {
        found += on_line(*index);
        found >= stated
    })?;
    let rest = lines[last + 1..].iter().filter(|line| !line.trim().is_empty()).count();
    (found == stated && rest > 0 && (on_line(last) < 8 || rest == 1)).then_some(last + 1)
}
