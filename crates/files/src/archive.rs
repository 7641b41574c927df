//! Zip archives and Excel workbooks, unpacked in memory.

use std::collections::HashMap;
use std::path::Path;

use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive};

use crate::text::{ReadError, decode_text, read_bytes, text_with_warning};
use crate::workbook;

/// The most that an archive may take, packed or unpacked: a PEER download of 100 records unpacks to about 200 MB.
pub const ARCHIVE_BYTES: u64 = 512 << 20;
const MEMBER_LIMIT: usize = 10_000;
/// Data centres put an archive for each station inside the one that is downloaded.
const DEPTH_LIMIT: usize = 3;

/// Why an archive or a workbook could not be unpacked. The caller adds its name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum UnpackError {
    #[error("it holds more than the limit of {MEMBER_LIMIT} files; unpack it and name the files that you need")]
    TooMany,
    #[error("it unpacks to more than the limit of {} MB; unpack it and name the files that you need", ARCHIVE_BYTES >> 20)]
    TooLarge,
    #[error("its archives are nested past the limit of {DEPTH_LIMIT} levels; unpack it")]
    TooDeep,
    #[error("it cannot be unpacked ({0}); unpack it with another program, or if that fails, download it again")]
    Archive(String),
    #[error("the workbook cannot be read ({0}); open it and save the sheet as CSV")]
    Workbook(String),
}

/// A file of an archive, or a sheet of a workbook as text parted by tabs, a line for each row.
#[derive(Debug)]
#[non_exhaustive]
pub struct Member {
    /// Its path inside, with `/` between the parts.
    pub name: String,
    /// Its contents.
    pub bytes: Vec<u8>,
    /// Whether it is a sheet.
    pub is_sheet: bool,
}

/// Whether these bytes are a zip archive, as workbooks also are.
pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// The files of an archive sorted by name, or the visible sheets of a workbook in their order. Nothing is written to disk.
pub fn unpack(bytes: &[u8]) -> Result<Vec<Member>, UnpackError> {
    Room { bytes: ARCHIVE_BYTES, members: MEMBER_LIMIT }.unpack(bytes, 1)
}

/// What is left of the limits, which the archives inside an archive share.
struct Room {
    bytes: u64,
    members: usize,
}

impl Room {
    fn unpack(&mut self, bytes: &[u8], depth: usize) -> Result<Vec<Member>, UnpackError> {
        let damaged = |cause: &dyn ToString| UnpackError::Archive(cause.to_string());
        if depth > DEPTH_LIMIT {
            return Err(UnpackError::TooDeep);
        }
        let archive = ZipArchive::from_slice(bytes).map_err(|cause| damaged(&cause))?;
        let mut entries = Vec::new();
        for entry in archive.entries() {
            let entry = entry.map_err(|cause| damaged(&cause))?;
            let size = entry.uncompressed_size_hint().max(entry.compressed_size_hint());
            self.members = self.members.checked_sub(1).ok_or(UnpackError::TooMany)?;
            self.bytes = self.bytes.checked_sub(size).ok_or(UnpackError::TooLarge)?;
            entries.push(entry);
        }
        let mut files = HashMap::new();
        for entry in entries.iter().filter(|entry| !entry.is_dir()) {
            let name = decode_text(entry.file_path().as_ref()).replace('\\', "/").replace(char::is_control, " ");
            if name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._") || part == ".DS_Store") {
                continue;
            }
            let packed = archive.get_entry(entry.wayfinder()).map_err(|cause| damaged(&cause))?.data();
            let contents = match entry.compression_method() {
                _ if entry.flags().is_encrypted() => return Err(damaged(&"it needs a password")),
                CompressionMethod::STORE => Some(packed.to_vec()),
                CompressionMethod::DEFLATE => {
                    decompress_to_vec_with_limit(packed, entry.uncompressed_size_hint() as usize).ok()
                }
                _ => return Err(damaged(&"it is packed by another method than deflate")),
            };
            let contents = contents.filter(|contents| rawzip::crc32(contents) == entry.crc32());
            if files.insert(name, contents.ok_or_else(|| damaged(&"a file in it is damaged"))?).is_some() {
                return Err(damaged(&"two files in it have one name"));
            }
        }
        if files.contains_key(workbook::INDEX) {
            let sheets = workbook::sheets(&files, &mut self.bytes).map_err(UnpackError::Workbook)?.into_iter();
            return Ok(sheets.map(|(name, text)| Member { name, bytes: text.into_bytes(), is_sheet: true }).collect());
        }
        if files.contains_key("xl/workbook.bin") || files.contains_key("content.xml") {
            return Err(UnpackError::Workbook("it is not in the format .xlsx".to_owned()));
        }
        let (mut files, mut members) = (Vec::from_iter(files), Vec::new());
        files.sort_by(|a, b| a.0.cmp(&b.0));
        for (name, bytes) in files {
            if is_packed(&bytes) {
                let inner = self.unpack(&bytes, depth + 1)?.into_iter();
                members.extend(inner.map(|member| Member { name: format!("{name}/{}", member.name), ..member }));
            } else {
                members.push(Member { name, bytes, is_sheet: false });
            }
        }
        Ok(members)
    }
}

/// A path such as `book.xlsx/Sheet2` as the file on disk and the name inside it, if it leads into a file.
pub fn split_path(path: &Path) -> Option<(&Path, String)> {
    let file = path.ancestors().skip(1).find(|ancestor| ancestor.is_file())?;
    Some((file, path.strip_prefix(file).ok()?.to_string_lossy().replace('\\', "/")))
}

/// The name and text of each table in a file, at least one, and a warning if the encoding had to be guessed.
pub type Tables = (Vec<(String, String)>, Option<String>);

/// Reads a text file, every sheet of a workbook, or the sheet that a path such as `book.xlsx/Sheet2` names.
pub fn read_tables(path: &Path, limit: u64) -> Result<Tables, ReadError> {
    let (file, sheet) = split_path(path).map_or((path, None), |(file, sheet)| (file, Some(sheet)));
    let bytes = read_bytes(file, limit)?;
    let failed = |cause: String| ReadError::Io { path: file.into(), cause: std::io::Error::other(cause) };
    let sheets =
        if is_packed(&bytes) { unpack(&bytes).map_err(|cause| failed(cause.to_string()))? } else { Vec::new() };
    if sheet.is_none() && !sheets.iter().any(|member| member.is_sheet) {
        let (text, warning) = text_with_warning(file, &bytes)?;
        return Ok((vec![(file.display().to_string(), text)], warning));
    }
    let is_wanted =
        |member: &&Member| sheet.as_ref().map_or(member.is_sheet, |sheet| sheet.eq_ignore_ascii_case(&member.name));
    let named = |member: &Member| (format!("{}/{}", file.display(), member.name), decode_text(&member.bytes));
    let tables: Vec<_> = sheets.iter().filter(is_wanted).map(named).collect();
    match (&tables[..], &sheets[..]) {
        ([], []) => Err(ReadError::NotFound { path: path.into() }),
        ([], _) => {
            let names = Vec::from_iter(sheets.iter().take(20).map(|member| member.name.as_str())).join(", ");
            Err(failed(format!("it has no sheet \"{}\"; name one of {names}", sheet.unwrap_or_default())))
        }
        _ if tables.iter().map(|(_, text)| text.len() as u64).sum::<u64>() > limit => {
            Err(ReadError::TooLarge { path: path.into(), limit })
        }
        _ => Ok((tables, None)),
    }
}
