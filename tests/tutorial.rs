//! The figures that the tutorial prints are those that its files give.

use std::collections::BTreeMap;
use std::fs;

use crate::support::{Scratch, repository};

/// The words of `text`, with its numbers apart.
fn parts(text: &str) -> (Vec<&str>, Vec<f64>) {
    let words = text.split([' ', '\n', '>', '(', ')', ',']).filter(|word| !word.is_empty() && !word.starts_with("--"));
    let (numbers, words): (Vec<_>, Vec<_>) = words.partition(|word| word.parse::<f64>().is_ok());
    (words, numbers.into_iter().map(|number| number.parse().unwrap()).collect())
}

/// Each number may be off by one in the second decimal.
#[track_caller]
fn assert_shown(shown: &str, fresh: &str) {
    let ((words, numbers), (fresh_words, fresh_numbers)) = (parts(shown), parts(fresh));
    let agree =
        numbers.len() == fresh_numbers.len() && numbers.iter().zip(fresh_numbers).all(|(a, b)| (a - b).abs() < 0.011);
    assert!(
        words == fresh_words && agree,
        "docs/tutorial.md should say, with the text around it to match:\n\n{fresh}\n"
    );
}

#[test]
fn the_tutorial_ends_in_the_sentence_that_its_study_supports() {
    let (scratch, page) =
        (Scratch::new(), fs::read_to_string(repository("docs/tutorial.md")).unwrap().replace('\r', ""));
    let blocks = || page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    for (marks, text) in blocks() {
        marks.split_once("file=").map(|(_, name)| scratch.write(name, text));
    }
    let printed = scratch.run(&["study", "conclusion.json", "--out", "out"]).succeeds();
    assert!(!printed.stderr.contains("warning"), "{}", printed.stderr);
    let table = printed.stdout.split("\n\n").find(|part| part.contains("95 % interval")).unwrap();
    assert_shown(blocks().filter(|(marks, _)| *marks == "text").last().unwrap().1, table);

    let mut rows = csv::Reader::from_path(scratch.path("out/comparison.csv")).unwrap();
    let row: BTreeMap<String, String> = rows.deserialize().nth(2).unwrap().unwrap();
    let [ratio, lower, upper] = ["ratio", "ratio_lower", "ratio_upper"].map(|name| row[name].parse::<f64>().unwrap());
    let sentence = format!(
        "> Under the 44 far-field components of FEMA P695 scaled to a PGV of 75 cm/s, the frame with q = 0.20 reached {ratio:.2} times\n\
         > the peak story drift of the frame with q = 0.10 (geometric mean of {} pairs from {} stations; 95 % confidence interval\n\
         > {lower:.2} to {upper:.2}), and {} pairs were lost to collapse.",
        row["pairs"], row["stations"], row["pairs_lost"]
    );
    assert_shown(page.trim_end().rsplit("\n\n").next().unwrap(), &sentence);
}
