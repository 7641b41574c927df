//! The nearest model that OpenSees can run exactly.

use std::collections::BTreeSet;

use pcframe_fiber_section::Bond;
use pcframe_files::quoted;
use pcframe_frame::Integrator;
use pcframe_material::{Material, Specimen};
use pcframe_units::{Ratio, Stress, round_to_digits};

use super::export::law_literal;
use super::python::{self, block, numbers, text};
use crate::analyses::shaking::Shaking;
use crate::error::Error;
use crate::file::analysis::{AnalysisEntry, DampingKind};
use crate::file::concrete::KentParkKeys;
use crate::file::frame::FrameEntry;
use crate::file::material::{BilinearKeys, MaterialEntry, MenegottoPintoKeys, RambergOsgoodKeys, TendonKeys};
use crate::file::root::{Export, ModelFile};
use crate::file::section::{BondEntry, CoreEntry};
use crate::file::shorthand::{OrList, spelling};
use crate::model::Model;
use crate::results::run::RunResult;

/// A substitute is matched to its law up to this strain, and a falling bond is taken at this curvature times depth.
const REACH: f64 = 0.03;
const BENDING: f64 = 0.01;

/// A model with what OpenSees lacks replaced, and the script that runs it there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NearestExport {
    /// The script. It holds the substitutions and the drifts, and prints them beside its own.
    pub script: String,
    /// Each replacement, in words.
    pub substitutions: Vec<String>,
    /// The model that the script runs.
    pub model: Model,
    /// Its result, which OpenSees should repeat.
    pub substituted: RunResult,
    /// The result of the model as it was written.
    pub original: RunResult,
}

impl Model {
    /// A stand-alone Python script that runs this model under `shaking` in OpenSees and prints the story drifts.
    ///
    /// Whatever OpenSees has no exact counterpart for is refused by name, unless the file [asks for the
    /// nearest](Self::exports_nearest).
    pub fn opensees_script(&self, shaking: &Shaking) -> Result<String, Error> {
        if self.exports_nearest() {
            Ok(self.nearest_opensees_script(shaking)?.script)
        } else {
            self.exact_script(shaking)
        }
    }

    /// Whether its file has `"export": "nearest"`.
    pub fn exports_nearest(&self) -> bool {
        self.resolved.export == Some(Export::Nearest)
    }

    /// Like [`opensees_script`](Self::opensees_script), with the nearest counterpart for whatever has no exact one.
    pub fn nearest_opensees_script(&self, shaking: &Shaking) -> Result<NearestExport, Error> {
        let mut nearest = Substitute { model: self, notes: Vec::new() };
        let file = nearest.file().to_value();
        let model = Self::from_value(&format!("{} with its substitutions", self.parts.file), &file)?;
        let (script, substitutions) =
            (model.exact_script(shaking)?, Vec::from_iter(BTreeSet::from_iter(nearest.notes)));
        let (substituted, original) = (model.run(shaking)?, self.run(shaking)?);
        let summary = |result: &RunResult| {
            let drifts = numbers(&Vec::from_iter(result.stories.iter().map(|story| story.drift_peak)));
            format!("{{\"status\": {}, \"drift_peak\": [{drifts}]}}", text(&spelling(result.status)))
        };
        let entries = [
            format!("\"substitutions\": {}", block(['[', ']'], substitutions.iter().map(|note| text(note)))),
            format!("\"substituted\": {}", summary(&substituted)),
            format!("\"original\": {}", summary(&original)),
        ];
        let script = python::fill(&script, &[("PCFRAME", block(['{', '}'], entries))]);
        Ok(NearestExport { script, substitutions, model, substituted, original })
    }
}

struct Substitute<'a> {
    model: &'a Model,
    notes: Vec<String>,
}

