//! Seeded random frames, with and without rules and links, each typed in several ways.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::assert_alike;
use crate::support::{Scratch, analyze, assert_close, edited, number, shake};

#[derive(Clone, Debug)]
struct Frame {
    spans: Vec<f64>,
    heights: Vec<f64>,
    rules: bool,
    damping: &'static str,
    base: &'static str,
    rigid_zones: bool,
    leaning: bool,
    tendons: bool,
    /// The layout and the device of a brace in the first bay.
    brace: Option<(&'static str, &'static str)>,
}

/// How it is written.
#[derive(Clone, Copy, Default)]
struct Typing {
    mirrored: bool,
    divided: bool,
    /// In other units, and with every member listed.
    spelt_out: bool,
    p_delta: bool,
}

fn frames() -> impl Strategy<Value = Frame> {
    let sizes =
        |range: std::ops::Range<u32>, count| prop::collection::vec(range.prop_map(|own| f64::from(own) / 4.0), count);
    let damping = select(&["", "", "initial_stiffness", "tangent_stiffness", "modal", "elastic_parts"][..]);
    let base = select(&["fixed", "pinned", "springs", "foundation"][..]);
    let brace = prop::option::of((select(&["diagonal", "shear"][..]), select(&["steel", "fluid"][..])));
    (sizes(16..40, 1..4), sizes(12..18, 1..4), damping, base, brace, any::<[bool; 4]>()).prop_map(
        |(spans, heights, damping, base, brace, [rules, rigid_zones, leaning, tendons])| Frame {
            spans,
            heights,
            rules,
            damping,
            base,
            rigid_zones,
            leaning,
            tendons,
            brace,
        },
    )
}

