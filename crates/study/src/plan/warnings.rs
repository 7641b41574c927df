//! The warnings about a study's frames, each with the variants that gave it.

use std::collections::BTreeSet;

use pcframe_files::{Code, Diagnostic};

use crate::input::sweep::Sweep;

const LIMIT: usize = 20;
const MOST_NAMED: usize = 4;

/// The first few of `all`, each once. One about the records alone has no variant. `checked` variants were built.
pub(super) fn by_variant(all: Vec<(Diagnostic, Option<u64>)>, sweep: &Sweep, checked: usize) -> Vec<Diagnostic> {
    let (mut list, mut more) = (Vec::<(Diagnostic, BTreeSet<u64>)>::new(), None);
    for (warning, variant) in all {
        match list.iter().position(|(known, _)| *known == warning) {
            Some(place) => list[place].1.extend(variant),
            None if list.len() < LIMIT => list.push((warning, variant.into_iter().collect())),
            None => more = Some(Diagnostic::warning(Code::Omitted, "", "there are more warnings, which are not shown")),
        }
    }
    for (warning, variants) in list.iter_mut().filter(|(_, variants)| !variants.is_empty() && sweep.variants() > 1) {
        let named = Vec::from_iter(variants.iter().take(MOST_NAMED).map(|variant| sweep.label(*variant))).join("; ");
        warning.message += &match variants.len() {
            ..=MOST_NAMED => format!(" (with {named})"),
            count if count == checked => " (in every variant)".to_owned(),
            count => format!(" (with {named}; and {} more)", count - MOST_NAMED),
        };
    }
    list.into_iter().map(|(warning, _)| warning).chain(more).collect()
}
