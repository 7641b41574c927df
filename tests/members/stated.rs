//! Hinges from stated numbers in a cantilever, worked by hand.

use serde_json::{Value, json};

use super::{HINGE, column, shear_at};
use crate::support::{Scratch, analyze, assert_close, edited, number, repository_json};

/// Its EI is 1e8 N m2, so a shear of 150 kN gives a moment of 300 kN m and a drift of 0.002.
fn cantilever(hinge: Value) -> Value {
    let section = json!({ "A": "1 m2", "I": "0.01 m4", "depth": "0.5 m" });
    edited(&column(), &[("/sections/C", section), ("/frame/stories/0/column/E", json!("10 GPa")), (HINGE, hinge)])
}

fn imk() -> Value {
    json!({
        "model": "imk", "yield_moment": "300 kN*m", "plastic_rotation": 0.02, "capping_ratio": 1.2,
        "post_capping_rotation": 0.06, "lambda": 0,
    })
}

#[test]
fn an_imk_hinge_follows_its_backbone_and_says_when_it_failed() {
    let result = analyze(&cantilever(imk()), &["pushover", "--drift", "0.002,0.02225,0.0512,0.1"]);
    // The drift is the hinge's rotation and the shear times (L^2/3 - l L)/EI for the member less the hinge's 0.25 m.
    let member = 2.0 * (2.0 / 3.0 - 0.25) / 1e8;
    let (cap, falling) = (0.25 * 3e-3 + 0.02, 180e3 / 0.06);
    let beyond = (180e3 - falling * (0.0512 - cap)) / (1.0 - falling * member);
    for (drift, shear) in [(0.002, 150e3), (0.02225, 180e3), (0.0512, beyond), (0.1, 30e3)] {
        assert_close("shear", shear_at(&result, drift), shear, 1e-4);
    }
    let hinge = &result["hinges"][0];
    assert_eq!((&result["status"], &hinge["failure"]), (&json!("completed"), &json!("capping")));
    assert_close("drift", number(&hinge["failure_roof_drift"]), 0.02225, 5e-3);
    assert_close("strength", number(&hinge["strength_left"]), 0.2 / 1.2, 1e-9);
    let index = (number(&hinge["rotation_peak_rad"]) + 0.05 * number(&hinge["energy_J"]) / 300e3) / cap;
    assert_close("Park-Ang", number(&hinge["park_ang"]), index, 1e-9);
}

#[test]
fn cycles_below_the_cap_fail_an_imk_hinge_by_deterioration() {
    let model = cantilever(edited(&imk(), &[("/lambda", json!(0.15)), ("/kappa_force", json!(0.7))]));
    let result = analyze(&model, &["pushover", "--drift", "0.012", "--cycles", "8"]);
    assert_eq!(result["hinges"][0]["failure"], "deterioration");
    assert!(shear_at(&result, 0.012) < 0.8 * 150e3);
}

#[test]
fn a_flag_hinge_returns_to_the_origin() {
    let model = cantilever(json!({ "model": "flag", "yield_moment": "300 kN*m", "beta": 0.4 }));
    let result = analyze(&model, &["pushover", "--drift", "0.02,0.01,0"]);
    assert_close("loading", shear_at(&result, 0.02), 150e3, 1e-4);
    assert_close("unloading", shear_at(&result, 0.01), 90e3, 1e-4);
    assert!(shear_at(&result, 0.0).abs() < 1.0);
}

/// With a hinge a third of the shear span long, the member's drift is the hinge's rotation.
#[test]
fn a_stated_takeda_envelope_is_the_members_own() {
    let envelope = json!({ "cracking_moment": "120 kN*m", "yield_moment": "300 kN*m", "yield_stiffness": 0.25, "hardening": 0.01 });
    let model = cantilever(json!({ "model": "takeda", "length": format!("{} m", 2.0 / 3.0), "envelope": envelope }));
    let result = analyze(&model, &["pushover", "--drift", "0.0008,0.008,0.02,0.018"]);
    let unloaded = 159e3 - 0.002 * 75e6 * (0.02_f64 / 0.0008).powf(-0.4);
    for (drift, shear) in [(0.0008, 60e3), (0.008, 150e3), (0.02, 159e3), (0.018, unloaded)] {
        assert_close("shear", shear_at(&result, drift), shear, 1e-4);
    }
}

