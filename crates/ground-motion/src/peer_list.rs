//! `_SearchResults.csv`, the list that comes with a download from the PEER database.

use pcframe_files::decode_text;
use pcframe_files::table::{Dialect, Row};

use crate::error::{Fault, RecordError, excerpt};

pub(crate) const FILE_NAME: &str = "_SearchResults.csv";

/// A file that the list names.
pub(crate) struct Listed {
    pub(crate) file: String,
    pub(crate) is_vertical: bool,
    /// The factor that PEER's search found; the file itself is unscaled.
    pub(crate) factor: f64,
}

/// The files of acceleration, if this is such a list.
pub(crate) fn read(bytes: &[u8]) -> Result<Option<Vec<Listed>>, RecordError> {
    let top = decode_text(&bytes[..bytes.len().min(1 << 15)]).to_lowercase();
    if !top.contains("acc. filename") {
        return Ok(None);
    }
    let text = decode_text(bytes);
    let is_file = |cell: &String| cell.to_lowercase().ends_with("acc. filename");
    let is_header = |row: &Row| row.cells.len() > 1 && row.cells.iter().any(is_file);
    let Some(dialect) = Dialect::of_header(&text, is_header) else { return Ok(None) };
    let mut rows = dialect.rows(&text).skip_while(|row| !is_header(row));
    let Some(Row { cells: titles, .. }) = rows.next() else { return Ok(None) };
    let scale = titles.iter().position(|title| title.eq_ignore_ascii_case("scale factor"));
    let is_record = |cell: &&String| cell.to_lowercase().ends_with(".at2");
    let mut listed = Vec::new();
    for row in rows.filter(|row| row.cells.iter().any(|cell| is_record(&cell))) {
        let at = |fault: Fault| fault.at((row.line as usize).saturating_sub(1));
        let factor = match scale.and_then(|column| row.cells.get(column)).map(String::as_str) {
            None | Some("" | "-") => 1.0,
            Some(cell) => {
                let factor = cell.replace(',', ".").parse().ok().filter(|factor| (1e-9..1e9).contains(factor));
                factor.ok_or_else(|| {
                    at(Fault::option("a scale factor", format!("above zero, not \"{}\"", excerpt(cell, 40))))
                })?
            }
        };
        // A comma in a station's name shifts the columns, but the files keep their order.
        for (order, file) in row.cells.iter().filter(is_record).enumerate() {
            let file = excerpt(file.rsplit(['/', '\\']).next().unwrap_or_default(), 200);
            listed.push(Listed { file, is_vertical: order >= 2, factor });
        }
    }
    Ok(Some(listed))
}

/// The factor of the file at `path`.
pub(crate) fn factor(list: &[Listed], path: &str) -> Option<f64> {
    let name = path.rsplit(['/', '\\']).next()?;
    list.iter().find(|listed| listed.file.eq_ignore_ascii_case(name)).map(|listed| listed.factor)
}
