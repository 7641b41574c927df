//! The work of the reference runs, which guards their speed without a clock.

use pcframe_frame::Width;

use serde_json::json;

use crate::support::{Outcome, Scratch, edited, number, repository_json};

#[test]
fn the_reference_runs_take_their_usual_work() {
    // Passes and factorisations: by default, and with the tolerance stated.
    for (frame, usual, strict) in [
        ("five_elastic", [3760.0, 2.0], [3760.0, 2.0]),
        ("five_q01", [4461.0, 385.0], [7398.0, 591.0]),
        ("five_q03_unbonded", [4431.0, 377.0], [7377.0, 620.0]),
        ("five_elongating", [4643.0, 439.0], [7374.0, 614.0]),
        ("three_bays", [5549.0, 880.0], [8179.0, 1484.0]),
        ("twelve_gravity_pdelta", [4504.0, 320.0], [7461.0, 396.0]),
    ] {
        let (scratch, model) = (Scratch::new(), repository_json(&format!("tests/data/frames/{frame}.json")));
        scratch.write("usual.json", model.to_string());
        scratch.write("strict.json", edited(&model, &[("/analysis/tolerance", json!(1e-4))]).to_string());
        let widths = Width::available().map(|width| ("usual.json", usual, width));
        for (file, [passes, factorizations], width) in widths.chain([("strict.json", strict, Width::chosen().unwrap())])
        {
            let arguments = ["run", file, "--record", "el_centro_ns", "--scale", "2.425", "--json"];
            let work = &Outcome::of(scratch.command(&arguments).env("PCFRAME_SIMD", width.to_string())).json()["work"];
            let count = |key: &str| number(&work[key]);
            // 3750 time steps after 10 of gravity, with no recovery. Rounding may tip a few steps over the tolerance.
            assert_eq!([count("steps"), count("line_searches"), count("halvings")], [3760.0, 0.0, 0.0], "{frame}");
            assert!((count("iterations") / passes - 1.0).abs() < 0.002, "{frame} on {width}: {work}");
            assert!((count("factorizations") / factorizations - 1.0).abs() < 0.02, "{frame} on {width}: {work}");
        }
    }
}