impl Substitute<'_> {
    /// The resolved file has all that its rules chose, so it needs them no more.
    fn file(&mut self) -> ModelFile {
        let mut file = ModelFile { rules: None, ..self.model.resolved.clone() };
        self.materials(&mut file);
        self.sections(&mut file);
        file.frame.iter_mut().for_each(|frame| self.hinges(frame));
        self.analysis(&mut file.analysis);
        file
    }

    fn materials(&mut self, file: &mut ModelFile) {
        for (name, entry) in &mut file.materials {
            let material = &self.model.parts.materials[name];
            if law_literal(entry, material).is_none() {
                let before = format!(
                    "{}{}",
                    entry.law(),
                    String::from_iter(entry.additions().map(|own| format!(" with {own}")))
                );
                *entry = nearest_law(material, entry);
                self.notes.push(format!("material {}: {before} becomes {}", quoted(name), describe(entry)));
            }
        }
    }

    /// Gives the cores that hoops confine a material, and tendons a constant bond.
    fn sections(&mut self, file: &mut ModelFile) {
        let mut cores: Vec<(Material, String, Vec<String>)> = Vec::new();
        for (name, entry) in &mut file.sections {
            let Some(section) = self.model.parts.sections[name].fibers.as_ref().map(|own| own.section()) else {
                continue;
            };
            let cover = entry.hoops.and_then(|hoops| hoops.cover).filter(|_| entry.core.is_none());
            if let Some((core, cover)) = section.core.zip(cover) {
                let index = cores.iter().position(|earlier| earlier.0 == core.concrete).unwrap_or_else(|| {
                    let unused = |own: &String| !file.materials.contains_key(own);
                    let own = (cores.len() + 1..).map(|index| format!("core_{index}")).find(unused).unwrap_or_default();
                    file.materials.insert(own.clone(), nearest_concrete(&core.concrete));
                    cores.push((core.concrete, own, Vec::new()));
                    cores.len() - 1
                });
                let (_, own, sections) = &mut cores[index];
                sections.push(quoted(name));
                entry.core = Some(CoreEntry { concrete: own.clone(), cover });
            }
            for (tendon, keys) in section.tendons.iter().zip(entry.tendons.iter_mut().flatten()) {
                if tendon.bond != Bond::constant(tendon.bond.factor(0.0)) {
                    let bond = round_to_digits(tendon.bond.factor(BENDING / section.outline.depth()), 3);
                    keys.bond = Some(BondEntry::Constant(Ratio(bond)));
                    self.notes.push(format!("section {}: bond that falls with curvature becomes {bond}", quoted(name)));
                }
            }
        }
        for (_, own, sections) in cores {
            let (sections, law) = (sections.join(", "), describe(&file.materials[&own]));
            self.notes.push(format!("section {sections}: the core that hoops confine becomes {law}"));
        }
    }

    fn hinges(&mut self, frame: &mut FrameEntry) {
        let lists = frame.stories.iter_mut().flat_map(|story| [&mut story.column, &mut story.beam]);
        let members = lists.chain([&mut frame.foundation_beam]).flatten().flat_map(OrList::as_mut_slice);
        let hinges = members.filter_map(|member| member.0.as_mut()?.0.hinges.as_mut());
        for hinge in hinges.flat_map(|hinges| hinges.0.ends_mut()).flatten() {
            if let Some(law) = hinge.keys.law.nearest(&mut self.notes) {
                (hinge.model, hinge.keys.law) = (Some(law.name()), law);
            }
        }
    }

    fn analysis(&mut self, analysis: &mut AnalysisEntry) {
        use DampingKind::*;
        let (damping, several) =
            (&mut analysis.damping.get_or_insert_default().0, self.model.story_heights().len() > 1);
        let kind = damping.kind.unwrap_or(InitialStiffness);
        let nearest = match kind {
            RayleighTangent => RayleighElasticParts,
            TangentStiffness => ElasticParts,
            Modal if several => Rayleigh,
            Modal => InitialStiffness,
            InitialStiffness | Mass | Rayleigh | ElasticParts | RayleighElasticParts => kind,
        };
        if kind == Modal {
            damping.ratio = damping.ratio.as_ref().map(|ratios| match ratios.as_slice() {
                &[first, second, ..] if several => OrList::Each(vec![first, second]),
                _ => OrList::One(*ratios.at(0)),
            });
        }
        if nearest != kind {
            damping.kind = Some(nearest);
            self.notes.push(format!("{} damping becomes {}", spelling(kind), spelling(nearest)));
        }
        match self.model.dynamics.integrator {
            Integrator::Newmark { beta, gamma } if 2.0 * beta >= gamma => {}
            Integrator::Hht { .. } => {}
            _ => {
                analysis.integrator = None;
                self.notes.push("the integrator becomes newmark's average acceleration".into());
            }
        }
    }
}

