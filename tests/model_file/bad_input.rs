//! Mistakes in a model file, and files as editors save them.

use serde_json::{Value, json};

use crate::support::{Scratch, edited, repository, repository_json};

#[test]
fn each_mistake_gets_one_message_with_its_place_and_cure() {
    let model = repository_json("tests/data/frames/five_q01.json");
    let beam = "/frame/stories/1/beam";
    let mistakes: [(&str, Value, &str); 27] = [
        ("/sections/G1/widht", json!("60 cm"), "did you mean \"width\""),
        ("/materials/rebar/Fy", json!("345 MPa"), "did you mean \"fy\""),
        ("/materials/rebar/law", json!("menegoto_pinto"), "did you mean \"menegotto_pinto\""),
        ("/materials/fc270/fc", json!(27), "\"27 MPa\""),
        ("/materials/fc270/fc", json!("270 kg/cm2"), "\"kgf/cm2\""),
        ("/materials/fc270/epscu", json!(0.001), "greater than eps0"),
        ("/frame/spans/0", json!(15), "\"15 m\""),
        ("/frame/spans/0", json!("0 m"), "greater than zero"),
        ("/sections/G1/width", json!("-60 cm"), "greater than zero"),
        ("/sections/G1/depth", json!("1e300 m"), "physical size"),
        ("/sections/G1/bars/1/depth", json!("95 cm"), "inside the section"),
        ("/sections/G1/bars/0/area", json!("8-D24"), "unknown bar"),
        ("/sections/G1/bars/0/material", json!("fc270"), "is a concrete"),
        ("/sections/G1/tendons/0/depth", json!("-5 cm"), "inside the section"),
        ("/sections/G1/tendons/0/stress", json!("10200 MPa"), "below the yield stress"),
        ("/sections/G1/tendons/0/bond", json!(80), "between 0 and 1"),
        ("/sections/G1/core/concrete", json!("fc360core"), "did you mean \"fc360_core\""),
        ("/sections/G1/like", json!("G1"), "lead back"),
        ("/sections/G1/layers", json!(4_000_000_000_u64), "limit"),
        ("/frame/stories/0/weight", json!("79 t"), "\"tf\""),
        (&format!("{beam}/section"), json!("G9"), "unknown section"),
        (&format!("{beam}/hinges/right/axial"), json!("coupled"), "the same at both ends"),
        (&format!("{beam}/hinges/left/model"), json!("fibre"), "did you mean \"fiber\""),
        ("/frame/stories/1/column", json!(["C2"]), "give 2, one for each column line"),
        ("/analysis/damping/ratio", json!(3), "\"3 %\""),
        ("/analysis/duration", json!("1e9 s"), "limit"),
        ("/format", json!(2), "update pcframe"),
    ];
    let scratch = Scratch::new();
    for (pointer, value, cure) in mistakes {
        scratch.write("a.json", edited(&model, &[(pointer, value)]).to_string());
        let outcome = scratch.run(&["run", "a.json", "--record", "el_centro_ns", "--out", "out"]);
        assert_eq!(outcome.stderr.lines().count(), 1, "{pointer}: {}", outcome.stderr);
        outcome.refuses(&[&format!("a.json: {pointer}: "), cure]);
        assert!(!scratch.path("out").exists());
    }
}

#[test]
fn a_mistake_is_blamed_on_the_section_that_holds_it_and_not_on_one_that_is_like_it() {
    let edits = [("/sections/A", json!({ "like": "G" })), ("/sections/G/bars/0/cover", json!("8 m"))];
    let model = edited(&repository_json("models/portal.json"), &edits);
    Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json"]).refuses(&["/sections/G/bars/0/cover"]);
}

