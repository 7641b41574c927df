//! A checked model.

use std::path::Path;

use pcframe_fiber_section::FiberSection;
use pcframe_frame::{DampingModel, Dynamics, Frame, FrameError, ModalDamping};
use pcframe_material::Material;
use pcframe_units::Time;
use serde_json::Value;

use crate::build::assemble::Assembly;
use crate::build::damping::Context;
use crate::build::hinge_laws::add_hinges;
use crate::build::links::{Links, PlacedLink};
use crate::build::parts::Parts;
use crate::build::placed::Placed;
use crate::build::rules::frame::resolve_frame;
use crate::build::systems::{Spring, Support};
use crate::document::Document;
use crate::document::fault::{Fault, Within};
use crate::error::Error;
use crate::file::check::Warnings;
use crate::file::frame::FrameEntry;
use crate::file::root::ModelFile;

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
    pub(crate) damper: DampingModel,
    /// That of runs with no horizontal motion, where it differs.
    pub(crate) vertical_damper: Option<DampingModel>,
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
        model.parts.warnings.extend(document.warning.clone());
        Ok(model)
    }

    /// Checks the contents of a model file; errors call it `file`.
    pub fn from_value(file: &str, value: &Value) -> Result<Self, Error> {
        ModelFile::read(value).and_then(|keys| Self::build(file, keys)).map_err(|fault| fault.in_file(file))
    }

    /// The same with other `constants` for its rules, for the script that fits them.
    #[doc(hidden)]
    pub fn with_constants(file: &str, value: &Value, constants: &Value) -> Result<Self, Error> {
        let constants =
            serde_json::from_value(constants.clone()).map_err(|error| Error::invalid(file, "", error.to_string()))?;
        let keys = ModelFile::read(value).map(|keys| ModelFile { constants: Some(constants), ..keys });
        keys.and_then(|keys| Self::build(file, keys)).map_err(|fault| fault.in_file(file))
    }

    fn build(name: &str, mut file: ModelFile) -> Result<Self, Fault> {
        let mut parts = Parts::build(name, &mut file)?;
        let mut warnings = Warnings::new(name);
        let entry =
            file.frame.as_mut().ok_or_else(|| Fault::new("the key \"frame\" is missing; add its spans and stories"))?;
        warnings.subject = "unbonded tendons".to_owned();
        let unbonded = entry.stories.iter().flat_map(|story| &story.tendons).chain(&entry.column_tendons).flatten();
        unbonded.filter_map(|tendon| tendon.area.doubt).for_each(|doubt| warnings.add(doubt));
        let (grid, facts) = resolve_frame(entry, &parts, &mut warnings).within("frame")?;
        let mut assembly = Assembly::new(&grid, *file.analysis.p_delta.get_or_insert(true)).within("frame")?;
        let Links { systems, placed: links } = Links::new(&mut assembly).within("frame")?;
        let Assembly { mut layout, placed, joints, .. } = assembly;
        add_hinges(&mut layout, &systems, &placed, &parts, &mut warnings).within("frame")?;
        let frame = Frame::with_systems(layout, systems).map_err(Fault::from).within("frame")?;
        let first_mode = frame.swaying_modes(1).map_err(Fault::from).within("frame")?.swap_remove(0);
        let period = first_mode.period;
        let is_isolated = matches!(grid.base.supports[0], Support::Spring(Spring { device: Some(_), .. }));
        let context = Context { has_rules: parts.rules.is_some(), is_isolated };
        let dynamics = file.analysis.resolve(&frame, period, context, &mut warnings).within("analysis")?;
        let damper = frame.damping_model(&dynamics).map_err(Fault::from).within("analysis")?;
        let (keys, first_damping) =
            (&file.analysis.damping.get_or_insert_default().0, damper.in_mode(&frame, &first_mode));
        let vertical_damper = keys.vertical_damper(&frame, &dynamics);
        keys.doubt(first_damping, period, context, &mut warnings);

        warnings.subject = "frame".to_owned();
        if let Some(overload) = frame.buckling_overload().map_err(Fault::from).within("frame")? {
            warnings.add(format_args!(
                "it cannot stand, as its permanent loads are {overload:.2} times its buckling load; check its weights and stiffnesses"
            ));
        }
        let height: f64 = frame.story_heights().iter().sum();
        if period > 5.0 + 0.1 * height {
            warnings.add(format_args!("its period is {period:.1} s; check the units of its weights, sizes and moduli"));
        }
        parts.warnings.append(&mut warnings.list);
        Ok(Self {
            resolved: file,
            facts,
            parts,
            frame,
            placed,
            links,
            joints,
            dynamics,
            damper,
            vertical_damper,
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
