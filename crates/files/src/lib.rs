//! Files as people save them: any encoding, JSON with comments, tables in any dialect, archives; and text that stays text.
//!
//! ```
//! assert_eq!(pcframe_files::decode_text(b"\xEF\xBB\xBFspan\r\n"), "span\n");
//! assert_eq!(pcframe_files::nearest("widht", ["width", "depth"]), Some("width"));
//! ```

#[doc(hidden)]
pub mod archive;
mod diagnostic;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod numbers;
mod safe_text;
#[doc(hidden)]
pub mod sheet;
mod suggest;
#[doc(hidden)]
pub mod table;
mod text;
mod workbook;

pub use diagnostic::{Code, Diagnostic, Severity};
#[doc(hidden)]
pub use diagnostic::{Warnings, Within, quoted, require, require_at};
pub use safe_text::{csv_field, csv_text, plain_text};
pub use suggest::nearest;
pub use text::{ReadError, decode_text, not_text, read_bytes, read_text, read_text_with_warning};
