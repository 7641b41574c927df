//! The run of numbers that follows a header.

use super::channel::Channel;
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::{fields, is_damaged, number};
use crate::error::{Fault, RecordError, excerpt};
use crate::limits;

/// Appends a line's numbers, or else appends nothing and gives the first word that is not one. Fixed widths are tried
/// second, because editors change the spacing of files and nothing else.
fn push_line<'a>(values: &mut Vec<f64>, line: &'a str, layout: Option<&Layout>) -> Result<(), &'a str> {
    let before = values.len();
    let Err(word) = fields(line)
        .take(limits::SAMPLES + 1)
        .try_for_each(|word| number(word).map(|value| values.push(value)).ok_or(word))
    else {
        return Ok(());
    };
    values.truncate(before);
    let layout = layout.filter(|layout| layout.beyond(line).is_empty()).ok_or(word)?;
    let fixed: Option<Vec<f64>> = layout.split(line).map(number).collect();
    values.extend(fixed.ok_or(word)?);
    Ok(())
}

pub(super) fn is_numeric(line: &str) -> bool {
    !line.trim().is_empty() && fields(line).all(|word| number(word).is_some())
}

/// The lines that open the components of a file, if one of the top `depth` does.
pub(super) fn openings(
    lines: &Lines<'_>,
    depth: usize,
    opens: impl Fn(usize) -> bool,
) -> Result<Option<Vec<usize>>, Fault> {
    if !(0..lines.len().min(depth)).any(&opens) {
        return Ok(None);
    }
    let found: Vec<usize> = (0..lines.len()).filter(|index| opens(*index)).take(limits::CHANNELS + 1).collect();
    if found.len() > limits::CHANNELS {
        return Err(Fault::TooMany { what: "channels", limit: limits::CHANNELS });
    }
    Ok(Some(found))
}

/// The numbers from line `start` up to the first line that is not all numbers, and the index of that line.
pub(super) fn numbers(
    lines: &Lines<'_>,
    start: usize,
    layout: Option<&Layout>,
) -> Result<(Vec<f64>, usize), RecordError> {
    let mut values = Vec::new();
    for (index, line) in lines.iter().enumerate().skip(start) {
        if push_line(&mut values, line, layout).is_err() {
            return Ok((values, index));
        }
        if values.len() > limits::SAMPLES {
            return Err(Fault::TooMany { what: "samples", limit: limits::SAMPLES }.into());
        }
    }
    Ok((values, lines.len()))
}

/// The series that starts at line `start`. `lines` must end before the next series; text may follow the numbers.
///
/// A `stated` count can be wrong either way, so the values present are kept, with a warning.
pub(super) fn series(
    lines: &Lines<'_>,
    start: usize,
    layout: Option<&Layout>,
    stated: Option<usize>,
) -> Result<Channel, RecordError> {
    let (values, end) = numbers(lines, start, layout)?;
    let (found, complete) = (values.len(), stated == Some(values.len()));
    if let Some(stated) =
        stated.filter(|stated| found < *stated && end + 1 >= lines.len() && stops_inside_a_field(lines))
    {
        return Err(Fault::Truncated { found, stated }.at(lines.len() - 1));
    }
    let mut channel = Channel::new(values);
    if let Some(line) = lines.get(end) {
        let resumes = lines[end..].iter().take(100).any(|line| is_numeric(line));
        let starts_as_data = fields(line).next().is_some_and(|word| number(word).is_some() || is_damaged(word));
        if !complete && (resumes || starts_as_data) {
            let word = push_line(&mut Vec::new(), line, None).err().unwrap_or(line);
            return Err(Fault::NotANumber(excerpt(word, 40)).at(end));
        }
        if resumes {
            channel.warnings.push(format!("numbers after the text at line {} are not read", end + 1));
        }
    }
    if end == lines.len() && ends_less_precisely(lines) {
        channel.warnings.push("the last value is shorter than the others: the file may be truncated".to_owned());
    }
    channel.warnings.extend(stated.and_then(|stated| count_warning(stated, found)));
    Ok(channel)
}

pub(super) fn count_warning(stated: usize, found: usize) -> Option<String> {
    let cause = if found < stated { ": the file may be truncated" } else { "" };
    (stated != found).then(|| format!("the header states {stated} values, but {found} are present and used{cause}"))
}

/// A cut such as `.1234E-0` still reads as a number, a thousand times too large.
fn stops_inside_a_field(lines: &Lines<'_>) -> bool {
    let [.., previous, last] = lines else { return false };
    !last.is_empty() && !last.ends_with(' ') && !field_ends(previous).any(|end| end == last.len())
}

/// Whether a file that a program printed in one format stops inside its very last value.
fn ends_less_precisely(lines: &Lines<'_>) -> bool {
    let [.., previous, last] = lines else { return false };
    let precision = |word: &str| word.find('.').map(|point| word.len() - point);
    let (Some(usual), Some(cut)) = (fields(previous).next().map(precision), fields(last).last().map(precision)) else {
        return false;
    };
    let ends: Vec<usize> = field_ends(previous).take(20).collect();
    let is_aligned = ends.len() > 3 && ends.windows(2).all(|pair| pair[1] - pair[0] == ends[1] - ends[0]);
    is_numeric(previous)
        && fields(previous).all(|word| precision(word) == usual)
        && if usual > Some(3) { cut < usual } else { is_aligned && stops_inside_a_field(lines) }
}

fn field_ends(line: &str) -> impl Iterator<Item = usize> {
    fields(line).map(|word| word.as_ptr().addr() - line.as_ptr().addr() + word.len())
}
