//! Names in CSV files, which spreadsheets must show and not evaluate.

use std::borrow::Cow;

/// `text` with an apostrophe in front if a spreadsheet would take it for a formula. Numbers, negative ones too, are
/// left alone. For a CSV writer that does its own quoting.
///
/// ```
/// use pcframe_files::{csv_text, plain_text};
///
/// assert_eq!(csv_text("=1+1"), "'=1+1");
/// assert_eq!(csv_text("-0.5"), "-0.5");
/// assert_eq!(plain_text("'=1+1"), "=1+1");
/// ```
pub fn csv_text(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// [`csv_text`], and quoted where needed: a complete field. A semicolon is quoted too, since spreadsheets in some
/// countries split there.
pub fn csv_field(text: &str) -> Cow<'_, str> {
    let text = csv_text(text);
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\"")).into()
    } else {
        text
    }
}

/// The inverse of [`csv_text`].
pub fn plain_text(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

/// Apostrophes already there are looked past, which makes the guard reversible.
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let starts_formula = bare.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    bare.starts_with(['\t', '\r']) || starts_formula && !bare.parse::<f64>().is_ok_and(f64::is_finite)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_guarded_and_come_back_unchanged() {
        for text in ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "＝1", "-5 MPa", "-inf", "'=1"] {
            assert_eq!(csv_text(text), format!("'{text}"));
            assert_eq!(plain_text(&csv_text(text)), text);
        }
        for text in ["-1.5e-3", "+2", "q=0.2", "'tis", "", "神戸"] {
            assert_eq!((&*csv_text(text), plain_text(text)), (text, text));
        }
    }

    #[test]
    fn fields_are_quoted() {
        assert_eq!(csv_field("=HYPERLINK(\"a\",1)"), "\"'=HYPERLINK(\"\"a\"\",1)\"");
        assert_eq!(csv_field("a;=1"), "\"a;=1\"");
    }
}
