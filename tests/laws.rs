//! A law reads the same keys wherever it serves.

use serde_json::{Value, json};

use crate::support::{Scratch, analyze, assert_close, number};

/// A stiff cantilever of 4 m on a base that turns by the device `law`.
fn on_a_base_of(mut law: Value) -> Value {
    law["stiffness"] = json!("400000 kN*m");
    json!({
        "sections": { "C": { "diameter": "2 m" } },
        "devices": { "d": law },
        "frame": {
            "spans": [], "base": { "rotation": "d" },
            "stories": [{ "height": "4 m", "weight": "500 kN", "column": { "section": "C", "E": "30 GPa" } }]
        },
        "analysis": { "p_delta": false }
    })
}

fn imk() -> Value {
    json!({
        "law": "imk", "yield_force": "400 kN*m", "plastic_rotation": 0.02, "post_capping_rotation": 0.1,
        "capping_ratio": 1.2, "lambda": 0
    })
}

/// The peak is the largest moment over the height.
#[test]
fn the_laws_of_hinges_serve_as_devices() {
    let takeda = json!({ "law": "takeda", "envelope": { "yield_moment": "400 kN*m" } });
    let plastic = json!({ "law": "elastic_plastic", "yield_force": "400 kN*m" });
    // Takeda's law hardens by 400 kN m a radian, over 0.04 less 0.001 at yield.
    for (law, moment) in [(imk(), 480e3), (takeda, 400e3 + 0.039 * 400e3), (plastic, 400e3)] {
        let result = analyze(&on_a_base_of(law), &["pushover", "--drift", "0.04", "--step", "0.0001"]);
        assert_close("peak", number(&result["base_shear_peak_N"]), moment / 4.0, 0.002);
    }
}

#[test]
fn a_law_that_cannot_serve_there_is_refused_with_those_that_can() {
    let mut along = on_a_base_of(imk());
    along["devices"]["d"]["stiffness"] = json!("60 kN/mm");
    let mut hinged = on_a_base_of(imk());
    hinged["frame"]["stories"][0]["column"]["hinges"] = json!("viscous");
    for (model, words) in
        [(along, ["/devices/d/law", "force per length", "bilinear"]), (hinged, ["/model", "a hinge", "fiber"])]
    {
        Scratch::new().write("m.json", model.to_string()).run(&["check", "m.json"]).refuses(&words);
    }
}

#[test]
fn a_flag_hinge_takes_its_beta_as_a_device_does() {
    let [plain, percent] = [json!(0.5), json!("50 %")].map(|beta| {
        let mut model = on_a_base_of(json!({ "law": "elastic" }));
        model["frame"]["stories"][0]["column"]["hinges"] =
            json!({ "bottom": { "model": "flag", "yield_moment": "400 kN*m", "beta": beta } });
        analyze(&model, &["pushover", "--drift", "0.02,0"])["base_shear_N"].clone()
    });
    assert_eq!(plain, percent);
    // It comes back along the plateau at half of 400/4 kN.
    assert!(plain.as_array().unwrap().iter().filter(|shear| (number(shear) - 50e3).abs() < 50.0).count() > 5);
}
