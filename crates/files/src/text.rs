//! Text files as editors and spreadsheets save them.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

const PIPE_WAIT: Duration = Duration::from_millis(800);

/// How other files than text start, what they are, and how to get text out of them.
const SIGNATURES: [(&[u8], &str, &str); 6] = [
    (b"PK\x03\x04", "a zip archive or an Excel workbook", "unpack it or save it as plain text"),
    (b"\xD0\xCF\x11\xE0", "an Excel or Word document", "open it and save it as CSV or plain text"),
    (b"\x1F\x8B", "a gzip archive", "unpack it"),
    (b"7z\xBC\xAF", "a 7-Zip archive", "unpack it"),
    (b"Rar!\x1A", "a RAR archive", "unpack it"),
    (b"%PDF", "a PDF document", "name the file of data that it describes"),
];

/// What kind of file this is and the cure, if it is an archive or a document.
#[doc(hidden)]
pub fn not_text(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    SIGNATURES.iter().find(|known| bytes.starts_with(known.0)).map(|known| (known.1, known.2))
}

fn cure(kind: &str) -> &'static str {
    SIGNATURES.iter().find(|known| known.1 == kind).map_or("save it as plain text", |known| known.2)
}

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
    #[error("{}: this is not a text file but {kind}; {}", .path.display(), cure(.kind))]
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
    let file = open(path).map_err(failed)?;
    let stated = file.metadata().map_err(failed)?.len();
    let mut bytes = Vec::new();
    if stated > limit || file.take(limit.saturating_add(1)).read_to_end(&mut bytes).map_err(failed)? as u64 > limit {
        return Err(ReadError::TooLarge { path: path.into(), limit });
    }
    Ok(bytes)
}

/// Opening a named pipe waits for a writer, who may never come.
fn open(path: &Path) -> io::Result<File> {
    if path.is_file() {
        return File::open(path);
    }
    let ((sender, receiver), path) = (mpsc::channel(), path.to_owned());
    thread::Builder::new().spawn(move || sender.send(File::open(path)))?;
    let unwritten = "it is a pipe to which no program writes; start that program first";
    receiver.recv_timeout(PIPE_WAIT).unwrap_or_else(|_| Err(io::Error::new(io::ErrorKind::TimedOut, unwritten)))
}

/// [`read_bytes`], then [`decode_text`]; archives and workbooks are refused by name.
pub fn read_text(path: &Path, limit: u64) -> Result<String, ReadError> {
    read_text_with_warning(path, limit).map(|(text, _)| text)
}

/// [`read_text`] for files that hold names, with a warning if the encoding had to be guessed.
pub fn read_text_with_warning(path: &Path, limit: u64) -> Result<(String, Option<String>), ReadError> {
    text_with_warning(path, &read_bytes(path, limit)?)
}

pub(crate) fn text_with_warning(path: &Path, bytes: &[u8]) -> Result<(String, Option<String>), ReadError> {
    if let Some((kind, _)) = not_text(bytes) {
        return Err(ReadError::NotText { path: path.into(), kind });
    }
    let (text, guessed) = decode(bytes);
    let warning = guessed.map(|encoding| {
        let (file, encoding) = (path.display(), encoding.name());
        format!("{file}: this is not UTF-8 and is read as {encoding}; if a name looks wrong, save the file as UTF-8")
    });
    Ok((tidy(&text), warning))
}

/// Text with `\n` line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or a code page such as Shift_JIS, GBK or
/// Windows-1251.
///
/// Code pages carry no mark and are told apart by their bytes. They agree on ASCII, so a wrong guess can garble
/// a name but never a number.
pub fn decode_text(bytes: &[u8]) -> String {
    tidy(&decode(bytes).0)
}

fn tidy(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

/// The text, and its code page if one was guessed.
fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static Encoding>) {
    let utf32 = |word: fn([u8; 4]) -> u32| {
        let words = bytes.as_chunks::<4>().0.iter();
        words.map(|bytes| char::from_u32(word(*bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => return (utf32(u32::from_le_bytes), None),
        [0, 0, 0xFE, 0xFF, ..] => return (utf32(u32::from_be_bytes), None),
        _ => {}
    }
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
        return (encoding.decode(bytes).0, None);
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.into(), None);
    }
    let encoding = code_page(bytes);
    (encoding.decode(bytes).0, Some(encoding))
}

/// The likeliest code page of the first lines that are not ASCII.
///
/// The detector needs a few words. Signs such as "²" alone, and a kanji or two, are settled without it.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE_LINES: usize = 100;
    const SAMPLE_BYTES: usize = 1 << 16;
    /// Quotation marks, dashes, "°±²³µ·×" and the no-break space.
    const WESTERN_SIGNS: &[u8] = b"\x91\x92\x93\x94\x96\x97\xA0\xB0\xB1\xB2\xB3\xB5\xB7\xD7";
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.take(SAMPLE_LINES).flatten().copied().take(SAMPLE_BYTES).collect();
    let stands_alone = sample.windows(2).all(|pair| pair[0].is_ascii() || pair[1].is_ascii());
    // Kana and everyday kanji start with these bytes in Shift_JIS; letters in other code pages hardly ever do.
    let is_japanese = sample.iter().any(|byte| (0x81..=0x9F).contains(byte))
        && SHIFT_JIS.decode_without_bom_handling_and_without_replacement(&sample).is_some();
    let only_signs = sample.iter().all(|byte| byte.is_ascii() || WESTERN_SIGNS.contains(byte));
    if only_signs && stands_alone && (!is_japanese || sample.iter().any(|byte| *byte >= 0xA0)) {
        return WINDOWS_1252;
    }
    if is_japanese {
        return SHIFT_JIS;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE_BYTES);
    detector.guess(None, Utf8Detection::Deny)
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
        ] {
            assert_eq!(decode_text(&bytes), "柱 C1\n57 cm2\n0.5\n");
        }
        assert_eq!(decode_text(b"b\xE9ton 57 cm\xB2"), "béton 57 cm²");
    }

    #[test]
    fn code_pages_are_told_apart() {
        use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, WINDOWS_1251};
        for (encoding, text) in [
            (SHIFT_JIS, "\"梁\": 1"),
            (SHIFT_JIS, "時間(s),加速度(ｶﾞﾙ)"),
            (EUC_JP, "時間(s),速度の記録"),
            (GBK, "时间(s),速度"),
            (GBK, "\"name\": \"五层框架\""),
            (BIG5, "時間(s),加速度(gal)"),
            (EUC_KR, "\"name\": \"오층 골조\""),
            (WINDOWS_1251, "\"name\": \"Пятиэтажная рама\""),
            (WINDOWS_1252, "\"area\": \"57 cm²\""),
            (WINDOWS_1252, "Chopra’s table, cm/s²"),
            (WINDOWS_1252, "Stütze 57 cm²"),
            (WINDOWS_1252, "Durée (s);Accélération (cm/s²)"),
            (WINDOWS_1252, "Año 1985, México, aceleración en cm/s²"),
        ] {
            assert_eq!(decode_text(&encoding.encode(text).0), text);
        }
    }

    #[test]
    fn a_file_past_the_limit_is_refused() {
        let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml");
        assert!(matches!(read_text(&manifest, 10), Err(ReadError::TooLarge { .. })));
        assert!(matches!(read_text(manifest.parent().unwrap(), 1 << 20), Err(ReadError::Folder { .. })));
    }
}
