//! Warnings that hold for many sections, each given once.

use std::fmt::Display;

use crate::document::fault::quoted;
use crate::file::check::Warnings;

/// Each message with the sections that it is about.
#[derive(Default)]
pub(super) struct Notes {
    /// What the next messages are about.
    pub section: String,
    list: Vec<(String, Vec<String>)>,
}

impl Notes {
    pub fn add(&mut self, message: impl Display) {
        let message = message.to_string();
        match self.list.iter_mut().find(|(earlier, _)| *earlier == message) {
            Some((_, sections)) if sections.contains(&self.section) => {}
            Some((_, sections)) => sections.push(self.section.clone()),
            None => self.list.push((message, vec![self.section.clone()])),
        }
    }

    pub fn report(self, warnings: &mut Warnings) {
        for (message, sections) in self.list {
            warnings.subject = match &sections[..] {
                [one] => format!("section {}", quoted(one)),
                [one, other] => format!("sections {} and {}", quoted(one), quoted(other)),
                [one, other, rest @ ..] => {
                    format!("sections {}, {} and {} more", quoted(one), quoted(other), rest.len())
                }
                [] => continue,
            };
            warnings.add(message);
        }
    }
}
