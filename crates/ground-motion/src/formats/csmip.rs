//! California Strong Motion Instrumentation Program, volume 2 and the evenly spaced volume 1. Each channel has its own
//! header; in volume 2, velocity and displacement follow its acceleration.

use super::channel::{Channel, Contents, Reading};
use super::layout::Layout;
use super::lines::{Lines, lowered};
use super::numbers::{count, leading_number, numbers_in};
use super::unit::Unit;
use super::{block, header};
use crate::error::{Fault, RecordError};
use crate::limits;
use crate::request::RecordRequest;

/// A channel's header has 25 lines of text and 20 of numbers.
const HEADER_LINES: usize = 60;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    if !lines.iter().take(2 * HEADER_LINES).any(|line| opens_block(line)) {
        return Ok(None);
    }
    let blocks: Vec<usize> =
        (0..lines.len()).filter(|index| opens_block(lines[*index])).take(3 * limits::CHANNELS + 1).collect();
    let mut channels = Vec::new();
    for (order, &at) in blocks.iter().enumerate().filter(|(_, at)| header::holds(lines[**at], "accel")) {
        if channels.len() == limits::CHANNELS || order == 3 * limits::CHANNELS {
            return Err(Fault::TooMany { what: "channels", limit: limits::CHANNELS }.into());
        }
        let top = at.saturating_sub(HEADER_LINES);
        let top = (top..at).rfind(|index| ends_channel(lines[*index])).map_or(top, |end| end + 1);
        let next = blocks.get(order + 1).copied().unwrap_or(lines.len());
        let end = (at..next).find(|index| ends_channel(lines[*index])).unwrap_or(next);
        channels.push(channel(&lines[..end], top, at, channels.len() + 1)?);
    }
    if channels.is_empty() {
        return Err(Fault::NotAcceleration(
            header::other_quantity(&lines[blocks[0]..=blocks[0]]).unwrap_or("other data"),
        )
        .into());
    }
    Ok(Some(Contents { format: "CSMIP", channels }))
}

fn opens_block(line: &str) -> bool {
    line.contains(['p', 'P'])
        && leading_number(line.trim_start()).is_some()
        && ((header::holds(line, "points of") && header::holds(line, "data equally spaced"))
            || header::holds(line, "accelerogram points at"))
}

fn ends_channel(line: &str) -> bool {
    line.trim_start().starts_with("/&")
}

fn channel(lines: &Lines<'_>, top: usize, at: usize, position: usize) -> Result<Channel, RecordError> {
    let (head, opening) = (&lines[top..at], lines[at]);
    let layout = Layout::stated_in(&lowered(opening)).or_else(|| Layout::parse("8F10.3"));
    let mut channel = block::series(lines, at + 1, layout.as_ref(), numbers_in(opening).next().and_then(count))?;
    let rate = header::number_after(opening, "points at");
    channel.step = rate.map(|rate| 1.0 / rate).or_else(|| header::number_after(opening, "spaced at"));
    let unstated = rate.is_none() && !header::holds(opening, "unit") && !header::holds(opening, " in ");
    channel.unit = Unit::stated_in(&[opening]).or(unstated.then(Unit::gal));
    if channel.unit.as_ref().is_some_and(|unit| !unit.differs(&Unit::gal())) {
        let peak = head.iter().filter(|line| header::holds(line, "cm/s"));
        channel.stated_peak = peak.filter_map(|line| header::number_after(line, "peak acceleration")).next();
    }
    let named = head.iter().find_map(|line| {
        let line = lowered(line);
        let (number, orientation) = leading_number(line.strip_prefix("chan")?.trim_start())?;
        Some((number, orientation.trim_start().strip_prefix(':')?.split_whitespace().next()?.to_uppercase()))
    });
    let (number, orientation) = named.unwrap_or((position as f64, String::new()));
    channel.label(&number.to_string());
    channel.orient(&orientation);
    if let Some(station) = header::find(head, head.len(), "station no") {
        channel.fact("event", head.get(station.wrapping_sub(3)).unwrap_or(&""));
        channel.fact("station", head.get(station + 1).unwrap_or(&""));
    }
    Ok(channel)
}
