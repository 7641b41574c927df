//! The materials of a designed model: the building's strengths under the laws that it chooses.

use pcframe_design::trial::Brief;
use pcframe_files::{Diagnostic, Within};
use serde_json::{Value, json};

use super::file::Materials;
use super::quantities::stress;

/// The laws to choose from, the default first.
const CONCRETE: [&str; 3] = ["nakatsuka", "mander", "kent_park"];
const CALIBRATED_CONCRETE: [&str; 3] = ["mander", "nakatsuka", "kent_park"];
const BAR: [&str; 3] = ["ramberg_osgood", "menegotto_pinto", "bilinear"];
const TENDON: [&str; 3] = ["tendon", "menegotto_pinto", "bilinear"];

pub(super) fn materials(given: &Materials, brief: &Brief, has_rules: bool) -> Result<Value, Diagnostic> {
    let concretes = if has_rules { CALIBRATED_CONCRETE } else { CONCRETE };
    let concrete = |fc| material(concretes, &given.concrete_law, json!({ "fc": stress(fc) })).within("concrete_law");
    let steel = |laws, chosen, fy, modulus| material(laws, chosen, json!({ "fy": stress(fy), "E": modulus }));
    let mut bar = steel(BAR, &given.bar_law, brief.bar_yield, "2.1e6 kgf/cm2").within("bar_law")?;
    if let Some(fu) = given.bar_fu {
        let place = |requirement| Diagnostic::new(format!("bar_fu must be {requirement}")).within("bar_fu");
        if bar["law"] != "ramberg_osgood" || bar.get("fu").is_some() {
            return Err(place("left out unless the bars are ramberg_osgood with no fu of their own"));
        } else if fu.si() < brief.bar_yield {
            return Err(place("at least bar_fy"));
        }
        bar["fu"] = stress(fu.si());
    }
    Ok(json!({
        "column": concrete(brief.columns.fc)?,
        "beam": concrete(brief.beams.fc)?,
        "bar": bar,
        "tendon": steel(TENDON, &given.tendon_law, brief.beams.tendon_yield, "2.0e6 kgf/cm2").within("tendon_law")?,
    }))
}

/// The `chosen` law with the keys that the `design` gives. The model checks any others.
fn material(laws: [&str; 3], chosen: &Option<Value>, design: Value) -> Result<Value, Diagnostic> {
    let keys = chosen.as_ref().and_then(Value::as_object);
    let law = chosen.as_ref().map_or(Some(laws[0]), |chosen| chosen.get("law").unwrap_or(chosen).as_str());
    let Some(law) = law else {
        let laws = laws.join(", ");
        return Err(Diagnostic::new(format!(
            "write one of {laws}, or an object with that as \"law\" and further keys"
        )));
    };
    if !laws.contains(&law) {
        return Err(Diagnostic::unknown("law", law, laws));
    }
    if let Some(key) = ["fc", "fy"].into_iter().find(|key| keys.is_some_and(|keys| keys.contains_key(*key))) {
        let message = "the design and the model share one strength; write it in \"materials\", such as \"beam_fc\"";
        return Err(Diagnostic::new(message).within(key));
    }
    let mut material = json!({ "law": law });
    for (key, value) in design.as_object().into_iter().chain(keys).flatten() {
        material[key] = value.clone();
    }
    Ok(material)
}

/// Where the building file holds what was passed through to this `pointer` of the model.
pub(super) fn place(pointer: &str) -> Option<String> {
    let (name, key) = pointer.strip_prefix("/materials/")?.split_once('/')?;
    let kind = if matches!(name, "column" | "beam") { "concrete" } else { name };
    (!matches!(key, "fc" | "fy")).then(|| format!("/materials/{kind}_law/{key}"))
}
