//! Files that stand for several records: zip archives, workbooks, and PEER's list of a download.

use std::collections::HashSet;
use std::path::Path;

use glob::{MatchOptions, Pattern};
use pcframe_files::archive::{Member, unpack};
use pcframe_files::read_bytes;

use crate::error::{Fault, RecordError, excerpt};
use crate::formats::channel::Contents;
use crate::peer_list::{self, Listed};
use crate::request::RecordRequest;
use crate::{formats, limits};

/// One file of acceleration, alone or in a bundle.
pub(crate) struct Found {
    /// Its name in results.
    pub(crate) name: String,
    /// Its path in messages.
    pub(crate) source: String,
    pub(crate) contents: Contents,
    /// From PEER's list.
    pub(crate) factor: Option<f64>,
}

pub(crate) fn last_part(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The names for a message.
pub(crate) fn some_of<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = if names.len() > 6 { ", ..." } else { "" };
    Vec::from_iter(names.take(6).map(|name| excerpt(name, 200))).join(", ") + more
}

/// The records of an archive or a workbook; with `inside`, those at that path or pattern.
pub(crate) fn unpacked(
    bytes: &[u8],
    source: &str,
    inside: Option<&str>,
    request: &RecordRequest,
) -> Result<Vec<Found>, RecordError> {
    let members = unpack(bytes).map_err(Fault::Unpack)?;
    let path = |member: &Member| format!("{source}/{}", member.name);
    let (mut lists, mut files) = (Vec::new(), Vec::new());
    for member in &members {
        match peer_list::read(&member.bytes).map_err(|error| error.within(&path(member)))? {
            Some(list) => lists.push((member.name.trim_end_matches(last_part(&member.name)), list)),
            None => files.push(member),
        }
    }
    let is_named = |member: &&Member| inside.is_some_and(|inside| member.name.eq_ignore_ascii_case(inside));
    let named: Vec<&Member> = files.iter().copied().filter(is_named).collect();
    let is_exact = !named.is_empty() || files.len() == 1;
    let chosen = match inside {
        None => files,
        Some(_) if !named.is_empty() => named,
        Some(inside) => {
            let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
            let patterns = [inside.to_owned(), format!("*/{inside}"), format!("{}/*", Pattern::escape(inside))];
            let patterns: Vec<Pattern> = patterns.iter().filter_map(|pattern| Pattern::new(pattern).ok()).collect();
            let names = some_of(files.iter().map(|member| member.name.as_str()));
            files.retain(|member| patterns.iter().any(|pattern| pattern.matches_with(&member.name, options)));
            if files.is_empty() {
                return Err(Fault::NoMember { asked: excerpt(inside, 200), names }.into());
            }
            files
        }
    };
    // A data centre's download holds each record before (V1) and after (V2) processing.
    let names: HashSet<String> = chosen.iter().map(|member| last_part(&member.name).to_lowercase()).collect();
    let is_superseded = |member: &Member| {
        let name = last_part(&member.name).to_lowercase();
        let better = [(".v1", ".v2"), (".raw", ".v2"), (".v1a", ".v2a"), (".v1c", ".v2c"), (".v1c", ".acc.v2c")];
        better.iter().any(|(raw, processed)| {
            name.strip_suffix(raw).is_some_and(|stem| names.contains(&format!("{stem}{processed}")))
        })
    };
    let (mut found, mut raw) = (Vec::new(), None);
    for member in chosen.iter().filter(|member| !is_superseded(member)) {
        let contents = match member.bytes.len() as u64 > limits::FILE_BYTES {
            true => Err(Fault::TooMany { what: "MB in one file", limit: (limits::FILE_BYTES >> 20) as usize }.into()),
            false => formats::read(&member.bytes, request),
        };
        let is_prose = || !formats::is_mostly_numbers(&member.bytes);
        let contents = match contents {
            Err(error) if error.is_raw() => {
                raw.get_or_insert(error.within(&path(member)));
                continue;
            }
            Err(error) if !is_exact && (error.is_other_data() || (is_prose() && !error.is_of_a_format())) => continue,
            Ok(contents) if !is_exact && contents.format == formats::PLAIN && is_prose() => continue,
            contents => contents.map_err(|error| error.within(&path(member)))?,
        };
        let mut nearby = lists.iter().filter(|(folder, _)| member.name.starts_with(folder));
        let factor = nearby.find_map(|(_, list)| peer_list::factor(list, &member.name));
        let whole = path(member);
        let name = match whole.rsplit_once('/').filter(|_| member.is_sheet) {
            Some((book, _)) if members.len() == 1 => last_part(book).to_owned(),
            Some((book, sheet)) => format!("{}/{sheet}", last_part(book)),
            None => last_part(&member.name).to_owned(),
        };
        found.push(Found { name, source: whole, contents, factor });
    }
    if found.is_empty() {
        let names = some_of(chosen.iter().map(|member| member.name.as_str()));
        return Err(raw.unwrap_or(Fault::NoRecordInside(names).into()));
    }
    Ok(found)
}

/// The records that PEER's list names, from the files beside it.
pub(crate) fn listed(list: Vec<Listed>, folder: &Path, request: &RecordRequest) -> Result<Vec<Found>, RecordError> {
    if list.len() > limits::STUDY_RECORDS {
        return Err(Fault::TooMany { what: "records in a study", limit: limits::STUDY_RECORDS }.into());
    }
    let wants_vertical = request.upright || request.component.is_some();
    let wanted = list.into_iter().filter(|listed| !listed.is_vertical || wants_vertical);
    let read = |Listed { file, factor, .. }| {
        let path = folder.join(&file);
        if !path.is_file() {
            return Err(Fault::ListedFileMissing(file).into());
        }
        let source = path.strip_prefix(".").unwrap_or(&path).display().to_string();
        let bytes = read_bytes(&path, limits::FILE_BYTES).map_err(Fault::Read)?;
        let contents = formats::read(&bytes, request).map_err(|error| error.within(&source))?;
        Ok(Found { name: file, source, contents, factor: Some(factor) })
    };
    let found: Vec<Found> = wanted.map(read).collect::<Result<_, RecordError>>()?;
    if found.is_empty() { Err(Fault::NoRecordInside("no name of an AT2 file".to_owned()).into()) } else { Ok(found) }
}
