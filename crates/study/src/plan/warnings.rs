//! The warnings about a study's frames, each with the variants that gave it.

use std::collections::BTreeSet;

use crate::input::sweep::Sweep;

const LIMIT: usize = 20;
const MOST_NAMED: usize = 4;

#[derive(Debug, Default)]
pub(crate) struct Warnings {
    list: Vec<(String, BTreeSet<u64>)>,
    has_more: bool,
}

impl Warnings {
    /// `variant` is `None` for a warning about the records alone.
    pub(crate) fn add(&mut self, warnings: impl IntoIterator<Item = String>, variant: Option<u64>) {
        for warning in warnings {
            match self.list.iter().position(|(known, _)| *known == warning) {
                Some(place) => self.list[place].1.extend(variant),
                None if self.list.len() < LIMIT => self.list.push((warning, variant.into_iter().collect())),
                None => self.has_more = true,
            }
        }
    }

    /// `checked` is the number of variants that were built.
    pub(crate) fn lines(self, sweep: &Sweep, checked: usize) -> Vec<String> {
        let line = |(warning, variants): (String, BTreeSet<u64>)| match variants.len() {
            0 => warning,
            _ if sweep.variants() == 1 => warning,
            count if count == checked && count > MOST_NAMED => format!("{warning} (in every variant)"),
            count => {
                let named = Vec::from_iter(variants.iter().take(MOST_NAMED).map(|variant| sweep.label(*variant)));
                let more =
                    if count > MOST_NAMED { format!("; and {} more", count - MOST_NAMED) } else { String::new() };
                format!("{warning} (with {}{more})", named.join("; "))
            }
        };
        let more = self.has_more.then(|| "there are more warnings, which are not shown".to_owned());
        self.list.into_iter().map(line).chain(more).collect()
    }
}
