//! No value in a model file leads to a panic or to a result that is not finite.

use pcframe_ground_motion::Record;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{Model, Shaking};

/// A small frame that uses most keys once it is resolved.
fn portal() -> Value {
    let hoops = json!({ "bar": "D13", "pitch": "10 cm", "cross_ties": 2, "fy": "295 MPa", "cover": "4 cm" });
    let bars = json!([{ "material": "bar", "area": "6-D25", "cover": "7 cm" }]);
    let tendons = json!([{ "material": "strand", "area": "12 cm2", "stress": "1000 MPa", "bond": 0.2 }]);
    let plastic = json!({ "model": "elastic_plastic", "yield_moment": "500 kN*m" });
    let written = json!({
        "materials": {
            "confined": { "law": "nakatsuka", "fc": "30 MPa" }, "plain": { "law": "kent_park", "fc": "36 MPa", "ft": "2 MPa" },
            "bar": { "law": "menegotto_pinto", "fy": "345 MPa" }, "strand": { "law": "tendon", "fy": "1500 MPa" },
        },
        "sections": {
            "C": { "width": "70 cm", "depth": "70 cm", "concrete": "confined", "hoops": hoops, "bars": bars },
            "G": { "width": "50 cm", "depth": "90 cm", "concrete": "plain", "bars": bars, "tendons": tendons },
        },
        "frame": { "spans": ["12 m"], "rigid_zones": 0.5, "stories": [{
            "height": "4 m", "weight": "600 kN", "joints": { "horizontal_load": "1 kN", "vertical_mass": "1 t" },
            "column": { "section": "C", "hinges": { "bottom": "fiber", "top": "takeda" } },
            "beam": { "section": "G", "segments": 2, "drape": { "mid_depth": "70 cm" }, "hinges": { "left": "pc_trilinear", "right": plastic } },
        }] },
    });
    Model::from_value("portal", &written).unwrap().resolved()
}

fn pointers(value: &Value, at: String, all: &mut Vec<String>) {
    value.as_object().into_iter().flatten().for_each(|(key, child)| pointers(child, format!("{at}/{key}"), all));
    value
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
        .for_each(|(key, child)| pointers(child, format!("{at}/{key}"), all));
    all.push(at);
}

/// Another number in the same unit where `value` is a number or a quantity, else `other`.
fn changed(value: &Value, factor: f64, other: Value) -> Value {
    let quantity = value.as_str().and_then(|text| text.split_once(' '));
    match (value.as_f64(), quantity.and_then(|(number, unit)| Some((number.parse::<f64>().ok()?, unit)))) {
        (Some(number), _) => json!(number * factor),
        (_, Some((number, unit))) => json!(format!("{:e} {unit}", number * factor)),
        _ => other,
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]
    #[test]
    fn any_value_gives_an_error_with_the_file_or_a_finite_result(
        place in any::<Index>(),
        factor in select(vec![0.0, -1.0, 1e-300, 1e-15, 1e-3, 0.1, 10.0, 1e3, 1e9, 1e15, 1e290]),
        other in select(vec![Value::Null, json!([]), json!({}), json!("C"), json!(true), json!([[1]]), json!(7)]),
    ) {
        let (mut file, mut places) = (portal(), Vec::new());
        pointers(&file, String::new(), &mut places);
        let value = file.pointer_mut(place.get::<String>(&places)).unwrap();
        *value = changed(value, factor, other);
        let record = Record::from_samples("pulse", 0.01, vec![0.0, 9.0, -9.0, 9.0, 0.0]).unwrap();
        match Model::from_value("a.json", &file).and_then(|model| model.run(&Shaking::new(&record, 1.0))) {
            Ok(result) => {
                let text = format!("{result:?}");
                prop_assert!(!text.contains("NaN") && !text.contains("inf"), "{}: {text}", place.get(&places));
            }
            Err(error) => prop_assert!(error.to_string().starts_with("a.json: ")),
        }
    }
}
