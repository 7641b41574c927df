//! How a plain file parts its cells and writes its decimals.

use crate::formats::layout::Layout;
use crate::formats::numbers::{fields, number};
use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Dialect {
    /// Without a separator, cells are parted by any spaces.
    Free {
        separator: Option<char>,
        decimal_comma: bool,
    },
    Fixed(Layout),
}

impl Dialect {
    /// The dialect under which most digits of the sample belong to numbers.
    pub(super) fn detect(sample: &[&str]) -> Self {
        let sample: Vec<&str> = sample.iter().map(|line| line.get(..2000).unwrap_or(line)).collect();
        let mut best = (0, Self::Free { separator: None, decimal_comma: false });
        for decimal_comma in [false, true] {
            for separator in [Some('\t'), Some(';'), Some(','), None] {
                if separator.is_some_and(|separator| !is_separator(separator, &sample)) {
                    continue;
                }
                let dialect = Self::Free { separator, decimal_comma };
                let digits = dialect.digits_read(&sample);
                let settles_tie = separator.is_none() && decimal_comma && commas_are_decimal(&sample);
                if digits > best.0 || (digits == best.0 && settles_tie && best.1.separator() == Some(',')) {
                    best = (digits, dialect);
                }
            }
        }
        best.1
    }

    fn digits_read(&self, sample: &[&str]) -> usize {
        let cells = sample.iter().flat_map(|line| self.cells(line)).filter(|cell| self.number(0, cell).is_some());
        cells.map(|cell| cell.bytes().filter(u8::is_ascii_digit).count()).sum()
    }

    pub(super) fn separator(&self) -> Option<char> {
        match self {
            Self::Free { separator, .. } => *separator,
            Self::Fixed(_) => None,
        }
    }

    pub(super) fn cells<'a>(&self, line: &'a str) -> Vec<&'a str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        cells
    }

    /// Replaces `cells` by those of the line, without quotes, a closing comment or empty cells at the end.
    pub(super) fn split<'a>(&self, line: &'a str, cells: &mut Vec<&'a str>) {
        cells.clear();
        let line = if line.contains('#') { line.split_once(" # ").map_or(line, |(values, _)| values) } else { line };
        let bare = |cell: &'a str| cell.trim().trim_matches('"').trim();
        let most = limits::SAMPLES + 1;
        match self {
            Self::Fixed(layout) => cells.extend(layout.split(line)),
            Self::Free { separator: None, .. } => cells.extend(fields(line).take(most).map(bare)),
            Self::Free { separator: Some(separator), .. } => {
                let mut quoted = false;
                let parts = line.split(|letter: char| {
                    quoted ^= letter == '"';
                    letter == *separator && !quoted
                });
                cells.extend(parts.take(most).map(bare));
            }
        }
        while cells.last() == Some(&"") {
            cells.pop();
        }
    }

    pub(super) fn number(&self, column: usize, cell: &str) -> Option<f64> {
        match self {
            Self::Fixed(layout) => layout.number(column, cell),
            Self::Free { decimal_comma: false, .. } => number(cell),
            // Beside decimal commas a point could only group thousands.
            Self::Free { .. } if cell.contains('.') => None,
            Self::Free { .. } => number(&cell.replace(',', ".")),
        }
    }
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
