//! COSMOS format 1.20 (V1c and V2c): for each series, text, integer and real headers, comments, then a line that gives
//! the count, quantity, unit and Fortran format of the values.

use super::channel::{Channel, Contents, Reading};
use super::layout::Layout;
use super::lines::{Lines, lowered};
use super::numbers::{count, leading_number, numbers_in};
use super::unit::Unit;
use super::{block, header};
use crate::error::{Fault, RecordError, figure};
use crate::request::RecordRequest;

const FORMAT: &str = "COSMOS";
const TEXT_LINES: usize = 13;
/// Positions in the headers, from 1 as in the standard.
const AZIMUTH: usize = 54;
const RAW_STEP_S: usize = 34;
const STEP_MS: usize = 62;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let Some(starts) = block::openings(lines, 40, |index| opens_integers(lines[index]))? else { return Ok(None) };
    let (mut channels, mut refusal) = (Vec::new(), None);
    for (order, &start) in starts.iter().enumerate() {
        let lines = &lines[..starts.get(order + 1).copied().unwrap_or(lines.len())];
        let opens_data = |line: &str| !line.trim_start().starts_with('|') && header::holds(line, "units=");
        let Some(data) = (start..lines.len()).take(1000).find(|index| opens_data(lines[*index])) else {
            return Err(
                Fault::Header { format: FORMAT, field: "line with the count and units of the values" }.at(start)
            );
        };
        if header::holds(lines[data], "count") {
            refusal.get_or_insert(Fault::RawCounts);
        } else if header::speaks_of_acceleration(lines[data]) {
            channels.push(channel(lines, start, data, channels.len() + 1)?);
        } else if let Some(quantity) = header::other_quantity(&lines[data..=data]) {
            refusal.get_or_insert(Fault::NotAcceleration(quantity));
        }
    }
    if channels.is_empty() {
        Err(refusal.unwrap_or(Fault::NotAcceleration("other data")).into())
    } else {
        Ok(Some(Contents { format: FORMAT, channels }))
    }
}

fn opens_integers(line: &str) -> bool {
    line.contains(['h', 'H']) && header::holds(line, "integer-header values")
}

fn channel(lines: &Lines<'_>, start: usize, data: usize, position: usize) -> Result<Channel, RecordError> {
    let layout = |index: usize| Layout::stated_in(&lowered(lines.get(index)?));
    let (integers, real_line) = block::numbers(lines, start + 1, layout(start).as_ref())?;
    let (reals, _) = block::numbers(lines, real_line + 1, layout(real_line).as_ref())?;
    let real = |position: usize| reals.get(position - 1).copied().filter(|value| *value > 0.0);

    let end =
        (data..lines.len()).find(|index| lines[*index].contains("-of-") && header::holds(lines[*index], "end-of-data"));
    let stated = numbers_in(lines[data]).next().and_then(count);
    let mut channel = block::series(&lines[..end.unwrap_or(lines.len())], data + 1, layout(data).as_ref(), stated)?;
    channel.unit = Unit::stated_in(&lines[data..=data]);
    // A resampled record keeps the recorder's step in the earlier field.
    channel.step = real(STEP_MS).map(|step| step / 1000.0).or(real(RAW_STEP_S));
    if let (Some(step), Some(stated), Some(length)) =
        (channel.step, stated, header::number_after(lines[data], "approx"))
    {
        let implied = step * stated as f64;
        if (implied - length).abs() > 1.0 + 0.02 * length {
            let warning =
                format!("the header's step gives {} s of record, but it also states {length} s", figure(implied));
            channel.warnings.push(warning);
        }
    }
    let text = &lines[start.saturating_sub(TEXT_LINES)..start];
    let code =
        end.and_then(|end| Some(lowered(lines[end]).split_once("chan")?.1.split_whitespace().next()?.to_uppercase()));
    let code = code.filter(|code| code.len() <= 3).unwrap_or_default();
    let number = leading_number(&code).map_or(position as f64, |(number, _)| number);
    channel.label(&number.to_string());
    channel.label(&code);
    match integers.get(AZIMUTH - 1) {
        Some(&degrees) if (1.0..=360.0).contains(&degrees) && channel.direction().is_none() => channel.bearing(degrees),
        Some(400.0 | 402.0) => channel.label("UD"),
        Some(401.0) => channel.label("DOWN"),
        _ => {}
    }
    for (fact, line) in [("event", 1), ("station", 4), ("processing", 11)] {
        channel.fact(fact, text.get(line).unwrap_or(&""));
    }
    Ok(channel)
}