#[test]
fn an_imk_hinge_takes_haseltons_equations_from_its_section() {
    let scratch = Scratch::new();
    scratch.write("a.json", edited(&column(), &[(HINGE, json!("imk"))]).to_string());
    let member = &scratch.run(&["check", "a.json", "--resolved"]).json()["frame"]["stories"][0]["column"];
    let hinge = &member["hinges"]["bottom"];
    // An axial ratio of 0.2, 0.8 % of hoops at four bar diameters, and 1.963 % of bars.
    let plastic = 0.12
        * 1.55
        * 0.16_f64.powf(0.2)
        * 0.34_f64.powf(0.43)
        * 0.54_f64.powf(0.3)
        * 0.66_f64.powf(0.8)
        * 2.27_f64.powf(0.1963);
    assert_close("stiffness", number(&member["stiffness_factor"]), -0.07 + 0.59 * 0.2 + 0.07 * 4.0, 1e-3);
    assert_close("plastic rotation", number(&hinge["plastic_rotation"]), plastic, 1e-3);
    assert_close("falling rotation", number(&hinge["post_capping_rotation"]), 0.1, 1e-9);
    assert_close("cap", number(&hinge["capping_ratio"]), 1.25 * 0.89_f64.powf(0.2) * 0.91_f64.powf(0.3), 1e-3);
}

fn resolved_hinge(model: &Value) -> Value {
    let resolved = Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json", "--resolved"]).json();
    resolved.pointer(HINGE).unwrap().clone()
}

#[test]
fn lambda_rests_on_haseltons_secant_whatever_is_stated() {
    let model = edited(&column(), &[(HINGE, json!("imk")), ("/frame/stories/0/column/E", json!("25 GPa"))]);
    let supplied = resolved_hinge(&model);
    let moment: f64 = supplied["yield_moment"].as_str().unwrap().split(' ').next().unwrap().parse().unwrap();
    assert!(supplied["yield_moment"].as_str().unwrap().contains("kN"), "{supplied}");
    let secant = (-0.07 + 0.59 * 0.2 + 0.07 * 4.0) * 25e9 * 0.5_f64.powi(4) / 12.0;
    let lambda = 170.7 * 0.27_f64.powf(0.2) * 0.1_f64.powf(0.2) * 1e3 * moment * 2.0 / (3.0 * secant);
    assert_close("lambda", number(&supplied["lambda"]), lambda, 1e-3);

    for key in ["yield_moment", "plastic_rotation", "post_capping_rotation", "capping_ratio", "lambda"] {
        let stated = edited(&model, &[(HINGE, json!({ "model": "imk", key: supplied[key] }))]);
        for factor in [Value::Null, json!(0.2), json!(2)] {
            let stiffened = edited(&stated, &[("/frame/stories/0/column/stiffness_factor", factor.clone())]);
            assert_eq!(resolved_hinge(&stiffened), supplied, "{key}, {factor}");
        }
    }
}

#[test]
fn stating_the_yield_moment_does_not_hasten_the_failure() {
    let [moment, right] =
        ["moment", "right"].map(|name| repository_json(&format!("tests/data/mechanics/imk_stated_{name}.json")));
    assert_close("lambda", number(&resolved_hinge(&moment)["lambda"]), 0.7734, 1e-3);
    for model in [moment, right] {
        let push = analyze(&model, &["pushover", "--drift", "1/100,1/50,1/33,1/25", "--cycles", "2"]);
        assert_close("failure", number(&push["hinges"][0]["failure_roof_drift"]).abs(), 0.038, 0.01);
    }
}