impl Frame {
    fn file(&self, typing: Typing) -> Value {
        let length =
            |metres: f64| if typing.spelt_out { format!("{} mm", 1e3 * metres) } else { format!("{metres} m") };
        let hoops = json!({ "bar": "D13", "pitch": "10 cm", "fy": "345 MPa", "cover": "4 cm" });
        let section = |width: f64, depth: f64, bars: &str| {
            let bars = json!([{ "material": "s", "area": bars, "cover": "6 cm" }]);
            json!({ "width": length(width), "depth": length(depth), "concrete": "c", "bars": bars, "hoops": hoops })
        };
        // Under rules the hinges are left to them.
        let member = |section: &str, ends: &[&str], count: usize| {
            let mut member = json!({ "section": section });
            if !self.rules {
                member["hinges"] = Value::Object(ends.iter().map(|end| ((*end).to_owned(), json!("fiber"))).collect());
            }
            if typing.divided && section != "C" {
                member["segments"] = json!(3);
            }
            if typing.spelt_out { json!(vec![member; count]) } else { member }
        };
        let (bays, width) = (self.spans.len(), self.spans.iter().sum::<f64>());
        let mut stories = Vec::new();
        for &height in &self.heights {
            let beam = member("G", &["left", "right"], bays);
            let mut story = json!({ "height": length(height), "weight": format!("{} kN", 60.0 * width), "beam": beam });
            story["column"] = member("C", &["bottom", "top"], bays + 1);
            // Mass along a beam would move with it between its opening hinges, and so differently from its joints.
            (story["mass"], story["joints"]) = (json!("0 t"), json!({ "horizontal_mass": "25 t" }));
            if self.leaning {
                story["leaning_weight"] = json!("300 kN");
            }
            if self.tendons {
                story["tendons"] = json!([{ "material": "p", "area": "6 cm2", "stress": "900 MPa", "depth": "30 cm" }]);
            }
            if let Some((layout, device)) = self.brace {
                let bay = if typing.mirrored { bays } else { 1 };
                story["braces"] =
                    json!([{ "device": device, "bay": bay, "layout": layout, "mirrored": typing.mirrored }]);
            } else if typing.divided {
                let (beams, column) = (vec![Value::Null; bays], member("C", &["bottom"], bays + 1));
                stories
                    .push(json!({ "height": length(0.4 * height), "weight": "0 kN", "column": column, "beam": beams }));
                (story["height"], story["column"]) = (json!(length(0.6 * height)), member("C", &["top"], bays + 1));
            }
            stories.push(story);
        }
        let mut spans = Vec::from_iter(self.spans.iter().map(|span| length(*span)));
        if typing.mirrored {
            spans.reverse();
        }
        let mut frame =
            json!({ "spans": spans, "vertical_mass": false, "rigid_zones": self.rigid_zones, "stories": stories });
        match self.base {
            "springs" => frame["base"] = json!({ "vertical": "900 kN/mm", "rotation": "100000 kN*m" }),
            "foundation" => {
                (frame["base"], frame["foundation_beam"]) = (json!("pinned"), member("F", &["left", "right"], bays))
            }
            word => frame["base"] = json!(word),
        }
        let mut file = json!({
            "materials": {
                "c": { "law": "mander", "fc": "30 MPa" },
                "s": { "law": "ramberg_osgood", "fy": "345 MPa", "fu": "490 MPa" },
                "p": { "law": "tendon", "fy": "1580 MPa" },
            },
            "sections": { "C": section(0.6, 0.6, "5-D25"), "G": section(0.4, 0.7, "4-D25"), "F": section(0.5, 0.9, "5-D25") },
            "devices": {
                "steel": { "law": "bilinear", "stiffness": "20 kN/mm", "yield_force": "100 kN", "hardening": 0.02 },
                "fluid": { "law": "viscous", "stiffness": "100 kN/mm", "force": "100 kN", "velocity": "0.2 m/s" },
            },
            "frame": frame,
            "analysis": { "duration": "3 s", "p_delta": typing.p_delta },
        });
        if self.rules {
            file["rules"] = json!("calibrated");
        }
        if !self.damping.is_empty() {
            file["analysis"]["damping"] = json!(self.damping);
        }
        file
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(22), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::with_cases(24) })]

    #[test]
    fn a_mirrored_frame_gives_the_mirrored_answer(frame in frames()) {
        let typing = Typing { p_delta: true, ..Typing::default() };
        let (file, mirrored) = (frame.file(typing), frame.file(Typing { mirrored: true, ..typing }));
        let (ahead, reversed) = (shake(&file, &[]), shake(&mirrored, &["--reverse"]));
        assert_alike("run", &ahead, &reversed, 1e-3);
        assert_close("drift", -number(&reversed["stories"][0]["drift_min"]), number(&ahead["stories"][0]["drift_max"]), 1e-3);
        let push = |file, drift| analyze(file, &["pushover", drift, "--step", "0.001"]);
        let (right, left) = (push(&file, "--drift=0.02"), push(&mirrored, "--drift=-0.02"));
        for key in ["base_shear_peak_N", "mechanism_base_shear_N"] {
            assert_close(key, number(&left[key]), number(&right[key]), 1e-4);
        }
    }

    /// P-delta is left out, since a divided column rightly has that of its own bending too.
    #[test]
    fn a_divided_frame_keeps_its_answer(frame in frames()) {
        let [whole, pieces] = [false, true].map(|divided| shake(&frame.file(Typing { divided, ..Typing::default() }), &[]));
        assert_alike("divided", &whole, &pieces, 0.003);
    }

    #[test]
    fn a_frame_keeps_its_answer_when_it_is_spelt_out_or_resolved(frame in frames(), divided in any::<bool>()) {
        let typing = Typing { divided, p_delta: true, ..Typing::default() };
        let (file, scratch) = (frame.file(typing), Scratch::new());
        let result = shake(&file, &[]);
        assert_alike("spelt out", &result, &shake(&frame.file(Typing { spelt_out: true, ..typing }), &[]), 1e-4);
        let resolved = scratch.write("m.json", file.to_string()).run(&["check", "m.json", "--resolved"]).json();
        assert_alike("resolved", &result, &shake(&edited(&resolved, &[("/rules", Value::Null)]), &[]), 1e-6);
    }
}
