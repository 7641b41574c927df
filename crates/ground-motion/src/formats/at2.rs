//! PEER AT2: four header lines, of which the last gives NPTS and DT, then the values.

use super::channel::{Contents, Reading};
use super::lines::Lines;
use super::unit::Unit;
use super::{block, header, numbers};
use crate::error::Fault;
use crate::limits;
use crate::request::RecordRequest;
use crate::sampling::even_step;

const FORMAT: &str = "PEER AT2";
const SEARCH_DEPTH: usize = 12;

pub(super) fn read(lines: &Lines<'_>, request: &RecordRequest) -> Reading {
    let is_count_line = |index: &usize| header::holds(lines[*index], "npts") && header::holds(lines[*index], "dt");
    let is_data = |line: &&str| block::is_numeric(line);
    let (head, data, start) = if let Some(at) =
        (0..lines.len()).take(SEARCH_DEPTH).find(is_count_line).filter(|at| !lines[..*at].iter().take(1).any(is_data))
    {
        (&lines[..=at], lines, at + 1)
    } else if let Some(at) = (0..lines.len()).rev().take(SEARCH_DEPTH).find(is_count_line) {
        // One collection has the header after the values.
        let first = at.saturating_sub(3).max(lines[..at].iter().rposition(is_data).map_or(0, |last| last + 1));
        (&lines[first..=at], &lines[..=first], 0)
    } else {
        return Ok(None);
    };
    let head = &head.iter().copied().filter(|line| !line.trim().is_empty()).collect::<Vec<_>>()[..];
    let (quantity_line, count_line) = (&head[head.len().saturating_sub(2)..][..1], &head[head.len() - 1..]);
    if let Some(quantity) = header::other_quantity(quantity_line).or_else(|| header::other_quantity(head)) {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let stated = header::sample_count(count_line);
    if request.layout.is_some() || (start > 0 && is_table(&data[start..], stated)) {
        return Ok(None);
    }
    let mut channel = block::series(data, start, None, stated)?;
    channel.step = header::step(count_line);
    let titled_peer = header::holds(head[0], "peer") && !header::holds(quantity_line[0], "unit");
    channel.unit = Unit::stated_in(quantity_line).or_else(|| Unit::stated_in(head)).or(titled_peer.then(Unit::g));
    if let [.., title, _, _] = head {
        channel.fact("title", title);
        let component = title.rsplit(',').next().and_then(|last| last.split_whitespace().next());
        match component.filter(|_| title.contains(',')).map(|word| (word, numbers::number(word))) {
            Some((_, Some(degrees))) if (0.0..=360.0).contains(&degrees) => channel.bearing(degrees),
            Some((word, None)) if word.starts_with(char::is_numeric) => channel.label(word),
            Some((word, None)) => channel.orient(word),
            _ => {}
        }
    }
    Ok(Some(Contents::single(FORMAT, channel)))
}

/// People keep the header above tables that they made from the values; those are for the plain reader.
fn is_table(lines: &Lines<'_>, stated: Option<usize>) -> bool {
    let rows = || lines.iter().filter(|line| !line.trim().is_empty());
    let firsts: Vec<Option<f64>> =
        rows().take(10).map(|row| numbers::fields(row).next().and_then(numbers::number)).collect();
    let times: Vec<f64> = firsts.iter().copied().flatten().collect();
    let has_times = || {
        let values = rows().flat_map(|row| numbers::fields(row)).take(limits::SAMPLES).count();
        values >= 2 * rows().count() && Some(values) != stated
    };
    firsts.first() == Some(&None) || (times.len() > 2 && even_step(&times).is_some() && has_times())
}
