//! Components that stand one after another in a plain file, each under its title.

use std::ops::Range;

use super::dialect::Dialect;
use super::shape::is_comment;
use super::table::NUMERIC_HEADER_LINES;
use crate::component::{direction, quadrant_bearing};
use crate::formats::header;
use crate::formats::lines::Lines;
use crate::formats::numbers::{is_damaged, number};
use crate::formats::unit::units_in;

/// Fewer lines of numbers between two of text belong to a header.
const LEAST_ROWS: usize = 4;
/// More blocks of one length are the pages of a listing.
const MOST_UNTITLED: usize = 6;

#[derive(Default)]
pub(super) struct Stack {
    /// The lines of each block, title included; none if the file is one series.
    pub(super) blocks: Vec<Range<usize>>,
    /// A line that may part two records, but that nothing shows to.
    pub(super) doubtful: Option<usize>,
}

fn is_numbers(line: &str) -> bool {
    let line = line.split_once(" # ").map_or(line, |(values, _)| values);
    let is_plain = |byte: u8| byte.is_ascii() && (!byte.is_ascii_alphabetic() || b"eEdD".contains(&byte));
    line.bytes().all(is_plain) && line.bytes().any(|byte| byte.is_ascii_digit()) && !is_comment(line)
}

fn has_words(line: &str) -> bool {
    !is_numbers(line) && line.contains(char::is_alphanumeric)
}

/// The unbroken runs of lines of numbers.
fn runs(lines: &Lines<'_>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in (0..lines.len()).filter(|index| is_numbers(lines[*index])) {
        match runs.last_mut() {
            Some(run) if run.end == index => run.end += 1,
            Some(run) if run.len() < LEAST_ROWS => *run = index..index + 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs.retain(|run| run.len() >= LEAST_ROWS);
    if matches!(&runs[..], [first, second, ..] if first.len() <= NUMERIC_HEADER_LINES && second.len() > 2 * first.len())
    {
        runs.remove(0);
    }
    runs
}

/// The lines of a block down to its last of text.
pub(super) fn title<'a, 'b>(block: &'b Lines<'a>) -> &'b Lines<'a> {
    let data = runs(block).first().map_or(0, |run| run.start);
    &block[..block[..data].iter().rposition(|line| has_words(line)).map_or(0, |last| last + 1)]
}

/// The component that a title names, by the last of its lines to name just one.
pub(super) fn component<'a>(title: &Lines<'a>) -> Option<&'a str> {
    title.iter().rev().filter(|line| has_words(line)).find_map(|line| {
        let parts = line.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
        let parts =
            parts.flat_map(|word| if direction(word).is_some() { vec![word] } else { word.split('-').collect() });
        let words: Vec<&str> =
            parts.map(|word| word.trim_end_matches("成分")).filter(|word| !word.is_empty()).collect();
        // A lone letter inside a line is more likely a latitude's or a variable's.
        let names = words.iter().enumerate().filter(|(place, word)| {
            let is_placed = word.len() > 1 || (place + 1 == words.len() && !line.contains('.'));
            (is_placed && direction(word).is_some()) || quadrant_bearing(word).is_some()
        });
        let names: Vec<&str> = names.map(|(_, word)| *word).collect();
        names.iter().all(|name| direction(name) == direction(names[0])).then(|| names.last().copied()).flatten()
    })
}

/// Whether lines say what a series is, as a remark does not.
fn is_title(lines: &Lines<'_>) -> bool {
    let counts = |line: &&str| ["comp", "chan", "record", "wave"].iter().any(|word| header::holds(line, word));
    component(lines).is_some()
        || header::step(lines).is_some()
        || header::sample_count(lines).is_some()
        || header::other_quantity(lines).is_some()
        || lines.iter().any(|line| !units_in(line).is_empty() || header::speaks_of_acceleration(line) || counts(line))
}

pub(super) fn find(lines: &Lines<'_>) -> Stack {
    let runs = runs(lines);
    let [first, _, ..] = &runs[..] else { return Stack::default() };
    let dialect = Dialect::detect(&lines[first.clone()][first.len().saturating_sub(200)..]);
    let width = |index: usize| dialect.cells(lines[index]).len();
    let lead = |index: usize| dialect.cells(lines[index]).first().and_then(|cell| dialect.number(0, cell));
    let is_titled = lines[..first.start].iter().any(|line| has_words(line));
    // Numbers above the first title stand above the others too.
    let above = lines[..first.start].iter().take_while(|line| is_numbers(line)).count().min(LEAST_ROWS - 1);
    let above = if is_titled { above } else { 0 };
    let are_equal = runs.len() <= MOST_UNTITLED && runs.iter().all(|run| run.len().abs_diff(first.len()) <= above);

    let (mut starts, mut doubtful) = (vec![0], None);
    for pair in runs.windows(2) {
        let (before, after) = (&pair[0], &pair[1]);
        let gap = &lines[before.end..after.start];
        let is_bad_row = |line: &&str| {
            let mut cells = dialect.cells(line).into_iter();
            !is_comment(line) && has_words(line) && cells.all(|cell| is_damaged(cell) || number(cell).is_some())
        };
        if gap.len() > 200 || gap.iter().any(is_bad_row) {
            continue;
        }
        let (has_text, last) = (gap.iter().any(|line| has_words(line)), before.end - 1 - above);
        let leads: Option<Vec<f64>> = (before.start + 1..=last).rev().take(50).map(lead).collect();
        let is_timed =
            width(last) > 1 && leads.is_some_and(|leads| leads.len() > 1 && leads.is_sorted_by(|a, b| a > b));
        let parts = if is_timed {
            lead(after.start + 1) < lead(last) || component(gap).is_some()
        } else {
            let ends_short =
                last > before.start && width(last) < width(last - 1) && width(last) < width(after.start + 1);
            let parts =
                (has_text && is_title(gap)) || ends_short || (are_equal && (runs.len() > 2 || (has_text && is_titled)));
            doubtful = doubtful.or((!parts && (has_text || are_equal)).then_some(before.end));
            parts
        };
        if parts {
            starts.push(last + 1);
        }
    }
    let ends = starts[1..].iter().copied().chain([lines.len()]);
    let blocks = starts.iter().zip(ends).map(|(start, end)| *start..end).filter(|_| starts.len() > 1).collect();
    Stack { blocks, doubtful }
}
