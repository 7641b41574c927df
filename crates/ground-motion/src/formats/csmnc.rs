//! China Strong Motion Networks Center: about 16 lines of text, then the values.

use super::channel::{Channel, Contents, Reading};
use super::lines::Lines;
use super::numbers::count;
use super::unit::Unit;
use super::{block, header};
use crate::error::{Fault, RecordError};
use crate::request::RecordRequest;

const FORMAT: &str = "CSMNC";
const TEXT_BEFORE: usize = 11;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let is_count =
        |index: usize| header::starts(lines[index], "no. of points") && header::holds(lines[index], "spaced intervals");
    let Some(counts) = block::openings(lines, 30, is_count)? else { return Ok(None) };
    let top = |at: usize| at.saturating_sub(TEXT_BEFORE);
    let (mut channels, mut other) = (Vec::new(), "other data");
    for (order, &at) in counts.iter().enumerate() {
        let quantity = &lines[at.saturating_sub(1)..at];
        if let Some(quantity) = header::other_quantity(quantity) {
            other = quantity;
            continue;
        }
        // The next header may be short, and may open with a line of digits.
        let is_text =
            |index: &usize| lines[*index].bytes().any(|byte| byte.is_ascii_alphabetic() && !b"Ee".contains(&byte));
        let end = counts.get(order + 1).and_then(|next| (top(*next).max(at + 1)..*next).find(is_text));
        let mut channel = channel(&lines[..end.unwrap_or(lines.len())], at).unwrap_or_else(Channel::faulty);
        let text = &lines[top(at)..at];
        channel.unit = Unit::stated_in(quantity).or_else(|| Unit::stated_in(text));
        if counts.len() > 1 {
            channel.label(&(channels.len() + 1).to_string());
        }
        channel.orient(&text.iter().rev().find_map(|line| header::component(line)).unwrap_or_default());
        channel.fact("event", header::find(text, TEXT_BEFORE, "earthquake").map_or("", |index| text[index]));
        channel.fact("station", header::value(text, "station").unwrap_or_default());
        channels.push(channel);
    }
    if channels.is_empty() {
        return Err(Fault::NotAcceleration(other).into());
    }
    Ok(Some(Contents { format: FORMAT, channels }))
}

fn channel(lines: &Lines<'_>, at: usize) -> Result<Channel, RecordError> {
    let start = (at..lines.len()).take(20).find(|index| block::is_numeric(lines[*index]));
    let start = start.ok_or_else(|| Fault::Header { format: FORMAT, field: "values after it" }.at(at))?;
    let mut channel = block::series(lines, start, None, header::number_after(lines[at], "points").and_then(count))?;
    channel.step = header::number_after(lines[at], "intervals");
    channel.stated_peak = lines[at..start].iter().find_map(|line| header::number_after(line, "peak value"));
    Ok(channel)
}
