//! The cells of a plain file: parted as in any table, or in fields of fixed width.

use pcframe_files::table::{self, without_comment};

use crate::formats::layout::Layout;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Dialect {
    Free(table::Dialect),
    Fixed(Layout),
}

impl Dialect {
    pub(super) fn detect(sample: &[&str]) -> Self {
        Self::Free(table::Dialect::of_numbers(sample))
    }

    pub(super) fn separator(&self) -> Option<char> {
        match self {
            Self::Free(dialect) => dialect.separator,
            Self::Fixed(_) => None,
        }
    }

    pub(super) fn cells<'a>(&self, line: &'a str) -> Vec<&'a str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        cells
    }

    /// Replaces `cells` by those of the line, without a closing comment or empty cells at the end.
    pub(super) fn split<'a>(&self, line: &'a str, cells: &mut Vec<&'a str>) {
        match self {
            Self::Free(dialect) => dialect.split(line, cells),
            Self::Fixed(layout) => {
                cells.clear();
                cells.extend(layout.split(without_comment(line)));
                cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
            }
        }
    }

    pub(super) fn number(&self, column: usize, cell: &str) -> Option<f64> {
        match self {
            Self::Free(dialect) => dialect.number(cell),
            Self::Fixed(layout) => layout.number(column, cell),
        }
    }
}
