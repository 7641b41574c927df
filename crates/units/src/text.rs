//! Text files as editors and spreadsheets save them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Why a file could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum ReadError {
    #[error("{}: no such file; check the name and the folder", .path.display())]
    NotFound { path: PathBuf },
    #[error("{}: this is a folder; name a file", .path.display())]
    Folder { path: PathBuf },
    #[error("{}: the file is larger than the limit of {} MB; check that it is the right file", .path.display(), .limit.div_ceil(1 << 20))]
    TooLarge { path: PathBuf, limit: u64 },
    #[error("{}: this is not a text file but {kind}; unpack it or save it as plain text", .path.display())]
    NotText { path: PathBuf, kind: &'static str },
    #[error("{}: cannot read the file: {cause}", .path.display())]
    Io { path: PathBuf, cause: io::Error },
}

/// The bytes of a file of at most `limit` bytes. No more than that is read, even from a pipe or a device.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, ReadError> {
    let failed = |cause: io::Error| match cause.kind() {
        io::ErrorKind::NotFound => ReadError::NotFound { path: path.into() },
        _ if path.is_dir() => ReadError::Folder { path: path.into() },
        _ => ReadError::Io { path: path.into(), cause },
    };
    let file = File::open(path).map_err(failed)?;
    let stated = file.metadata().map_err(failed)?.len();
    let mut bytes = Vec::new();
    if stated > limit || file.take(limit.saturating_add(1)).read_to_end(&mut bytes).map_err(failed)? as u64 > limit {
        return Err(ReadError::TooLarge { path: path.into(), limit });
    }
    Ok(bytes)
}

/// [`read_bytes`], then [`decode_text`]; archives and workbooks are refused by name.
pub fn read_text(path: &Path, limit: u64) -> Result<String, ReadError> {
    const SIGNATURES: [(&[u8], &str); 4] = [
        (b"PK\x03\x04", "a zip archive or an Excel workbook"),
        (b"\xD0\xCF\x11\xE0", "an Excel or Word document"),
        (b"\x1F\x8B", "a gzip archive"),
        (b"%PDF", "a PDF document"),
    ];
    let bytes = read_bytes(path, limit)?;
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, kind)) => Err(ReadError::NotText { path: path.into(), kind }),
        None => Ok(decode_text(&bytes)),
    }
}

/// Text with `\n` line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32, Shift_JIS, EUC-JP or Windows-1252.
///
/// The last three carry no mark and are told apart by their bytes. They agree on ASCII, so a wrong guess can garble
/// a name but never a number.
pub fn decode_text(bytes: &[u8]) -> String {
    let text = decode(bytes);
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

fn decode(bytes: &[u8]) -> String {
    let utf32 = |word: fn([u8; 4]) -> u32| {
        let words = bytes.as_chunks::<4>().0.iter();
        words.map(|bytes| char::from_u32(word(*bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => return utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => return utf32(u32::from_be_bytes),
        _ => {}
    }
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
        return encoding.decode(bytes).0.into_owned();
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    // Kana and everyday kanji start with these bytes in Shift_JIS; accented letters and "²" in Windows-1252 do not.
    let japanese = if bytes.iter().any(|byte| (0x81..=0x9F).contains(byte)) { SHIFT_JIS } else { EUC_JP };
    let text = japanese.decode_without_bom_handling_and_without_replacement(bytes);
    text.unwrap_or_else(|| WINDOWS_1252.decode(bytes).0).into_owned()
}

/// Mostly ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let mostly =
        |zero: usize| 2 * pairs.iter().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs.len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(zero, _)| mostly(*zero)).map(|(_, encoding)| encoding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let saved = "柱 C1\r\n57 cm2\r0.5\n";
        let marked = format!("\u{FEFF}{saved}");
        for bytes in [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
            SHIFT_JIS.encode(saved).0.into_owned(),
            EUC_JP.encode(saved).0.into_owned(),
        ] {
            assert_eq!(decode_text(&bytes), "柱 C1\n57 cm2\n0.5\n");
        }
        assert_eq!(decode_text(b"b\xE9ton 57 cm\xB2"), "béton 57 cm²");
    }

    #[test]
    fn a_file_past_the_limit_is_refused() {
        let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml");
        assert!(matches!(read_text(&manifest, 10), Err(ReadError::TooLarge { .. })));
        assert!(matches!(read_text(manifest.parent().unwrap(), 1 << 20), Err(ReadError::Folder { .. })));
    }
}
