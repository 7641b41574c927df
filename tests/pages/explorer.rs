//! The explorer, worked with a mouse in Chromium.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::browser::{Browser, Visit};
use super::in_chromium::{FORMULA, IMAGE, JAPANESE, SCRIPT};
use super::study;
use crate::support::Scratch;

type Row = BTreeMap<String, String>;

fn rows(text: &str) -> Vec<Row> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn drift(run: &Row) -> f64 {
    run["drift_peak"].parse().unwrap()
}

fn text(browser: &mut Browser, selector: &str) -> String {
    browser.evaluate(&format!("document.querySelector({}).textContent", json!(selector))).as_str().unwrap().to_owned()
}

fn listed(browser: &mut Browser) -> Value {
    browser.evaluate("[...document.querySelectorAll('#table td:first-child')].map(cell => cell.textContent)")
}

#[test]
#[cfg_attr(not(has_chromium), ignore = "needs Chromium")]
fn runs_are_filtered_sorted_opened_and_saved_offline_with_names_as_text() {
    let mut browser = Browser::start();
    let scratch = Scratch::new();
    let keys = json!({
        "name": SCRIPT,
        "vary": { JAPANESE: { "path": "/frame/weight", "values": ["700 kN", "1000 kN"], "labels": [SCRIPT, "<!--"] } },
        "records": [{ "file": "el_centro_ns", "name": IMAGE }, { "file": "el_centro_ew", "name": FORMULA }],
        "intensity": { "scale": [1, 2, 100] },
        "baseline": { JAPANESE: SCRIPT },
    });
    study(&scratch, keys, &["my results"]).succeeds();
    let runs = rows(&scratch.read("my results/runs.csv"));
    assert_eq!(browser.open(&scratch.path("my results/explore.html")), Visit::default());
    assert_eq!(text(&mut browser, "#count"), "12 of 12 runs");
    let shown = browser.evaluate("document.body.innerText");
    assert!([SCRIPT, IMAGE, FORMULA, JAPANESE].iter().all(|name| shown.as_str().unwrap().contains(name)));

    // The statuses are "completed" and "collapsed", in that order.
    browser.click("#filters [data-field=status] label:last-child input");
    let mut standing = Vec::from_iter(runs.iter().filter(|run| run["status"] == "completed"));
    assert_eq!((text(&mut browser, "#count"), standing.len()), ("8 of 12 runs".to_owned(), 8));
    standing.sort_by(|a, b| drift(b).total_cmp(&drift(a)));
    for _ in 0..2 {
        browser.click("#table th[data-field=drift_peak]");
    }
    assert_eq!(listed(&mut browser), json!(Vec::from_iter(standing.iter().map(|run| &run["run"]))));

    let saved = browser.download("#save-csv", &scratch.path("selection.csv"));
    let value = |cell: &String| cell.parse().map_or(json!(cell), |number: f64| json!(number));
    let values = |run: &Row| Vec::from_iter(run.values().map(value));
    assert!(saved.starts_with('\u{feff}') && saved.contains("'=1+1"));
    assert_eq!(Vec::from_iter(rows(&saved).iter().map(values)), Vec::from_iter(standing.iter().copied().map(values)));

    // A row opens its run, whose mark then shows where to point at it in each plot.
    browser.click("#table tbody tr:first-child");
    let title = format!("Run {}", standing[0]["run"]);
    assert_eq!(text(&mut browser, "#run-title"), title);
    let command = shlex::split(&text(&mut browser, "#command")).unwrap();
    let repeated = scratch.run(&Vec::from_iter(command[1..].iter().map(String::as_str).chain(["--json"]))).json();
    assert!(repeated["stories"].as_array().unwrap().iter().any(|story| story["drift_peak"] == drift(standing[0])));
    let marker = browser.point("#scatter .mark", [0.5, 0.5]);
    let along = "(line => (at => [at.x, at.y])(line.getPointAtLength(0.93 * line.getTotalLength())\
                 .matrixTransform(line.getScreenCTM())))(document.querySelector('#parallel .mark'))";
    for point in [marker, serde_json::from_value(browser.evaluate(along)).unwrap()] {
        browser.click("#table tbody tr:last-child");
        assert_ne!(text(&mut browser, "#run-title"), title);
        browser.mouse("mouseMoved", point);
        assert!(text(&mut browser, "#tip").starts_with(&format!("{title}\n{JAPANESE}")));
        browser.drag(point, point);
        assert_eq!(text(&mut browser, "#run-title"), title);
    }
    assert!(browser.evaluate("document.querySelectorAll('#profile circle').length").as_u64() >= Some(9));

    browser.evaluate(
        "(list => { list.value = 'record'; list.dispatchEvent(new Event('change')) })(document.getElementById('x'))",
    );
    for view in ["scatter", "parallel"] {
        let svg = browser.download(&format!("#save-{view}"), &scratch.path(&format!("{view}.svg")));
        let parsed = format!("new DOMParser().parseFromString({}, 'image/svg+xml')", json!(svg));
        assert_eq!(browser.evaluate(&format!("{parsed}.querySelectorAll('parsererror, script, img').length")), 0);
        assert!(browser.evaluate(&format!("{parsed}.documentElement.textContent")).as_str().unwrap().contains(IMAGE));
    }

    browser.click("#reset");
    let [top, middle] = [0.01, 0.5].map(|down| browser.point("#parallel [data-field=record] .overlay", [0.5, down]));
    browser.drag(top, middle);
    let first = runs.iter().filter(|run| run["record"] == runs[0]["record"]).count();
    assert_eq!(text(&mut browser, "#count"), format!("{first} of 12 runs"));
    assert_eq!(browser.evaluate("document.querySelectorAll('img, iframe, [onerror]').length"), 0);
    assert_eq!(browser.visit(), Visit::default());
}

/// The rows of a small study are repeated, since only their number matters.
#[test]
#[cfg_attr(not(has_chromium), ignore = "needs Chromium")]
fn a_study_of_more_than_ten_thousand_runs_says_how_it_was_sampled() {
    let mut browser = Browser::start();
    let scratch = Scratch::new();
    study(&scratch, json!({}), &["out"]).succeeds();
    let table = scratch.read("out/runs.csv");
    let (header, first) = table.split_once("\n1,").unwrap();
    let copies = (1..=12_000).map(|run| format!("{run},{}\n", first.lines().next().unwrap()));
    scratch.write("out/runs.csv", format!("{header}\n{}", String::from_iter(copies)));
    scratch.write(
        "out/manifest.json",
        scratch.read("out/manifest.json").replace("\"completed\": 3", "\"completed\": 12000"),
    );
    pcframe_report::write_study_report(&scratch.path("out")).unwrap();

    assert_eq!(browser.open(&scratch.path("out/explore.html")), Visit::default());
    let held: usize = text(&mut browser, "#count").split(' ').next().unwrap().parse().unwrap();
    assert!(held.abs_diff(10_000) < 10 && text(&mut browser, "#sampling").contains("of the study's 12000 runs"));
}
