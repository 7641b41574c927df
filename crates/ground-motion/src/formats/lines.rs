//! The lines of a file as the readers see them.

use unicode_normalization::UnicodeNormalization;

/// The lines of a file. The last is empty if the file ends with a line end.
pub(super) type Lines<'a> = [&'a str];

/// The start of a line in lower case, with `²` and `㎝` spelt out.
pub(super) fn lowered(line: &str) -> String {
    let start = line.trim().chars().take(300);
    if line.len() < 1000 && line.is_ascii() {
        return start.map(|letter| letter.to_ascii_lowercase()).collect();
    }
    start.nfkc().flat_map(char::to_lowercase).collect::<String>().replace('∕', "/").replace('−', "-")
}
