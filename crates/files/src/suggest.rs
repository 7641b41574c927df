//! "Did you mean" for names.

/// The candidate that `name` most likely misspells, if any is close. Letter case is ignored.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = |text: &str| text.chars().take(100).collect::<String>().to_lowercase();
    let name = lower(name);
    let likeness = |candidate: &str| {
        let candidate = lower(candidate);
        let shared_part =
            name.len().min(candidate.len()) >= 3 && (candidate.contains(&name) || name.contains(&candidate));
        let by_edits = strsim::normalized_damerau_levenshtein(&name, &candidate);
        if shared_part { 0.5 + by_edits / 2.0 } else { by_edits }
    };
    let scored = candidates.into_iter().map(|candidate| (likeness(candidate), candidate));
    scored.filter(|(score, _)| *score >= 0.5).min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_shortenings_but_not_strangers() {
        let keys = ["width", "depth", "stiffness_factor", "E"];
        assert_eq!(nearest("widht", keys), Some("width"));
        assert_eq!(nearest("stiff", keys), Some("stiffness_factor"));
        assert_eq!(nearest("e", keys), Some("E"));
        assert_eq!(nearest("colour", keys), None);
    }
}