/// The nearest law that OpenSees has. Bars keep their stress at the strain `REACH`.
fn nearest_law(material: &Material, entry: &MaterialEntry) -> MaterialEntry {
    match entry {
        MaterialEntry::KentPark(keys) => {
            MaterialEntry::KentPark(KentParkKeys { ft: None, eps_t: None, wedging: None, ..*keys })
        }
        MaterialEntry::Nakatsuka(_) | MaterialEntry::Mander(_) => nearest_concrete(material),
        MaterialEntry::Bilinear(_) | MaterialEntry::MenegottoPinto(_) => entry.clone(),
        &MaterialEntry::Tendon(TendonKeys { fy, modulus, b, .. }) => {
            MaterialEntry::Bilinear(BilinearKeys { fy, modulus, b })
        }
        &MaterialEntry::RambergOsgood(RambergOsgoodKeys { fy, modulus, .. }) => {
            let own = material.properties();
            let hardening =
                (Specimen::new(material).respond(REACH).stress - own.strength) / (own.modulus * REACH - own.strength);
            let b = ratio(hardening.clamp(0.001, 0.5));
            MaterialEntry::MenegottoPinto(MenegottoPintoKeys { fy, modulus, b, r0: None, cr1: None, cr2: None })
        }
    }
}

/// It keeps the strength, the initial modulus and the area under the curve.
fn nearest_concrete(material: &Material) -> MaterialEntry {
    const STRIPS: u32 = 600;
    let (properties, specimen) = (material.properties(), Specimen::new(material));
    let (strength, stress) = (properties.strength, |value: f64| Stress::from_si(round_to_digits(value, 4)));
    let (peak, end) = (2.0 * strength / properties.modulus, properties.crushing_strain.unwrap_or(REACH));
    let strip = end / f64::from(STRIPS);
    let area: f64 = (0..STRIPS).map(|index| -specimen.respond(-strip * (f64::from(index) + 0.5)).stress * strip).sum();
    // What the straight fall must enclose.
    let falling = area - 2.0 / 3.0 * strength * peak;
    let (last_stress, last_strain) = match 2.0 * falling / (end - peak) - strength {
        last if last > 0.0 && properties.crushing_strain.is_none() => (last.min(strength), end),
        _ => (0.0, peak + (2.0 * falling / strength).max(0.1 * peak)),
    };
    let (fc, fcu) = (stress(strength), Some(stress(last_stress)));
    MaterialEntry::KentPark(KentParkKeys {
        fc,
        eps0: ratio(peak),
        fcu,
        epscu: ratio(last_strain),
        ft: None,
        eps_t: None,
        wedging: None,
    })
}

fn ratio(value: f64) -> Option<Ratio> {
    Some(Ratio(round_to_digits(value, 4)))
}

/// A material's keys in words, such as `bilinear (fy 1470 MPa, E 196 GPa, b 0.03)`.
fn describe(entry: &MaterialEntry) -> String {
    let written = serde_json::to_value(entry).unwrap_or_default();
    let keys = written.as_object().into_iter().flatten().filter(|(key, value)| *key != "law" && !value.is_null());
    let keys =
        keys.map(|(key, value)| format!("{key} {}", value.as_str().map_or_else(|| value.to_string(), str::to_owned)));
    format!("{} ({})", entry.law(), Vec::from_iter(keys).join(", "))
}
