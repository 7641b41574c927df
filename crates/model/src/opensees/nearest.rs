//! The nearest model that OpenSees can run exactly.

use std::collections::BTreeSet;

use pcframe_fiber_section::Bond;
use pcframe_files::quoted;
use pcframe_frame::Integrator;
use pcframe_material::{Family, Material, Specimen};
use pcframe_units::{Stress, round_to_digits};
use serde_json::{Map, Value, json};

use super::export::law_literal;
use super::python::{self, block, numbers, text};
use crate::analyses::shaking::Shaking;
use crate::error::Error;
use crate::file::root::Export;
use crate::file::shorthand::spelling;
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
        let mut nearest = Substitute { model: self, notes: BTreeSet::new() };
        let file = nearest.file();
        let model = Self::from_value(&format!("{} with its substitutions", self.parts.file), &file)?;
        let (script, substitutions) = (model.exact_script(shaking)?, Vec::from_iter(nearest.notes));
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
    notes: BTreeSet<String>,
}

impl Substitute<'_> {
    fn note(&mut self, note: impl Into<String>) {
        self.notes.insert(note.into());
    }

    /// The resolved file has all that its rules chose, so it needs them no more.
    fn file(&mut self) -> Value {
        let mut file = self.model.resolved();
        file.as_object_mut().map(|keys| keys.remove("rules"));
        self.materials(&mut file);
        self.sections(&mut file);
        self.hinges(&mut file["frame"]);
        self.analysis(&mut file["analysis"]);
        file
    }

    fn materials(&mut self, file: &mut Value) {
        let Model { resolved, parts, .. } = self.model;
        for (name, material) in &parts.materials {
            if law_literal(&resolved.materials[name], material).is_some() {
                continue;
            }
            let written = &mut file["materials"][name];
            let options = [("ft", "tension"), ("wedging", "wedging"), ("confinement", "confinement")];
            let options = options.iter().filter(|(key, _)| written.get(key).is_some_and(|value| *value != 0.0));
            let options = String::from_iter(options.map(|(_, option)| format!(" with {option}")));
            let law = written["law"].as_str().unwrap_or_default().to_owned();
            if law == "kent_park" {
                written
                    .as_object_mut()
                    .into_iter()
                    .for_each(|keys| keys.retain(|key, _| !["ft", "eps_t", "wedging"].contains(&key.as_str())));
            } else {
                *written = nearest_law(material, written);
            }
            self.note(format!("material {}: {law}{options} becomes {}", quoted(name), describe(written)));
        }
    }

    /// Gives the cores that hoops confine a material, and tendons a constant bond.
    fn sections(&mut self, file: &mut Value) {
        let mut cores: Vec<(Material, String, Vec<String>)> = Vec::new();
        for (name, part) in &self.model.parts.sections {
            let Some(section) = part.fibers.as_ref().map(|fibers| fibers.section()) else { continue };
            if let Some(core) = section.core.filter(|_| file["sections"][name].get("core").is_none()) {
                let index = cores.iter().position(|earlier| earlier.0 == core.concrete).unwrap_or_else(|| {
                    let unused = |own: &String| file["materials"].get(own).is_none();
                    let own = (cores.len() + 1..).map(|index| format!("core_{index}")).find(unused).unwrap_or_default();
                    file["materials"][&own] = nearest_law(&core.concrete, &Value::Null);
                    cores.push((core.concrete, own, Vec::new()));
                    cores.len() - 1
                });
                let (_, own, sections) = &mut cores[index];
                sections.push(quoted(name));
                file["sections"][name]["core"] =
                    json!({ "concrete": own, "cover": file["sections"][name]["hoops"]["cover"] });
            }
            for (index, tendon) in section.tendons.iter().enumerate() {
                if tendon.bond != Bond::constant(tendon.bond.factor(0.0)) {
                    let bond = round_to_digits(tendon.bond.factor(BENDING / section.outline.depth()), 3);
                    file["sections"][name]["tendons"][index]["bond"] = bond.into();
                    self.note(format!("section {}: bond that falls with curvature becomes {bond}", quoted(name)));
                }
            }
        }
        for (_, own, sections) in cores {
            let (sections, law) = (sections.join(", "), describe(&file["materials"][&own]));
            self.note(format!("section {sections}: the core that hoops confine becomes {law}"));
        }
    }

    fn hinges(&mut self, within: &mut Value) {
        match within {
            Value::Object(keys) if keys.contains_key("model") => self.hinge(keys),
            Value::Object(keys) => keys.values_mut().for_each(|child| self.hinges(child)),
            Value::Array(items) => items.iter_mut().for_each(|item| self.hinges(item)),
            _ => {}
        }
    }

    fn hinge(&mut self, keys: &mut Map<String, Value>) {
        if keys.remove("failure").is_some() {
            self.note("fiber hinges: failure is left out, so they lose strength only as their fibres do");
        }
        if keys.remove("pinching").is_some_and(|pinching| pinching != 0.0) {
            self.note("fiber hinges: pinching is left out");
        }
        let model = keys["model"].as_str().unwrap_or_default().to_owned();
        if model == "pc_trilinear" || (model == "takeda" && !keys.contains_key("envelope")) {
            keys.retain(|key, _| !["model", "beta", "unloading", "unloading_exponent"].contains(&key.as_str()));
            self.note(format!("{model} hinges become fiber hinges of the same section"));
        } else if model == "elastic_plastic" && keys["hardening"].as_f64().is_none_or(|hardening| hardening < 1e-6) {
            keys["hardening"] = 1e-6.into();
            self.note("elastic_plastic hinges gain a hardening of 1e-6");
        }
    }

    fn analysis(&mut self, analysis: &mut Value) {
        let (damping, several) = (&mut analysis["damping"], self.model.story_heights().len() > 1);
        let kind = damping["kind"].as_str().unwrap_or_default().to_owned();
        let nearest = match kind.as_str() {
            "rayleigh_tangent" => "rayleigh_elastic_parts",
            "tangent_stiffness" => "elastic_parts",
            "modal" if several => "rayleigh",
            "modal" => "initial_stiffness",
            same => same,
        };
        if kind == "modal" {
            let ratios = damping["ratio"].as_array().cloned().unwrap_or_else(|| vec![damping["ratio"].clone()]);
            *damping = json!({ "ratio": if several && ratios.len() > 1 { json!(ratios[..2]) } else { json!(ratios.first()) } });
        }
        if nearest != kind {
            damping["kind"] = nearest.into();
            self.note(format!("{kind} damping becomes {nearest}"));
        }
        match self.model.dynamics.integrator {
            Integrator::Newmark { beta, gamma } if 2.0 * beta >= gamma => {}
            Integrator::Hht { .. } => {}
            _ => {
                analysis["integrator"] = "newmark".into();
                self.note("the integrator becomes newmark's average acceleration");
            }
        }
    }
}

