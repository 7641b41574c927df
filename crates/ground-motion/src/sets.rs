//! Lists of records: named sets and file patterns, and a distinct name for every record.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use glob::{MatchOptions, Pattern};
use pcframe_files::archive::split_path;

use crate::error::{Fault, RecordError};
use crate::record::Record;
use crate::request::RecordRequest;
use crate::{catalogue, limits, peer_list};

/// Reads every record of a study, in order. A set, a pattern or an archive gives its members, each with the request's options; a
/// pattern's are sorted by path. Records that would share a name are told apart by their paths or options.
pub fn load_all(requests: &[RecordRequest], folder: &Path) -> Result<Vec<Record>, RecordError> {
    let mut members = Vec::new();
    for request in requests {
        let within = |fault: Fault| RecordError::from(fault).within(&request.file);
        let files = expand(request, folder).map_err(within)?;
        if members.len() + files.len() > limits::STUDY_RECORDS {
            return Err(within(Fault::TooMany { what: "records in a study", limit: limits::STUDY_RECORDS }));
        }
        let several = files.len() > 1;
        members.extend(files.into_iter().map(|file| {
            let name = request.name.as_ref().map(|name| if several { format!("{name} {file}") } else { name.clone() });
            RecordRequest { file, name, ..request.clone() }
        }));
    }
    let (mut records, mut sources, mut samples) = (Vec::new(), Vec::new(), 0);
    for member in &members {
        let loaded = RecordRequest { name: None, ..member.clone() }.load_each(folder)?;
        let several = loaded.len() > 1;
        for mut record in loaded {
            if let Some(name) = &member.name {
                record.name = if several { format!("{name} {}", record.name) } else { name.clone() };
            }
            samples += record.acceleration.len();
            if samples > limits::STUDY_SAMPLES {
                return Err(record.error(Fault::TooMany { what: "samples in a study", limit: limits::STUDY_SAMPLES }));
            }
            if records.len() == limits::STUDY_RECORDS {
                return Err(record.error(Fault::TooMany { what: "records in a study", limit: limits::STUDY_RECORDS }));
            }
            records.push(record);
            sources.push(member);
        }
    }
    distinguish(&mut records, &sources);
    Ok(records)
}

fn expand(request: &RecordRequest, folder: &Path) -> Result<Vec<String>, Fault> {
    if let Some(members) = catalogue::set(&request.file) {
        return Ok(members);
    }
    let path = request.path(folder);
    if !request.file.contains(['*', '?', '[']) || path.exists() || split_path(&path).is_some() {
        return Ok(vec![request.file.clone()]);
    }
    let base = std::path::absolute(folder.join(".")).unwrap_or_else(|_| folder.to_owned());
    let pattern = Path::new(&Pattern::escape(&base.to_string_lossy())).join(request.file.replace('\\', "/"));
    let options =
        MatchOptions { case_sensitive: false, require_literal_separator: true, require_literal_leading_dot: true };
    let paths =
        glob::glob_with(&pattern.to_string_lossy(), options).map_err(|error| Fault::Pattern { cause: error.msg })?;
    let mut files = Vec::new();
    for path in paths {
        let path = path.map_err(|_| Fault::Pattern { cause: "a folder that it covers cannot be read" })?;
        if path.is_file() && !path.ends_with(peer_list::FILE_NAME) {
            files.push(path.strip_prefix(&base).unwrap_or(&path).to_string_lossy().replace('\\', "/"));
        }
        if files.len() > limits::STUDY_RECORDS {
            break;
        }
    }
    files.sort();
    if files.is_empty() { Err(Fault::NoMatch { folder: base.display().to_string() }) } else { Ok(files) }
}

fn distinguish(records: &mut [Record], requests: &[&RecordRequest]) {
    let mut files_by_name: HashMap<String, HashSet<&str>> = HashMap::new();
    for (record, request) in records.iter().zip(requests) {
        files_by_name.entry(record.name.clone()).or_default().insert(&request.file);
    }
    let mut taken = HashSet::new();
    for (record, request) in records.iter_mut().zip(requests) {
        let mut name = record.name.clone();
        if request.name.is_none() {
            if let Some((folder, _)) = request.file.rsplit_once('/').filter(|_| files_by_name[&name].len() > 1) {
                name = format!("{folder}/{name}");
            }
            if request.reverse {
                name += " reversed";
            }
        }
        let numbered = (2..).map(|copy| format!("{name} ({copy})"));
        record.name = std::iter::once(name.clone()).chain(numbered).find(|name| !taken.contains(name)).unwrap_or(name);
        taken.insert(record.name.clone());
    }
}
