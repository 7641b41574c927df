//! A checked model.

use std::path::Path;

use pcframe_fiber_section::FiberSection;
use pcframe_files::{Code, Diagnostic, Warnings, Within};
use pcframe_frame::{DampingModel, Dynamics, Frame, FrameError, LinkLaw, ModalDamping};
use pcframe_material::Material;
use pcframe_units::Time;
use serde_json::Value;

use crate::document::Document;
use crate::error::Error;
use crate::file::frame::FrameEntry;
use crate::file::root::ModelFile;
use crate::resolve::assemble::Assembly;
use crate::resolve::damping::Context;
use crate::resolve::grid::Grid;
use crate::resolve::hinge_laws::add_hinges;
use crate::resolve::links::{Links, PlacedLink};
use crate::resolve::parts::Parts;
use crate::resolve::placed::Placed;
use crate::resolve::rules::frame::resolve_frame;
use crate::resolve::systems::Support;

/// A model file with every value checked and its frame built. Threads can share one for any number of analyses.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) resolved: ModelFile,
    /// The frame before rules or an imk hinge's section supplied any keys.
    facts: Option<FrameEntry>,
    pub(crate) parts: Parts,
    pub(crate) frame: Frame,
    pub(crate) placed: Vec<Placed>,
    pub(crate) links: Vec<PlacedLink>,
    /// For each floor from the base and each column line, the joint there.
    pub(crate) joints: Vec<Vec<Option<usize>>>,
    pub(crate) dynamics: Dynamics,
    pub(crate) damping_model: DampingModel,
    /// That of runs with no horizontal motion, where it differs.
    pub(crate) vertical_damping_model: Option<DampingModel>,
    /// The damping of the first mode that sways.
    pub(crate) first_damping: ModalDamping,
    spans: Vec<f64>,
    period: f64,
}

impl Model {
    /// Reads a model file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_document(&Document::read(path)?)
    }

    /// Checks a document that has been read.
    pub fn from_document(document: &Document) -> Result<Self, Error> {
        let mut model = Self::from_value(document.name(), document.value())?;
        model.parts.warnings.extend(document.diagnostic());
        Ok(model)
    }

    /// Checks the contents of a model file; errors call it `file`.
    pub fn from_value(file: &str, value: &Value) -> Result<Self, Error> {
        ModelFile::read(value).and_then(|keys| Self::build(file, keys)).map_err(|error| error.in_file(file).into())
    }

    /// The same with other `constants` for its rules, for the script that fits them.
    #[doc(hidden)]
    pub fn with_constants(file: &str, value: &Value, constants: &Value) -> Result<Self, Error> {
        let constants =
            serde_json::from_value(constants.clone()).map_err(|error| Error::invalid(file, "", error.to_string()))?;
        let keys = ModelFile::read(value).map(|keys| ModelFile { constants: Some(constants), ..keys });
        keys.and_then(|keys| Self::build(file, keys)).map_err(|error| error.in_file(file).into())
    }

    fn build(name: &str, mut file: ModelFile) -> Result<Self, Diagnostic> {
        let mut parts = Parts::build(name, &mut file)?;
        let mut warnings = Warnings::new(name);
        let entry = file
            .frame
            .as_mut()
            .ok_or_else(|| Diagnostic::new("the key \"frame\" is missing; add its spans and stories"))?;
        warnings.subject = "unbonded tendons".to_owned();
        let unbonded = entry.stories.iter().flat_map(|story| &story.tendons).chain(&entry.column_tendons).flatten();
        unbonded.filter_map(|tendon| tendon.area.warning).for_each(|warning| warnings.add(Code::UnusualValue, warning));
        let (grid, facts) = resolve_frame(entry, &parts, &mut warnings).within("frame")?;
        let mut assembly = Assembly::new(&grid, *file.analysis.p_delta.get_or_insert(true)).within("frame")?;
        let Links { systems, placed: links } = Links::new(&mut assembly).within("frame")?;
        let Assembly { mut layout, placed, joints, .. } = assembly;
        add_hinges(&mut layout, &systems, &placed, &parts, &mut warnings).within("frame")?;
        let frame = Frame::with_systems(layout, systems).map_err(Diagnostic::new).within("frame")?;
        let first_mode = frame.swaying_modes(1).map_err(Diagnostic::new).within("frame")?.swap_remove(0);
        let period = first_mode.period;
        // An elastic device is a spring like any other, and leaves the damping to the frame.
        let is_isolated =
            matches!(&grid.base.supports[0], Support::Spring(own) if !matches!(own.law, LinkLaw::Elastic(_)));
        let context = Context { has_rules: parts.rules.is_some(), is_isolated };
        let dynamics = file.analysis.resolve(&frame, period, context, &mut warnings).within("analysis")?;
        let damping_model = frame.damping_model(&dynamics).map_err(Diagnostic::new).within("analysis")?;
        let (keys, first_damping) =
            (&file.analysis.damping.get_or_insert_default().0, damping_model.in_mode(&frame, &first_mode));
        let vertical_damping_model = keys.vertical_damping_model(&frame, &dynamics);
        keys.warn(first_damping, period, context, &mut warnings);

        warn_of_frame(&frame, &grid, &joints, period, &mut warnings).map_err(Diagnostic::new).within("frame")?;
        parts.warnings.extend(warnings.list().iter().cloned());
        Ok(Self {
            resolved: file,
            facts,
            parts,
            frame,
            placed,
            links,
            joints,
            dynamics,
            damping_model,
            vertical_damping_model,
            first_damping,
            spans: grid.spans,
            period,
        })
    }

    /// Its title, or else the name of its file.
    pub fn name(&self) -> &str {
        self.resolved.name.as_deref().unwrap_or(&self.parts.file)
    }

    /// The model with its shorthands spelt out and its defaults filled in. It reads back as the same model.
    pub fn resolved(&self) -> Value {
        self.resolved.to_value()
    }

    /// The same without the keys of members that follow from its facts, so that they follow a change. `None` if it has none.
    #[doc(hidden)]
    pub fn resolved_facts(&self) -> Option<Value> {
        Some(ModelFile { frame: Some(self.facts.clone()?), ..self.resolved.clone() }.to_value())
    }

    /// Values that are allowed but doubtful; each line names the file.
    pub fn warnings(&self) -> &[String] {
        self.parts.warnings()
    }

    /// The same, each with its code and place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.parts.warnings.list()
    }

    /// The period of the first mode in which the elastic frame sways, with rigid hinges and no P-delta, in seconds.
    pub fn period(&self) -> f64 {
        self.period
    }

    /// The spans in metres, from the left.
    pub fn spans(&self) -> &[f64] {
        &self.spans
    }

    /// The story heights in metres, from the ground up.
    pub fn story_heights(&self) -> Vec<f64> {
        self.frame.story_heights()
    }

    /// The frame. Its column joints come first, floor by floor from the ground; its members run story by story,
    /// columns before beams, from the left, and foundation beams last. A joint that no member reaches is left out.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// Its materials and sections.
    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    /// See [`Parts::section`].
    pub fn section(&self, name: &str) -> Result<&FiberSection, Error> {
        self.parts.section(name)
    }

    /// See [`Parts::material`].
    pub fn material(&self, name: &str) -> Result<&Material, Error> {
        self.parts.material(name)
    }

    /// How long the ground shakes, if the model says.
    #[doc(hidden)]
    pub fn duration(&self) -> Option<f64> {
        self.resolved.analysis.duration.map(Time::si)
    }

    pub(crate) fn failed(&self, cause: FrameError) -> Error {
        Error::Analysis { file: self.parts.file.clone(), cause }
    }
}