/// The keys of the nearest law that OpenSees has. Concrete keeps its strength, its initial modulus and the area under
/// its curve; bars keep their stress at the strain `REACH`.
fn nearest_law(material: &Material, written: &Value) -> Value {
    const STRIPS: u32 = 600;
    let (properties, specimen) = (material.properties(), Specimen::new(material));
    let (strength, modulus) = (properties.strength, properties.modulus);
    let (ratio, stress) =
        (|value: f64| round_to_digits(value, 4), |value: f64| Stress::from_si(round_to_digits(value, 4)));
    if properties.family == Family::Steel {
        if written["law"] == "tendon" {
            return json!({ "law": "bilinear", "fy": written["fy"], "E": written["E"], "b": written["b"] });
        }
        let hardening = (specimen.respond(REACH).stress - strength) / (modulus * REACH - strength);
        return json!({ "law": "menegotto_pinto", "fy": written["fy"], "E": written["E"], "b": ratio(hardening.clamp(0.001, 0.5)) });
    }
    let (peak, end) = (2.0 * strength / modulus, properties.crushing_strain.unwrap_or(REACH));
    let strip = end / f64::from(STRIPS);
    let area: f64 = (0..STRIPS).map(|index| -specimen.respond(-strip * (f64::from(index) + 0.5)).stress * strip).sum();
    // What the straight fall must enclose.
    let falling = area - 2.0 / 3.0 * strength * peak;
    let (last_stress, last_strain) = match 2.0 * falling / (end - peak) - strength {
        last if last > 0.0 && properties.crushing_strain.is_none() => (last.min(strength), end),
        _ => (0.0, peak + (2.0 * falling / strength).max(0.1 * peak)),
    };
    json!({ "law": "kent_park", "fc": stress(strength), "eps0": ratio(peak), "fcu": stress(last_stress), "epscu": ratio(last_strain) })
}

/// A material's keys in words, such as `bilinear (fy 1470 MPa, E 196 GPa, b 0.03)`.
fn describe(material: &Value) -> String {
    let keys = material.as_object().into_iter().flatten().filter(|(key, _)| *key != "law");
    let keys =
        keys.map(|(key, value)| format!("{key} {}", value.as_str().map_or_else(|| value.to_string(), str::to_owned)));
    format!("{} ({})", material["law"].as_str().unwrap_or_default(), Vec::from_iter(keys).join(", "))
}
