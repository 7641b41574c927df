//! From a request to a record: a catalogue name, a file or an array.

use std::path::{Path, PathBuf};

use pcframe_files::archive::{ARCHIVE_BYTES, is_packed, split_path};
use pcframe_files::read_bytes;
use pcframe_units::{Time, Velocity};

use crate::bundle::{self, Found};
use crate::catalogue::{self, CatalogueEntry, DOWNLOADS};
use crate::error::{Fault, RecordError, figure};
use crate::formats::channel::{Channel, Contents};
use crate::intensity::TO_SCALE;
use crate::record::Record;
use crate::request::RecordRequest;
use crate::series::peak;
use crate::{formats, limits, peer_list, processing};

impl Record {
    /// A record from accelerations in m/s² at a step of `dt` seconds. [`RecordRequest::with_values`] takes other units.
    pub fn from_samples(name: &str, dt: f64, acceleration: Vec<f64>) -> Result<Self, RecordError> {
        let mut request = RecordRequest::new(name);
        request.dt = Some(Time::from_si(dt));
        request.unit = Some("m/s2".to_owned());
        request.with_values(acceleration)
    }
}

impl RecordRequest {
    /// Reads the one record asked for. A relative path starts in `folder`.
    pub fn load(&self, folder: &Path) -> Result<Record, RecordError> {
        if let Some(entry) = catalogue::find(&self.file) {
            return entry.load(self, folder);
        }
        self.only(self.open(folder)?.0, &shown(&self.path(folder)))
    }

    /// Reads the record from the bytes of a file; `file` serves only as its name.
    pub fn with_bytes(&self, bytes: &[u8]) -> Result<Record, RecordError> {
        let found = self.found_in(bytes, &self.file, None).map_err(|error| error.within(&self.file))?;
        self.only(found, &self.file)
    }

    /// Makes the record from values in the request's `unit` at its `dt`; `file` serves only as its name.
    pub fn with_values(&self, values: Vec<f64>) -> Result<Record, RecordError> {
        self.record(self.alone(Contents::single("array", Channel::new(values)), &self.file))
    }

    /// Applies the options to a record that is at hand, such as a fitted wave.
    #[doc(hidden)]
    pub fn applied_to(&self, mut record: Record) -> Result<Record, RecordError> {
        let (source, earlier) = (record.name.clone(), std::mem::take(&mut record.warnings));
        let mut record = self.finish(Ok(record), &source, None)?;
        record.warnings.splice(..0, earlier);
        Ok(record)
    }

    /// As [`Self::load`], but a bundle gives all its records: the component asked for, or else every horizontal one.
    pub(crate) fn load_each(&self, folder: &Path) -> Result<Vec<Record>, RecordError> {
        if catalogue::find(&self.file).is_some() {
            return Ok(vec![self.load(folder)?]);
        }
        let (found, is_bundle) = self.open(folder)?;
        let is_undirected = |file: &Found| file.contents.channels.iter().all(|channel| channel.axis().is_none());
        if !is_bundle || self.component.is_some() || self.upright {
            return self.matching(found).into_iter().map(|file| self.record(file)).collect();
        }
        let has_horizontal =
            found.iter().flat_map(|file| &file.contents.channels).any(|channel| channel.axis() != Some("UD"));
        let mut records = Vec::new();
        for file in found {
            if is_undirected(&file) {
                records.push(self.record(file)?);
                continue;
            }
            let Contents { format, channels } = file.contents;
            let axes: Vec<_> = channels.iter().map(Channel::axis).collect();
            for channel in channels.into_iter().filter(|channel| channel.axis() != Some("UD") || !has_horizontal) {
                let is_unique = |axis: &&str| axes.iter().filter(|other| **other == Some(*axis)).count() == 1;
                let label = channel.axis().filter(is_unique).or(channel.labels.first().map(String::as_str));
                let name = label
                    .filter(|_| axes.len() > 1)
                    .map_or(file.name.clone(), |label| format!("{} {label}", file.name));
                let contents = Contents::single(format, channel);
                records.push(self.record(Found {
                    name,
                    source: file.source.clone(),
                    contents,
                    factor: file.factor,
                })?);
            }
        }
        Ok(records)
    }

