//! Materials and sections, checked and built.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use pcframe_design::HoopedSection;
use pcframe_fiber_section::FiberSection;
use pcframe_files::{Diagnostic, Warnings, Within, quoted, require};
use pcframe_material::Material;

use super::devices::Device;
use super::part::Part;
use super::sections::Builder;
use crate::document::Document;
use crate::error::Error;
use crate::file::check::named;
use crate::file::root::ModelFile;
use crate::file::rules::{Constants, FITTED};

const MOST_NAMES: usize = 10_000;
const LONGEST_NAME: usize = 200;

/// The materials and sections of a model file, which needs no frame for this.
#[derive(Clone, Debug)]
pub struct Parts {
    pub(crate) file: String,
    pub(crate) materials: BTreeMap<String, Material>,
    pub(crate) sections: BTreeMap<String, Part>,
    pub(crate) devices: BTreeMap<String, Device>,
    pub(crate) warnings: Warnings,
    pub(crate) rules: Option<Constants>,
}

// Released as such. The laws of its devices are trait objects, which hides that they are never changed.
impl std::panic::UnwindSafe for Parts {}
impl std::panic::RefUnwindSafe for Parts {}

impl Parts {
    /// Reads a model file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_document(&Document::read(path)?)
    }

    /// Checks the keys of the whole document, and the values of its materials and sections.
    pub fn from_document(document: &Document) -> Result<Self, Error> {
        let parts = ModelFile::read(document.value()).and_then(|mut file| Self::build(document.name(), &mut file));
        let mut parts = parts.map_err(|error| error.in_file(document.name()))?;
        parts.warnings.extend(document.diagnostic());
        Ok(parts)
    }

    /// The material called `name`.
    pub fn material(&self, name: &str) -> Result<&Material, Error> {
        named(&self.materials, "material", name).map_err(|error| error.in_file(&self.file).into())
    }

    /// The section called `name`, in its prestressed state.
    pub fn section(&self, name: &str) -> Result<&FiberSection, Error> {
        let fibers = named(&self.sections, "section", name).and_then(|part| part.fibers(name));
        fibers.map(Arc::as_ref).map_err(|error| error.in_file(&self.file).into())
    }

    /// The section called `name` as the hoop formulas see it, if it is a rectangle with hoops.
    pub fn hoops(&self, name: &str) -> Option<HoopedSection> {
        self.sections.get(name)?.hoops
    }

    /// For each layer of bars in the section called `name`, the length over which it is debonded.
    pub fn unbonded_lengths(&self, name: &str) -> &[Option<f64>] {
        self.sections.get(name).map_or(&[], |part| &part.unbonded)
    }

    /// Values that are allowed but doubtful; each line names the file.
    pub fn warnings(&self) -> &[String] {
        self.warnings.lines()
    }

    pub(crate) fn build(name: &str, file: &mut ModelFile) -> Result<Self, Diagnostic> {
        check_names(&file.materials, "materials")?;
        check_names(&file.sections, "sections")?;
        let mut warnings = Warnings::new(name);
        let (mut materials, rules) = (BTreeMap::new(), file.rules.map(|_| file.constants.unwrap_or(*FITTED)));
        for (name, entry) in &mut file.materials {
            warnings.subject = format!("material {}", quoted(name));
            rules.inspect(|constants| entry.calibrate(constants, &mut warnings));
            materials.insert(name.clone(), entry.build(&mut warnings).within(name).within("materials")?);
        }
        let mut builder = Builder {
            entries: &file.materials,
            materials: &materials,
            warnings: &mut warnings,
            keeps_sizes: rules.is_some(),
        };
        let sections = builder.parts(&mut file.sections).within("sections")?;
        check_names(&file.devices, "devices")?;
        let mut devices = BTreeMap::new();
        for (name, entry) in &mut file.devices {
            warnings.subject = format!("device {}", quoted(name));
            devices.insert(name.clone(), entry.build(&mut warnings).within(name).within("devices")?);
        }
        Ok(Self { file: name.to_owned(), materials, sections, devices, warnings, rules })
    }
}

fn check_names<T>(list: &BTreeMap<String, T>, key: &str) -> Result<(), Diagnostic> {
    require(list.len() <= MOST_NAMES, key, format_args!("within the limit of {MOST_NAMES} entries"))?;
    let short = list.keys().all(|name| name.chars().count() <= LONGEST_NAME);
    require(short, key, format_args!("named within the limit of {LONGEST_NAME} characters"))
}
