//! Bad input is refused before any run.

use super::*;

#[test]
fn each_mistake_gets_its_message_and_no_folder() {
    let scratch = workshop();
    scratch.write("still.txt", "0\n0\n0\n");
    edit(&scratch, "frame.json", "bad.json", |frame| frame["sections"]["beam"]["width"] = json!(55));
    let vary = |path: &str, values: Value| json!({ "vary": { "x": { "path": path, "values": values } } });
    let bond = json!({ "path": BOND, "values": [0.2, 0.8] });
    let still = json!({ "file": "still.txt", "dt": "0.01 s", "unit": "g" });
    let cases: &[(Value, &[&str])] = &[
        (json!({ "record": [] }), &["study.json", "\"records\""]),
        (json!({ "format": 2, "novel": 1 }), &["/format"]),
        (json!({ "models": [] }), &["/models", "empty"]),
        (json!({ "models": ["frame.json", "gone.json"] }), &["/models/1", "gone.json"]),
        (json!({ "models": ["frame.json", "frame.json"] }), &["twice"]),
        (json!({ "models": ["frame.json", "bad.json"] }), &["bad.json", "/sections/beam/width", "unit"]),
        (json!({ "records": ["el_centro_ns", "gone.AT2"] }), &["gone.AT2"]),
        (json!({ "records": [{ "file": "still.txt", "units": "g" }] }), &["/records/0/units", "\"unit\""]),
        (json!({ "record_options": { "tail": 5 } }), &["/record_options/tail", "unit"]),
        (json!({ "records": [still], "intensity": { "pga": ["1 g"] } }), &["still", "pga"]),
        (json!({ "intensity": { "pgv": ["50 kine", 75] } }), &["/intensity/pgv/1", "unit"]),
        (json!({ "intensity": { "pgv": ["-5 kine"] } }), &["above zero"]),
        (json!({ "intensity": { "PGV": ["5 kine"] } }), &["did you mean \"pgv\""]),
        (json!({ "intensity": { "scale": [1] }, "ida": {} }), &["/ida"]),
        (json!({ "ida": {}, "fragility": { "drift_limits": [2] } }), &["/fragility/drift_limits/0"]),
        (vary("/sections/*/tendons/*/bnod", json!([1])), &["/vary/x/path", "matches nothing", "\"bond\""]),
        (vary("/sections/*/tendon/*/bond", json!([1])), &["matches nothing", "\"tendons\""]),
        (vary("/sections/baem/like", json!(["column"])), &["matches nothing", "\"beam\""]),
        (vary("/frame/stories/3/height", json!(["4 m"])), &["matches nothing"]),
        (vary("frame.weight", json!(["1 kN"])), &["not a path"]),
        (vary(BOND, json!([])), &["empty"]),
        (vary("/sections/beam/width", json!(["50 cm", "-5 cm", "60 cm"])), &["/sections/beam", "x -5 cm"]),
        (json!({ "vary": { "scale": bond } }), &["/vary/scale", "column"]),
        (json!({ "vary": { "a": bond, "b": bond } }), &["/vary/b/path", "overwrites"]),
        (json!({ "vary": { "a": bond, "b": { "path": "/name", "values": ["x"], "with": "a" } } }), &["/vary/b/with"]),
        (json!({ "vary": { "a": bond }, "baseline": { "a": 0.5 } }), &["/baseline/a", "0.2, 0.8"]),
        (json!({ "vary": { "bond": bond }, "baseline": { "bnd": 0.2 } }), &["did you mean \"bond\""]),
        (
            json!({ "vary": { "a": bond, "b": { "path": "/name", "range": { "from": 1, "to": 2, "count": 1e8 } } } }),
            &["more than"],
        ),
    ];
    for (keys, words) in cases {
        write_study(&scratch, keys.clone());
        study(&scratch, "out", &[]).refuses(words);
        assert!(!scratch.path("out").exists(), "{keys}");
    }
    scratch.run(&["study", "frame.json", "--out", "out"]).refuses(&["this is a model"]);
    study(&scratch, "out", &["--shard", "3/3"]).refuses(&["0 to N - 1"]);
}

#[test]
fn init_keeps_a_file_that_was_edited() {
    let scratch = workshop();
    let edited = scratch.read("frame.json");
    scratch.run(&["init"]).refuses(&["frame.json", "--force"]);
    assert_eq!(scratch.read("frame.json"), edited);
}