    /// The files of acceleration at the request's path, and whether that is a bundle of them.
    fn open(&self, folder: &Path) -> Result<(Vec<Found>, bool), RecordError> {
        let whole = self.path(folder);
        let (path, inside) = match split_path(&whole) {
            _ if whole.exists() => (&*whole, None),
            Some((file, inside)) => (file, Some(inside)),
            None => {
                let place = if self.file.contains(['/', '\\', '.']) { shown(&whole) } else { self.file.clone() };
                return Err(RecordError::from(catalogue::why_unknown(&self.file)).within(&place));
            }
        };
        let is_zip = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"));
        let bytes = read_bytes(path, if is_zip { ARCHIVE_BYTES } else { limits::FILE_BYTES }).map_err(Fault::Read)?;
        let (source, beside) = (shown(path), path.parent().unwrap_or(folder));
        let read = || {
            if let Some(list) = peer_list::read(&bytes)?.filter(|_| !is_packed(&bytes)) {
                return Ok((bundle::listed(list, beside, self)?, true));
            }
            let mut found = self.found_in(&bytes, &source, inside.as_deref())?;
            if let ([file], true) = (&mut found[..], self.normalize && !is_packed(&bytes)) {
                let list = read_bytes(&beside.join(peer_list::FILE_NAME), limits::FILE_BYTES).unwrap_or_default();
                file.factor = peer_list::read(&list)?.and_then(|list| peer_list::factor(&list, &source));
            }
            // One sheet, or one file named in full, is like any other file.
            let is_one =
                found.len() == 1 && (!is_zip || inside.as_ref().is_some_and(|inside| !inside.contains(['*', '?'])));
            Ok((found, !is_one))
        };
        read().map_err(|error: RecordError| error.within(&source))
    }

    fn found_in(&self, bytes: &[u8], source: &str, inside: Option<&str>) -> Result<Vec<Found>, RecordError> {
        match inside {
            _ if is_packed(bytes) => bundle::unpacked(bytes, source, inside, self),
            Some(_) => {
                Err(Fault::option("a path", "that of a folder, a zip archive or a workbook where more follows it")
                    .into())
            }
            None => Ok(vec![self.alone(formats::read(bytes, self)?, source)]),
        }
    }

    fn alone(&self, contents: Contents, source: &str) -> Found {
        let name = Path::new(&self.file).file_name().unwrap_or_default().to_string_lossy().into_owned();
        Found { name, source: source.to_owned(), contents, factor: None }
    }

    /// The files that have the component asked for; all of them if none has, so that the first says why.
    fn matching(&self, mut found: Vec<Found>) -> Vec<Found> {
        let asked = self.component.as_deref().or(self.upright.then_some("UD"));
        let has_it = |file: &Found| asked.is_none_or(|asked| !file.contents.named(asked).is_empty());
        if found.iter().any(has_it) {
            found.retain(has_it);
        }
        found
    }

    fn only(&self, found: Vec<Found>, source: &str) -> Result<Record, RecordError> {
        match <[Found; 1]>::try_from(self.matching(found)) {
            Ok([file]) => self.record(file),
            Err(found) => {
                let names = bundle::some_of(found.iter().map(|file| file.source.as_str()));
                Err(RecordError::from(Fault::Several { count: found.len(), names }).within(source))
            }
        }
    }

    fn record(&self, Found { name, source, contents, factor }: Found) -> Result<Record, RecordError> {
        let record = self.component_of(contents, name).map(|mut record| {
            record.normalization = factor.unwrap_or(1.0);
            record.facts.extend(factor.map(|factor| ("peer_scale_factor".to_owned(), factor.to_string())));
            record
        });
        self.finish(record, &source, factor)
    }

    fn component_of(&self, contents: Contents, name: String) -> Result<Record, RecordError> {
        let (format, is_one) = (contents.format, contents.channels.len() == 1);
        let asked = self.component.as_deref().or((self.upright && !is_one).then_some("UD"));
        let name = asked.filter(|_| !is_one).map_or(name.clone(), |asked| format!("{name} {asked}"));
        contents.choose(asked)?.into_record(name, format, self)
    }

    pub(crate) fn path(&self, folder: &Path) -> PathBuf {
        let path = folder.join(&self.file);
        // A study written on Windows may be run on a cluster.
        if path.exists() { path } else { folder.join(self.file.replace('\\', "/")) }
    }