#[test]
fn a_number_in_the_wrong_measure_gets_one_warning() {
    let warnings =
        |model: &Value| Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json"]).succeeds().stderr;
    for (name, words) in [("lambda_65", "lambda is 65"), ("rotation_2", "plastic_rotation is 2")] {
        let printed = warnings(&repository_json(&format!("tests/data/mechanics/{name}.json")));
        assert!(printed.contains(words) && printed.contains("radians"), "{printed}");
    }
    let fiber = json!({ "failure": { "buckling_rotation": 0.04 } });
    let bilinear = json!({ "model": "elastic_plastic", "yield_moment": "300 kN*m" });
    for (hinge, pointer, slip) in [
        (imk(), "/plastic_rotation", json!([0.02, 0.5])),
        (imk(), "/plastic_rotation", json!("0.02 %")),
        (imk(), "/post_capping_rotation", json!(6)),
        (imk(), "/lambda_reloading", json!(30)),
        (imk(), "/lambda_unloading", json!(30)),
        (imk(), "/capping_ratio", json!(2)),
        (imk(), "/ultimate_rotation", json!(4)),
        (imk(), "/park_ang_beta", json!(5)),
        (bilinear, "/hardening", json!(0.5)),
        (fiber.clone(), "/failure/buckling_rotation", json!(0.9)),
        (fiber.clone(), "/failure/shear_rotation", json!(0.8)),
        (fiber.clone(), "/failure/hoop_fracture_strain", json!(1)),
        (fiber, "/failure/softening", json!(40)),
    ] {
        assert_eq!(warnings(&edited(&column(), &[(HINGE, hinge.clone())])), "");
        let printed = warnings(&edited(&column(), &[(HINGE, edited(&hinge, &[(pointer, slip)]))]));
        let key = pointer.rsplit('/').next().unwrap();
        assert!(printed.lines().count() == 1 && printed.contains(&format!("{key} is")), "{pointer}: {printed}");
    }
    let ends = [65, 70].map(|lambda| edited(&imk(), &[("/lambda", json!(lambda))]));
    let both = edited(&column(), &[("/frame/stories/0/column/hinges", json!({ "bottom": ends[0], "top": ends[1] }))]);
    assert_eq!(warnings(&both).lines().count(), 1);
}

#[test]
fn the_laws_export_as_their_counterparts() {
    let flag = json!({ "model": "flag", "yield_moment": "300 kN*m", "beta": 0.4, "hardening": 0.01 });
    let takeda = json!({ "model": "takeda", "envelope": { "yield_moment": "300 kN*m" } });
    for (hinge, law) in [
        (flag, r#"("SelfCentering", 1e8, 1000000.0, 300000.0, 0.4)"#),
        (takeda, r#"("Hysteretic", 300000.0, 0.003, "#),
        (imk(), r#"("IMKPeakOriented", 1e8, 0.08, 0.24, 1e9, 300000.0, 1.2, 0.2, "#),
        (edited(&imk(), &[("/loops", json!("pinching"))]), "1.0, 1.0, 0.5, 0.5)"),
    ] {
        let scratch = Scratch::new();
        scratch.write("a.json", cantilever(hinge).to_string());
        assert!(
            scratch.run(&["export", "opensees", "a.json", "--record", "el_centro_ns"]).succeeds().stdout.contains(law),
            "{law}"
        );
    }
}

#[test]
fn numbers_that_no_hinge_has_are_refused_at_their_place() {
    let takeda = |envelope| json!({ "model": "takeda", "envelope": envelope });
    for (hinge, words) in [
        (edited(&imk(), &[("/lambda", Value::Null)]), ["hinges/bottom", "\"lambda\" is missing"]),
        (edited(&imk(), &[("/capping_ratio", json!(0.5))]), ["bottom/capping_ratio", "between 1 and 3"]),
        (edited(&imk(), &[("/plastic_rotation", json!([1, 2, 3]))]), ["plastic_rotation", "3 entries"]),
        (json!({ "model": "flag", "yield_moment": "1 kN*m" }), ["hinges/bottom", "\"beta\" is missing"]),
        (
            takeda(json!({ "yield_moment": "1 kN*m", "yield_stiffness": 0.3 })),
            ["envelope/yield_stiffness", "cracking_moment"],
        ),
        (
            takeda(json!({ "yield_moment": "1 kN*m", "cracking_moment": "2 kN*m", "yield_stiffness": 0.3 })),
            ["envelope", "below the yield"],
        ),
    ] {
        Scratch::new().write("a.json", cantilever(hinge).to_string()).run(&["check", "a.json"]).refuses(&words);
    }
}