#[test]
fn a_frame_past_the_limits_is_refused_before_it_is_built() {
    let model = repository_json("models/portal.json");
    let wide = ("/frame/spans", json!(vec!["10 m"; 100]));
    for edits in
        [vec![("/frame/stories/0/repeat", json!(u64::MAX))], vec![wide, ("/frame/stories/0/repeat", json!(500))]]
    {
        let scratch = Scratch::new();
        scratch
            .write("a.json", edited(&model, &edits).to_string())
            .run(&["check", "a.json"])
            .refuses(&["/frame/stories", "limit"]);
    }
}

#[test]
fn missing_and_truncated_files_are_named() {
    let scratch = Scratch::new();
    scratch.run(&["modes", "a.json"]).refuses(&["a.json", "no such file"]);
    scratch.copy("models/portal.json", "a.json").run(&["run", "a.json", "--record", "gone.AT2"]).refuses(&["gone.AT2"]);
    scratch.write("cut.AT2", "PEER NGA STRONG MOTION DATABASE RECORD\nA site\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 500, DT= .0100 SEC\n");
    scratch.run(&["run", "a.json", "--record", "cut.AT2"]).refuses(&["cut.AT2"]);
    scratch
        .write("cut.json", &scratch.read("a.json")[..300])
        .run(&["check", "cut.json"])
        .refuses(&["cut.json: line", "cut short"]);
}

#[test]
fn a_value_in_a_doubtful_unit_is_warned_of() {
    let model = edited(&repository_json("models/five_story/q01.json"), &[("/frame/beam/E", json!("27.6 MPa"))]);
    let outcome = Scratch::new().write("a.json", model.to_string()).run(&["check", "a.json"]).succeeds();
    assert!(outcome.stderr.starts_with("warning: a.json: beams: E is 27.6 MPa"), "{}", outcome.stderr);
}

#[test]
fn a_file_from_a_japanese_windows_editor_reads_like_a_clean_one() {
    let clean = std::fs::read_to_string(repository("models/five_story/q01.json")).unwrap();
    let typed = clean
        .replace(" cm2", "㎠")
        .replace("70 cm", "７０　㎝")
        .replace("kgf/cm2", "kgf/cm²")
        .replace("C1", "柱１")
        .replace("bilinear", " Ｂilinear");
    let typed =
        format!("\u{FEFF}// ５層\n{}", typed.replace("\"G5\" }\n", "\"G5\", }, /* 屋上 */\n")).replace('\n', "\r\n");
    let scratch = Scratch::new();
    scratch
        .write("clean.json", clean)
        .write("骨組/五層.json", Vec::from_iter(typed.encode_utf16().flat_map(u16::to_le_bytes)));
    let [clean, typed] = ["clean.json", "骨組/五層.json"]
        .map(|file| scratch.run(&["pushover", file, "--drift", "0.5%", "--json"]).json());
    assert_eq!(clean, typed);
}

#[test]
fn a_guessed_code_page_is_announced_where_it_can_change_a_name() {
    let model = edited(&repository_json("models/portal.json"), &[("/name", json!("NAME"))]).to_string();
    let (before, after) = model.split_once("NAME").unwrap();
    let russian: &[u8] = b"\xCF\xEE\xF0\xF2\xE0\xEB\xFC\xED\xE0\xFF \xF0\xE0\xEC\xE0";
    let scratch = Scratch::new();
    scratch.write("a.json", [before.as_bytes(), russian, after.as_bytes()].concat());
    scratch.write("study.json", r#"{ "models": ["a.json"], "records": ["el_centro_ns"] }"#);
    assert_eq!(scratch.run(&["check", "a.json", "--resolved"]).json()["name"], "Портальная рама");
    for file in ["a.json", "study.json"] {
        assert!(scratch.run(&["check", file]).succeeds().stderr.contains("a.json: this is not UTF-8"), "{file}");
    }
    scratch.write("comment.json", [b"// ", russian, b"\n", model.as_bytes()].concat());
    assert_eq!(scratch.run(&["check", "comment.json"]).succeeds().stderr, "");
}
