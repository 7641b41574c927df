//! `rules`, and what they supply to the materials.

use std::sync::LazyLock;

use pcframe_files::{Code, Warnings};
use pcframe_units::{Stress, round_to_digits};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::material::MaterialEntry;

/// A set of modelling rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rules {
    /// Cracked stiffness, hinge lengths, cyclic rules and loss of strength, fitted to tests of columns.
    Calibrated,
}

/// The fitted constants, which `scripts/fit_rules.py` writes. docs/rules.md gives their formulas.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Constants {
    pub stiffness: f64,
    pub stiffness_axial: f64,
    pub stiffness_span: f64,
    pub stiffness_yield: f64,
    pub hinge_length: f64,
    pub footing: f64,
    pub wedging: f64,
    pub bar_exponent: f64,
    pub pinching: f64,
    pub pinching_shear: f64,
    pub buckling: f64,
    pub shear: f64,
    pub shear_exponent: f64,
    pub hoop_fracture: f64,
    pub fatigue: f64,
    pub softening: f64,
}

pub(crate) static FITTED: LazyLock<Constants> =
    LazyLock::new(|| serde_json::from_str(include_str!("rules.json")).expect("the constants are part of the program"));

/// The file with a `law` for each material that lacks one, or `None` if it has no rules or nothing is lacking.
pub(crate) fn with_laws(file: &Value) -> Option<Value> {
    let materials = file.get("rules").filter(|rules| !rules.is_null()).and(file.get("materials"))?.as_object()?;
    let lawless = |material: &Value| material.is_object() && material.get("law").is_none();
    let mut completed = materials.values().any(lawless).then(|| file.clone())?;
    for (name, material) in completed["materials"].as_object_mut()?.iter_mut().filter(|(_, own)| lawless(own)) {
        let law = if material.get("fy").is_none() {
            "mander"
        } else if is_tendon(file, name, false) {
            "tendon"
        } else {
            "ramberg_osgood"
        };
        material["law"] = law.into();
    }
    Some(completed)
}

/// Whether any tendons within `value` are of the material `name`.
fn is_tendon(value: &Value, name: &str, in_tendons: bool) -> bool {
    match value {
        Value::Object(keys) if in_tendons => keys.get("material").is_some_and(|own| own == name),
        Value::Object(keys) => keys.iter().any(|(key, child)| {
            let lists_tendons = key.ends_with("tendons") && (child.is_array() || child.get("material").is_some());
            is_tendon(child, name, lists_tendons)
        }),
        Value::Array(items) => items.iter().any(|item| is_tendon(item, name, in_tendons)),
        _ => false,
    }
}

impl MaterialEntry {
    /// Fills in the cyclic rules, and the tensile strength of bars.
    pub fn calibrate(&mut self, constants: &Constants, warnings: &mut Warnings) {
        let (has_tension, wedging) =
            match self {
                Self::KentPark(keys) => (keys.ft.is_some(), &mut keys.wedging),
                Self::Nakatsuka(keys) | Self::Mander(keys) => (keys.ft.is_some(), &mut keys.wedging),
                Self::RambergOsgood(keys) => {
                    keys.n.get_or_insert(constants.bar_exponent);
                    if keys.fu.is_none() {
                        let fu = Stress::from_si(round_to_digits(keys.fy.si() + (0.5 * keys.fy.si()).min(250e6), 4));
                        warnings.add(Code::Assumed, format_args!(
                        "its tensile strength is assumed to be {fu}; give \"fu\" (in a building, materials.bar_fu)"
                    ));
                        keys.fu = Some(fu);
                    }
                    return;
                }
                _ => return,
            };
        if has_tension {
            warnings.add(
                Code::Modelling,
                "the rules allow for cracking, and give concrete with \"ft\" no wedging; leave \"ft\" out",
            );
        } else {
            wedging.get_or_insert(constants.wedging);
        }
    }
}
