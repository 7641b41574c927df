//! How a table parts its cells and writes its decimals.

use crate::numbers::{fields, number};

/// No line of any table that is read has more cells.
const CELL_LIMIT: usize = 2_000_001;

/// One way to write a table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Dialect {
    /// Without a separator, cells are parted by any spaces.
    pub separator: Option<char>,
    /// Whether `1,5` is one and a half.
    pub decimal_comma: bool,
}

/// A row of a table of text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Row {
    /// Where it starts, from 1.
    pub line: u64,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
}

impl Dialect {
    /// Cells parted by `separator`, with decimal points.
    pub fn parted_by(separator: char) -> Self {
        Self { separator: Some(separator), decimal_comma: false }
    }

    /// The dialect with the most `evidence`, unless none has any. Of equals it is the least likely to split a number.
    pub fn guess<E: Ord>(evidence: impl Fn(Self) -> Option<E>) -> Option<Self> {
        let separators = [Some(';'), Some('\t'), Some(','), Some('|'), None];
        let all = [false, true].map(|decimal_comma| separators.map(|separator| Self { separator, decimal_comma }));
        let weighed = all.into_iter().flatten().filter_map(|dialect| Some((evidence(dialect)?, dialect)));
        weighed.min_by(|a, b| b.0.cmp(&a.0)).map(|(_, dialect)| dialect)
    }

    /// The dialect under which most digits of some lines belong to numbers.
    pub fn of_numbers(sample: &[&str]) -> Self {
        let sample: Vec<&str> = sample.iter().map(|line| line.get(..2000).unwrap_or(line)).collect();
        let digits = |dialect: Self| {
            if dialect.separator.is_some_and(|separator| !is_separator(separator, &sample)) {
                return None;
            }
            let cells =
                sample.iter().flat_map(|line| dialect.cells(line)).filter(|cell| dialect.number(cell).is_some());
            let digits: usize = cells.map(|cell| cell.bytes().filter(u8::is_ascii_digit).count()).sum();
            (digits > 0).then_some(digits)
        };
        let best = Self::guess(digits).unwrap_or_default();
        let spaced = Self { separator: None, decimal_comma: true };
        let is_one_column =
            best.separator == Some(',') && digits(spaced) == digits(best) && commas_are_decimal(&sample);
        if is_one_column { spaced } else { best }
    }

    /// The dialect under which the first row that `is_header` has the most cells.
    pub fn of_header(text: &str, is_header: impl Fn(&Row) -> bool) -> Option<Self> {
        Self::guess(|dialect| {
            dialect.separator.filter(|_| !dialect.decimal_comma)?;
            Some(dialect.rows(text).find(&is_header)?.cells.len())
        })
    }

    /// The rows that hold something, where a quoted cell may hold separators and line ends.
    pub fn rows(self, text: &str) -> impl Iterator<Item = Row> {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.separator.unwrap_or(' ') as u8);
        builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok).filter_map(|record| {
            let clean = |cell: &str| {
                let cell = cell.trim();
                cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).to_owned()
            };
            let mut cells: Vec<String> = record.iter().map(clean).collect();
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
            Some(Row { line: record.position().map_or(0, csv::Position::line), cells })
        })
    }

    /// The cells of one line: see [`Self::split`].
    pub fn cells(self, line: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        cells
    }

    /// Replaces `cells` by those of the line, without quotes, a closing comment or empty cells at the end. It copies
    /// nothing, for tables of a million numbers.
    pub fn split<'a>(self, line: &'a str, cells: &mut Vec<&'a str>) {
        cells.clear();
        let line = without_comment(line);
        let bare = |cell: &'a str| cell.trim().trim_matches('"').trim();
        if let Some(separator) = self.separator {
            let mut quoted = false;
            let parts = line.split(|letter: char| {
                quoted ^= letter == '"';
                letter == separator && !quoted
            });
            cells.extend(parts.take(CELL_LIMIT).map(bare));
        } else {
            cells.extend(fields(line).take(CELL_LIMIT).map(bare));
        }
        while cells.last() == Some(&"") {
            cells.pop();
        }
    }

    /// The finite number that is the whole of a cell.
    pub fn number(self, cell: &str) -> Option<f64> {
        match self.decimal_comma {
            false => number(cell),
            // Beside decimal commas a point could only group thousands.
            true if cell.contains('.') => None,
            true => number(&cell.replace(',', ".")),
        }
    }
}

/// A line without the remark that follows ` # `.
pub fn without_comment(line: &str) -> &str {
    if line.contains('#') { line.split_once(" # ").map_or(line, |(values, _)| values) } else { line }
}

/// Tabs also serve as mere spacing; then their number varies between lines.
fn is_separator(separator: char, sample: &[&str]) -> bool {
    let counts: Vec<usize> = sample.iter().map(|line| line.matches(separator).count()).collect();
    let agreeing = match separator {
        '\t' => counts.iter().filter(|count| **count > 0 && **count == counts[counts.len() / 2]).count(),
        _ => counts.iter().filter(|count| **count > 0).count(),
    };
    let needed = if separator == '\t' { 0.9 } else { 0.5 };
    agreeing as f64 >= needed * counts.len() as f64
}

/// `12,5` is one number or two. Two columns of whole numbers would not have a padded second one, as in `0,05`, and
/// would not have signs on the first alone unless that is a rising index.
fn commas_are_decimal(sample: &[&str]) -> bool {
    let pairs: Vec<(&str, &str)> = sample.iter().filter_map(|line| line.trim().split_once(',')).collect();
    pairs.iter().any(|(whole, fraction)| whole.starts_with('-') || (fraction.len() > 1 && fraction.starts_with('0')))
        || pairs.iter().filter(|(whole, _)| *whole == "0").count() > 1
}
