//! AFAD (Turkey): `KEY : value` lines, a line that names the components, then their columns. The unit stands only in
//! the line of peaks.

use super::channel::{Contents, Reading};
use super::lines::Lines;
use super::numbers::{count, numbers_in};
use super::unit::Unit;
use super::{block, columns, header};
use crate::component::direction;
use crate::error::Fault;
use crate::request::RecordRequest;

const FORMAT: &str = "AFAD";

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let Some(peaks) = header::find(lines, 40, "pga values") else { return Ok(None) };
    let names =
        |index: usize| Vec::from_iter(lines[index].split([' ', '\t', ',', ';']).filter(|name| !name.is_empty()));
    let is_names =
        |index: &usize| names(*index).len() > 1 && names(*index).into_iter().all(|name| direction(name).is_some());
    let Some(at) = (peaks..lines.len()).take(20).find(is_names) else { return Ok(None) };
    let (head, names) = (&lines[..at], names(at));
    let text = |key: &str| header::value(head, key).unwrap_or_default();
    let unit = lines[peaks].split(['(', ')']).nth(1).and_then(|unit| Unit::given(unit).ok());
    let step = header::step(head).ok_or(Fault::Header { format: FORMAT, field: "SAMPLING INTERVAL" })?;
    let stated = numbers_in(text("number of data")).next().and_then(count);
    let mut channels = columns::read(lines, at + 1, names.len(), None)?;
    for (position, (channel, name)) in channels.iter_mut().zip(names).enumerate() {
        channel.label(&(position + 1).to_string());
        channel.label(&format!("column {}", position + 1));
        channel.label(name);
        (channel.unit, channel.step) = (unit.clone(), Some(step));
        channel.stated_peak = header::number_after(lines[peaks], &format!("({})", name.to_lowercase()));
        let found = channel.values.as_ref().map_or(0, Vec::len);
        channel.warnings.extend(stated.and_then(|stated| block::count_warning(stated, found)));
        channel.fact("event", text("earthquake date"));
        channel.fact("magnitude", text("earthquake magnitude"));
        channel.fact("station", &format!("{} {}", text("station id"), text("place")));
    }
    Ok(Some(Contents { format: FORMAT, channels }))
}
