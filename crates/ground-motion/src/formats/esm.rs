//! The European formats of `KEY: value` lines: ESM (DYNA 1.2) and the older ITACA.

use super::channel::{Contents, Reading};
use super::header::value;
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::{count, number, numbers_in};
use super::unit::Unit;
use super::{block, header};
use crate::error::Fault;
use crate::request::RecordRequest;

const HEADER_DEPTH: usize = 120;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let top = &lines[..lines.len().min(HEADER_DEPTH)];
    let Some(step) = value(top, "SAMPLING_INTERVAL_S") else { return Ok(None) };
    let start = top.iter().rposition(|line| line.contains(':')).map_or(0, |last| last + 1);
    let text = |key: &str| value(top, key).unwrap_or_default();
    if header::holds(text("DATA_TYPE"), "spectr") {
        return Err(Fault::NotAcceleration("a response spectrum").into());
    }
    if let Some(quantity) = header::other_quantity(&[text("DATA_TYPE")]).or(header::other_quantity(&[text("UNITS")])) {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let mut channel = block::series(lines, start, None, number(text("NDATA")).and_then(count))?;
    channel.step = number(step);
    channel.unit = Unit::stated_in(&[text("UNITS")]);
    channel.stated_peak =
        number(text("PGA_CM/S^2")).zip(channel.unit.as_ref()).map(|(gal, unit)| gal * 0.01 / unit.factor);
    channel.label(text("STREAM"));
    channel.fact("event", &format!("{} {}", text("EVENT_NAME"), text("EVENT_DATE_YYYYMMDD")));
    channel.fact(
        "magnitude",
        [text("MAGNITUDE_W"), text("MAGNITUDE_L")].into_iter().find(|text| !text.is_empty()).unwrap_or_default(),
    );
    channel.fact("station", &format!("{} {} {}", text("NETWORK"), text("STATION_CODE"), text("STATION_NAME")));
    channel.fact("processing", text("PROCESSING"));
    Ok(Some(Contents::single("ESM", channel)))
}

/// Nine keys, a line that names the quantity and unit, then 5E14.7.
pub(super) fn read_old_itaca(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let top = &lines[..lines.len().min(12)];
    if value(top, "Orientation").is_none() || value(top, "Event Date").is_none() {
        return Ok(None);
    }
    let Some(series) = header::find(top, top.len(), "time series") else {
        let spectrum = header::find(top, top.len(), "spectr").map(|_| Fault::NotAcceleration("a response spectrum"));
        return spectrum.map_or(Ok(None), |fault| Err(fault.into()));
    };
    if let Some(quantity) = header::other_quantity(&top[series..=series]) {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let text = |key: &str| value(top, key).unwrap_or_default();
    let number = |key: &str| numbers_in(text(key)).next();
    let layout = Layout::parse("5E14.7");
    let mut channel = block::series(lines, series + 1, layout.as_ref(), number("Number of Data").and_then(count))?;
    channel.step = number("Time Increment");
    channel.unit = Unit::stated_in(&top[series..=series]);
    channel.stated_peak = number("PGA");
    channel.label(text("Orientation"));
    for (fact, key) in [("event", "Event Date"), ("station", "Station"), ("processing", "Processing")] {
        channel.fact(fact, text(key));
    }
    Ok(Some(Contents::single("ITACA", channel)))
}
