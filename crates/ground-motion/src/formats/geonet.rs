//! GeoNet (New Zealand) V1A and V2A. Each component has 16 lines of text, 4 of integers and 6 of reals, then its
//! acceleration in mm/s²; in V2A its velocity and displacement follow with no line between.

use super::channel::{Channel, Contents, Reading};
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::count;
use super::unit::Unit;
use super::{block, header};
use crate::error::{Fault, RecordError};
use crate::request::RecordRequest;

const FORMAT: &str = "GeoNet";
/// Lines of text before the one that gives the count, and from it to the integers.
const TEXT_BEFORE: usize = 9;
const TEXT_FROM: usize = 7;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let is_count = |index: usize| {
        header::starts(lines[index], "number of points")
            && lines.get(index + 3).is_some_and(|line| header::starts(line, "component"))
    };
    let Some(counts) = block::openings(lines, 30, is_count)? else { return Ok(None) };
    if header::holds(lines[counts[0].saturating_sub(TEXT_BEFORE)], "spectr") {
        return Err(Fault::NotAcceleration("spectra").into());
    }
    let each = counts.iter().enumerate().map(|(order, &at)| {
        let end = counts.get(order + 1).map_or(lines.len(), |next| next.saturating_sub(TEXT_BEFORE));
        let mut channel = channel(&lines[..end], at).unwrap_or_else(Channel::faulty);
        channel.label(&(order + 1).to_string());
        channel.orient(lines[at + 3].split_whitespace().nth(1).unwrap_or_default());
        channel
    });
    Ok(Some(Contents { format: FORMAT, channels: each.collect() }))
}

fn channel(lines: &Lines<'_>, at: usize) -> Result<Channel, RecordError> {
    let missing = |field| Fault::Header { format: FORMAT, field }.at(at);
    let (layout, start) = (Layout::parse("10F8.1"), at + TEXT_FROM + 10);
    let head = lines.get(..start).ok_or_else(|| missing("block of 100 numbers"))?;
    let (integers, _) = block::numbers(&head[..at + TEXT_FROM + 4], at + TEXT_FROM, layout.as_ref())?;
    let Some(&[accelerations, velocities, displacements]) = integers.get(33..36).filter(|_| integers.len() == 40)
    else {
        return Err(missing("block of 40 integers"));
    };
    let points = if accelerations > 0.0 { Some(accelerations) } else { header::number_after(lines[at], "points") };
    let points = points.and_then(count).ok_or_else(|| missing("number of points"))?;
    let stated = count(velocities + displacements).map(|others| points + others);
    let mut channel = block::series(lines, start, layout.as_ref(), stated)?;
    let sampling = lines[at + 1];
    if let Ok(values) = &mut channel.values {
        if stated != Some(points) {
            values.truncate(points);
        }
        let step = header::number_after(sampling, "units of").filter(|step| *step > 0.0).unwrap_or(1.0);
        values.iter_mut().for_each(|value| *value *= step);
    }
    channel.step = header::number_after(sampling, "intervals of").or_else(|| header::number_after(sampling, " at "));
    channel.unit = Unit::given("mm/s2").ok();
    (channel.stated_peak, channel.peak_rounding) = (header::number_after(lines[at + 4], "peak"), 0.1);
    for (fact, before) in [("event", 2), ("station", 8)] {
        channel.fact(fact, lines.get(at.wrapping_sub(before)).unwrap_or(&""));
    }
    channel.fact("processing", lines[at + 2]);
    Ok(channel)
}