/// The JSON Schema of the model file.
pub fn schema() -> Value {
    schemars::schema_for!(ModelFile).to_value()
}

/// What the assembled frame shows to be impossible or probably not meant.
fn warn_of_frame(
    frame: &Frame,
    grid: &Grid,
    joints: &[Vec<Option<usize>>],
    period: f64,
    warnings: &mut Warnings,
) -> Result<(), FrameError> {
    warnings.subject = "frame".to_owned();
    if let Some(overload) = frame.buckling_overload()? {
        warnings.add(Code::Unstable, format_args!(
                "it cannot stand, as its permanent loads are {overload:.2} times its buckling load; check its weights and stiffnesses"
            ));
    }
    let is_bare = |floor: &usize| (0..grid.spans.len()).all(|bay| grid.beam(*floor, bay).is_none());
    let columns = |floor: usize| (0..=grid.spans.len()).filter_map(|line| grid.column_below(floor, line)).count();
    let is_massless =
        |floor: usize| joints[floor].iter().flatten().all(|&joint| frame.layout().joints[joint].mass[0] == 0.0);
    let mut tied = (1..=grid.stories.len()).filter(is_bare).filter(|&floor| columns(floor) > 1 && is_massless(floor));
    if let Some(floor) = tied.next().filter(|_| grid.rigid_floors) {
        warnings.add(
            Code::Modelling,
            format_args!(
                "rigid_floors also ties the columns at the top of story {floor}, which has no beam and no mass; \
                 if no floor is there, set rigid_floors to false or leave the level out"
            ),
        );
    }
    let height: f64 = frame.story_heights().iter().sum();
    if period > 5.0 + 0.1 * height {
        warnings.add(
            Code::UnusualValue,
            format_args!("its period is {period:.1} s; check the units of its weights, sizes and moduli"),
        );
    }
    Ok(())
}
