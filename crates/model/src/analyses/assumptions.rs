//! The modelling choices of a model in words, as the methods of a paper state them.

use std::collections::BTreeSet;

use pcframe_units::round_to_digits;
use serde_json::Value;

use crate::model::Model;
use crate::results::link::LinkKind::{self, ColumnTendon, FloorTendon, LeaningColumn};

/// A value as a sentence shows it.
fn shown(value: &Value) -> String {
    let pair = |(key, value): (&String, &Value)| format!("{} {}", key.replace('_', " "), shown(value));
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => round_to_digits(number.as_f64().unwrap_or_default(), 4).to_string(),
        Value::Array(items) => Vec::from_iter(items.iter().map(shown)).join(" and "),
        Value::Object(keys) => Vec::from_iter(keys.iter().map(pair)).join(", "),
        other => other.to_string(),
    }
}

fn percent(value: &Value) -> String {
    match value {
        Value::Array(items) => Vec::from_iter(items.iter().map(percent)).join(" and "),
        other => format!("{} %", round_to_digits(100.0 * other.as_f64().unwrap_or_default(), 4)),
    }
}

/// One item, or each of a list.
fn each(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

fn values(object: &Value) -> impl Iterator<Item = &Value> {
    object.as_object().into_iter().flat_map(|keys| keys.values())
}

/// The different ones of `words` in order, or `None` if there are none.
fn distinct(words: impl Iterator<Item = String>, between: &str) -> Option<String> {
    Some(Vec::from_iter(BTreeSet::from_iter(words)).join(between)).filter(|text| !text.is_empty())
}

fn damping(damping: &Value) -> String {
    let kind = damping["kind"].as_str().unwrap_or_default();
    let ratio = percent(&damping["ratio"]);
    let at = match (&damping["periods"], &damping["modes"]) {
        (Value::Null, Value::Null) if kind == "rayleigh_elastic_parts" => {
            "in the first sway mode, and in the second or at a fifth of its period".to_owned()
        }
        (Value::Null, Value::Null) if kind.starts_with("rayleigh") => "in the first two sway modes".to_owned(),
        (Value::Null, Value::Null) => "in the first sway mode".to_owned(),
        (Value::Null, modes) => format!("in mode {}", shown(modes)),
        (periods, _) => format!("at {}", shown(periods)),
    };
    match kind {
        "modal" => format!("modal, {ratio} of critical"),
        "rayleigh" => format!("Rayleigh, on mass and initial stiffness, {ratio} of critical {at}"),
        "rayleigh_tangent" => format!("Rayleigh, on mass and tangent stiffness, {ratio} of critical {at}"),
        "rayleigh_elastic_parts" => {
            format!("Rayleigh, on mass and on the members' elastic parts, {ratio} of critical {at}")
        }
        "elastic_parts" => {
            format!("proportional to stiffness, on the members' elastic parts, {ratio} of critical {at}")
        }
        _ => format!("proportional to {}, {ratio} of critical {at}", kind.replace('_', " ")),
    }
}

fn stepping(analysis: &Value) -> String {
    let integrator = &analysis["integrator"];
    let rule = match integrator["kind"].as_str() {
        Some("wilson") => format!("Wilson's method (theta {})", shown(&integrator["theta"])),
        Some("hht") => format!("the HHT method (alpha {})", shown(&integrator["alpha"])),
        _ => format!("Newmark's method (beta {}, gamma {})", shown(&integrator["beta"]), shown(&integrator["gamma"])),
    };
    let part =
        analysis["duration"].as_str().map_or(String::new(), |time| format!(", over the first {time} of a record"));
    let found =
        (analysis["dt"] == "auto").then(|| "halved for each run until its peak drifts settle within 0.5 %,".to_owned());
    format!("{} by {rule}{part}", found.unwrap_or_else(|| shown(&analysis["dt"])))
}

fn hinges(frame: &Value, member: &str) -> String {
    let members = || each(&frame["stories"]).iter().flat_map(|story| each(&story[member])).filter(|own| !own.is_null());
    let hinges = || members().flat_map(|own| values(&own["hinges"])).filter(|hinge| hinge["model"].is_string());
    let models = hinges().map(|hinge| match hinge["axial"].as_str() {
        Some(axial) => format!("{} (axially {axial})", shown(&hinge["model"])),
        None => shown(&hinge["model"]),
    });
    let Some(models) = distinct(models, " and ") else { return "none: they stay elastic".to_owned() };
    let (count, ends) = (hinges().count(), 2 * members().count());
    let place = if count == ends { "at every end" } else { "at some ends, the others elastic" };
    let ratios = Vec::from_iter(hinges().filter_map(|hinge| hinge["length_ratio"].as_f64()));
    let ends = [f64::min, f64::max].map(|pick| ratios.iter().copied().reduce(pick).map(|end| round_to_digits(end, 2)));
    let length = match ends {
        [Some(least), Some(most)] if ratios.len() == count && least < most => {
            format!(", {least} to {most} depths long")
        }
        [Some(least), _] if ratios.len() == count => format!(", {least} depths long"),
        _ => String::new(),
    };
    format!("{models} {place}{length}")
}

impl Model {
    /// A title and a phrase for each choice that a reader needs to judge the results.
    #[doc(hidden)]
    pub fn assumptions(&self) -> Vec<(&'static str, String)> {
        let model = self.resolved();
        let (frame, analysis) = (&model["frame"], &model["analysis"]);
        let laws = |key: &str| distinct(values(&model[key]).map(|part| shown(&part["law"])), ", ");
        let stated = |value: &Value| (!value.is_null()).then(|| shown(value));
        let p_delta = if analysis["p_delta"] == true { "included" } else { "left out" };
        let joints = match frame["rigid_zones"].as_f64().unwrap_or(f64::from(frame["rigid_zones"] == true)) {
            0.0 => "members meet on their centre lines".to_owned(),
            1.0 => "rigid up to the faces of the members".to_owned(),
            _ => format!("rigid over {} of their size", percent(&frame["rigid_zones"])),
        };
        let beam = if frame["foundation_beam"].is_null() { "" } else { ", with a foundation beam" };
        let places = |kinds: &'static [(LinkKind, &str)]| {
            kinds.iter().filter(|own| self.links.iter().any(|link| link.kind == own.0)).map(|own| own.1.to_owned())
        };
        let first = self.first_damping;
        let left = (first.ratio < 0.95 * first.nominal).then(|| {
            format!("; links draw none on their stiffness, so the first sway mode has {:.1} %", 100.0 * first.ratio)
        });
        let all = [
            ("Damping", Some(damping(&analysis["damping"]) + &left.unwrap_or_default())),
            ("P-delta", Some(p_delta.to_owned())),
            ("Time step", Some(stepping(analysis))),
            ("Beam hinges", Some(hinges(frame, "beam")).filter(|_| !self.spans().is_empty())),
            ("Column hinges", Some(hinges(frame, "column"))),
            (
                "Rules",
                Some(stated(&model["rules"]).unwrap_or("none: laws and stiffnesses are those of the file".into())),
            ),
            ("Material laws", laws("materials")),
            ("Devices", laws("devices")),
            ("Joints", Some(joints)),
            ("Base", Some(stated(&frame["base"]).unwrap_or("fixed".into()) + beam)),
            (
                "Unbonded tendons",
                distinct(places(&[(FloorTendon, "through floors"), (ColumnTendon, "up the columns")]), " and "),
            ),
            ("Leaning column", distinct(places(&[(LeaningColumn, "included")]), "")),
            (
                "Collapse",
                Some(format!("a story drift of {}, or a crushed column", percent(&analysis["collapse_drift"]))),
            ),
        ];
        all.into_iter().filter_map(|(title, phrase)| Some((title, phrase?))).collect()
    }
}
