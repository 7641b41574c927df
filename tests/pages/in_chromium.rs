//! The pages in a real browser: no console message, no request, and users' names as text.

use serde_json::{Value, json};

use super::browser::{Browser, Visit};
use super::study;
use crate::support::Scratch;

pub(super) const SCRIPT: &str = "<script>alert(1)</script>";
pub(super) const IMAGE: &str = "\"><img src=x>";
pub(super) const FORMULA: &str = "=1+1";
pub(super) const JAPANESE: &str = "神戸 & {{ 7*7 }}";

/// Opens `folder/report.html`, which must show exactly these `figures` and hold these `texts`.
fn check(browser: &mut Browser, scratch: &Scratch, folder: &str, figures: &str, texts: &[&str]) {
    assert_eq!(browser.open(&scratch.path(&format!("{folder}/report.html"))), Visit::default(), "{folder}");
    assert_eq!(browser.evaluate("document.querySelectorAll('script, img, iframe, [onerror]').length"), 0);
    let drawn = "[...document.querySelectorAll('figure')].filter(f => f.querySelector('svg').getBBox().width > 0)";
    assert_eq!(browser.evaluate(&format!("{drawn}.map(f => f.id).join(' ')")), figures);
    let shown = browser.evaluate("document.body.innerText");
    for text in texts {
        assert!(shown.as_str().unwrap().contains(text), "{folder} does not show {text}");
    }

    let links = browser.evaluate("[...document.querySelectorAll('figure a')].map(a => a.getAttribute('href'))");
    assert_eq!(links.as_array().unwrap().len(), 2 * figures.split(' ').count());
    for link in links.as_array().unwrap().iter().filter_map(Value::as_str) {
        let file = scratch.read(&format!("{folder}/{link}"));
        if link.ends_with(".svg") {
            let parsed = format!("new DOMParser().parseFromString({}, 'image/svg+xml')", json!(file));
            assert_eq!(
                browser.evaluate(&format!("{parsed}.querySelectorAll('parsererror, script').length")),
                0,
                "{link}"
            );
        } else {
            for row in csv::ReaderBuilder::new().has_headers(false).from_reader(file.as_bytes()).records() {
                assert!(row.unwrap().iter().all(|cell| !cell.starts_with('=')), "{link} holds a formula");
            }
        }
    }
}

#[test]
#[cfg_attr(not(has_chromium), ignore = "needs Chromium")]
fn pages_open_offline_without_errors_and_keep_names_as_text() {
    let mut browser = Browser::start();
    let scratch = Scratch::new();

    // The faults that the pages must be free of are seen when they are there.
    scratch.write("faulty.html", "<script>console.error('seen')</script><img src=missing.png>");
    let faulty = browser.open(&scratch.path("faulty.html"));
    assert!(faulty.complaints.iter().any(|complaint| complaint.contains("seen")), "{faulty:?}");
    assert!(faulty.requests.len() == 1 && faulty.requests[0].ends_with("missing.png"), "{faulty:?}");

    let records = json!([{ "file": "el_centro_ns", "name": IMAGE }, { "file": "el_centro_ew", "name": FORMULA }]);
    let stripes = json!({
        "name": SCRIPT,
        "models": [{ "name": SCRIPT, "file": "frame.json" }, { "name": FORMULA, "file": "frame.json" }],
        "vary": { JAPANESE: { "path": "/frame/weight", "values": ["780 kN", "900 kN"], "labels": ["a", IMAGE] } },
        "records": records,
        "intensity": { "scale": [1, 2, 100] },
        "baseline": { "model": FORMULA },
    });
    study(&scratch, stripes, &["stripes"]).succeeds();
    let figures = "comparison drift-by-record peak-ratio-by-record mean-ratio-by-record drift-median peak-ratio \
                   mean-ratio drift-by-variant residual-drift hinge-rotation floor-acceleration models parameter-1 \
                   drift-by-intensity spectra";
    check(
        &mut browser,
        &scratch,
        "stripes",
        figures,
        &[SCRIPT, IMAGE, FORMULA, JAPANESE, "drift limit", "Warnings about the inputs"],
    );

    let ida = json!({
        "records": records,
        "vary": { SCRIPT: { "path": "/frame/weight", "values": ["780 kN", "900 kN"] } },
        "ida": { "start": "1 g", "growth": 2.5, "tolerance": 0.3, "fill": 0 },
        "fragility": { "drift_limits": ["1/50"] },
    });
    study(&scratch, ida, &["ida"]).succeeds();
    check(
        &mut browser,
        &scratch,
        "ida",
        "ida-curves ida-median fragility fragility-by-limit spectra",
        &[SCRIPT, IMAGE],
    );

    let mut frame: Value = serde_json::from_str(&scratch.read("frame.json")).unwrap();
    frame["name"] = json!(SCRIPT);
    frame["analysis"]["duration"] = json!("3 s");
    scratch.write("named.json", frame.to_string());
    scratch.run(&["run", "named.json", "--record", "el_centro_ns", "--scale", "2", "--out", "run"]).succeeds();
    let figures = "frame profiles drift-history acceleration-history story-loops hinge-loops energy";
    check(&mut browser, &scratch, "run", figures, &[SCRIPT, "story 1 beam 1 left", "Damping"]);

    scratch.run(&["pushover", "named.json", "--drift", "2%", "--out", "push"]).succeeds();
    check(&mut browser, &scratch, "push", "base-shear story-shear", &[SCRIPT, "order of yielding", "P-delta"]);
    scratch.run(&["section", "named.json", "beam", "--layers", "20", "--out", "section"]).succeeds();
    check(&mut browser, &scratch, "section", "moment-curvature shares cycles interaction", &["tendon yield"]);
    scratch.run(&["record", "el_centro_ns", "--out", "record"]).succeeds();
    check(&mut browser, &scratch, "record", "history spectrum", &["Arias intensity"]);
}
