//! `export opensees`, as far as it can be checked without OpenSees; `scripts/compare_opensees.py` runs the scripts.

use serde_json::{Value, json};

use crate::support::{Outcome, Scratch, case, edited, repository_json};

fn export(edits: &[(&str, Value)]) -> Outcome {
    let model = edited(&repository_json("models/five_story/q01.json"), edits);
    Scratch::new().write("a.json", model.to_string()).run(&["export", "opensees", "a.json", "--record", "el_centro_ns"])
}

#[test]
fn the_script_holds_the_model_and_its_names_stay_text() {
    let script = export(&[("/name", json!("柱\"\"\"\nDT: float = 1\\"))]).succeeds().stdout;
    assert!(script.is_ascii());
    let lines = [
        r#"NAME: str = "\u67f1\"\"\"\u000aDT: float = 1\\""#,
        r#"    "strand": ("Steel01", 1.4709975e9, 1.96e11, 0.02),"#,
        "DT: float = 0.004",
        "SHAKING_STEPS: int = 3750",
    ];
    for expected in lines {
        assert!(script.lines().any(|line| line == expected), "{expected}");
    }
}

#[test]
fn what_opensees_cannot_express_is_refused_by_name() {
    export(&[("/frame/beam/hinges", json!("pc_trilinear"))]).refuses(&["pc_trilinear hinges"]);
    let plastic = json!({ "both": { "model": "elastic_plastic", "yield_moment": "1 MN*m" } });
    export(&[("/frame/beam/hinges", plastic)]).refuses(&["no hardening"]);
    export(&[("/materials/fc270/ft", json!("2 MPa"))]).refuses(&["kent_park with tension (material \"fc270\")"]);
    export(&[
        ("/materials/rebar", json!({ "law": "ramberg_osgood", "fy": "345 MPa" })),
        ("/sections/G4/tendons/0/bond", json!("eq_4.3-2")),
        ("/analysis/integrator", json!("wilson")),
        ("/analysis/damping", json!("modal")),
    ])
    .refuses(&["ramberg_osgood", "bond that falls", "wilson", "modal damping"]);
}

#[test]
fn the_script_says_how_its_hinges_are_damped_and_warns_where_that_differs() {
    let script = export(&[("/analysis/damping", json!("rayleigh_elastic_parts"))]).succeeds().stdout;
    assert!(script.contains("\nELASTIC_PARTS: bool = True") && script.contains("\nDIVIDED: list[list[int]] = []"));
    let divided = export(&[("/frame/beam/segments", json!(2))]).succeeds();
    assert!(divided.stdout.contains("\n    [2, 3],\n") && !divided.stderr.contains("divided member"));
    let pier = edited(&case("pier_8"), &[("/frame/stories/3/weight", json!("500 kN")), ("/export", json!("nearest"))]);
    let outcome = Scratch::new().write("a.json", pier.to_string()).run(&[
        "export",
        "opensees",
        "a.json",
        "--record",
        "el_centro_ns",
    ]);
    assert!(outcome.succeeds().stderr.contains("hinges of a divided member"));
}