    /// Applies the options to a record as read, and puts `source` in front of each message.
    fn finish(
        &self,
        record: Result<Record, RecordError>,
        source: &str,
        listed_factor: Option<f64>,
    ) -> Result<Record, RecordError> {
        let finished = record.and_then(|mut record| {
            record.name = self.name.clone().unwrap_or(record.name);
            record.stated_pgv = self.stated_pgv.or(self.pgv).map(Velocity::si);
            if record.stated_pgv.is_some_and(|pgv| !(pgv > 0.0 && pgv < 100.0)) {
                return Err(Fault::option("the stated pgv", "above zero and below 100 m/s").into());
            }
            if self.normalize {
                let needs =
                    "used only on the catalogue's P695 records, or on a PEER file beside its _SearchResults.csv";
                record.normalization = listed_factor.ok_or(Fault::option("normalize", needs))?;
            }
            processing::apply(self, &mut record)?;
            if self.pgv.is_some() && self.pgv != self.stated_pgv {
                record.warnings.push(format!(
                    "\"pgv\" on a record scales nothing, as it is the old name of stated_pgv, the PGV before scaling; {TO_SCALE}"
                ));
            } else {
                record.warnings.extend(stated_pgv_warning(&record));
            }
            if let Some(factor) = self.factor {
                if !(factor.abs() >= 1e-9 && factor.abs() * record.pga() <= limits::IMPOSSIBLE_PEAK) {
                    return Err(
                        Fault::option("factor", "a number other than zero that keeps the peak below 50 g").into()
                    );
                }
                let warning =
                    record.scale_warning(factor).map(|warning| warning.replacen(&format!("{}: ", record.name), "", 1));
                record.warnings.extend(warning);
                record.acceleration.iter_mut().for_each(|value| *value *= factor);
                record.stated_pgv = record.stated_pgv.map(|pgv| pgv * factor.abs());
                record.factor = Some(factor);
            }
            record.acceleration.shrink_to_fit();
            record.warnings.iter_mut().for_each(|warning| *warning = format!("{source}: {warning}"));
            Ok(record)
        });
        finished.map_err(|error| error.within(source))
    }
}

/// A stated PGV far from the computed one is most likely meant as a target.
fn stated_pgv_warning(record: &Record) -> Option<String> {
    let (stated, computed) = (record.stated_pgv?, peak(&record.velocity()));
    (stated.max(computed) > limits::WARNING_PGV * stated.min(computed)).then(|| {
        let (stated, computed) = (figure(stated), figure(computed));
        format!(
            "the stated PGV of {stated} m/s is far from the computed {computed} m/s; stated_pgv \
             only replaces the computed one and scales nothing; {TO_SCALE}"
        )
    })
}

fn shown(path: &Path) -> String {
    path.strip_prefix(".").unwrap_or(path).display().to_string()
}

impl CatalogueEntry {
    fn load(&self, request: &RecordRequest, folder: &Path) -> Result<Record, RecordError> {
        let Some((&(_, file, ..), sequence)) =
            DOWNLOADS.iter().map(|(row, number)| (row, *number)).find(|(row, _)| row.0 == self.name)
        else {
            let record = self.read(pcframe_records::text(&self.file).unwrap_or_default().as_bytes(), request, folder);
            return request.finish(record, &self.name, self.p695_normalization);
        };
        let path = self
            .locate(folder)
            .ok_or_else(|| RecordError::from(Fault::NotInstalled { file, sequence }).within(&self.name))?;
        let bytes = read_bytes(&path, limits::FILE_BYTES).map_err(Fault::Read)?;
        request.finish(self.read(&bytes, request, folder), &shown(&path), None)
    }

    /// The step and unit of a named record are known, so a request cannot change them.
    fn read(&self, bytes: &[u8], request: &RecordRequest, folder: &Path) -> Result<Record, RecordError> {
        let known = RecordRequest {
            dt: self.dt.map(Time::from_si),
            unit: self.dt.map(|_| "g".to_owned()),
            component: request.component.clone(),
            ..RecordRequest::new(&self.name)
        };
        let mut record = known.component_of(formats::read(bytes, &known)?, self.name.clone())?;
        let (found, expected) = (record.pga(), self.pga_m_s2);
        if (found / expected - 1.0).abs() > 0.005 {
            return Err(Fault::NotTheCatalogueRecord { name: self.name.clone(), found, expected }.into());
        }
        record.facts.retain(|(key, _)| key != "title");
        record.facts.insert(0, ("title".to_owned(), self.title.clone()));
        if request.dt.is_some() || request.unit.is_some() || request.layout.is_some() {
            record.warnings.push("dt, unit and layout are ignored for a catalogue record".to_owned());
        }
        if folder.join(&request.file).is_file() {
            record
                .warnings
                .push(format!("the catalogue record is used; write ./{} for the file of that name", request.file));
        }
        Ok(record)
    }
}
