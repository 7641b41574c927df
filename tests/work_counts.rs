//! The work of the reference runs, which guards their speed without a clock.

use pcframe_frame::Width;

use crate::support::{Outcome, Scratch, number, repository};

#[test]
fn the_reference_runs_take_their_usual_work() {
    for (frame, passes, factorizations) in [
        ("five_elastic", 3760.0, 2.0),
        ("five_q01", 7398.0, 591.0),
        ("five_q03_unbonded", 7377.0, 620.0),
        ("five_elongating", 7374.0, 614.0),
        ("three_bays", 8179.0, 1484.0),
        ("twelve_gravity_pdelta", 7461.0, 396.0),
    ] {
        let model = repository("tests/data/frames").join(frame).with_extension("json");
        for width in Width::available() {
            let arguments = ["run", model.to_str().unwrap(), "--record", "el_centro_ns", "--scale", "2.425", "--json"];
            let work =
                &Outcome::of(Scratch::new().command(&arguments).env("PCFRAME_SIMD", width.to_string())).json()["work"];
            let count = |key: &str| number(&work[key]);
            // 3750 time steps after 10 of gravity, with no recovery. Rounding may tip a few steps over the tolerance.
            assert_eq!([count("steps"), count("line_searches"), count("halvings")], [3760.0, 0.0, 0.0], "{frame}");
            assert!((count("iterations") / passes - 1.0).abs() < 0.002, "{frame} on {width}: {work}");
            assert!((count("factorizations") / factorizations - 1.0).abs() < 0.02, "{frame} on {width}: {work}");
        }
    }
}
