//! The one form of every error and warning about an input: a place, a severity, a code and a message.

use std::fmt::{self, Display};

use crate::suggest::nearest;

/// Whether the work can go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The input is refused.
    Error,
    /// It is allowed, but probably not meant, or its result needs care.
    Warning,
}

/// What a diagnostic is about. A message may be reworded in a later release, but keeps its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// A value is of the wrong type, out of its range, or at odds with another.
    InvalidValue,
    /// A key that has no default is missing.
    MissingKey,
    /// A key is not one of the file's.
    UnknownKey,
    /// A name or a choice is not among the known ones.
    UnknownName,
    /// A key has no effect with the other keys.
    UnusedKey,
    /// A value is unlikely or can be read in two ways, as when its unit is wrong.
    UnusualValue,
    /// The encoding of the file was guessed.
    Encoding,
    /// A missing fact was assumed.
    Assumed,
    /// A formula is used outside the range that it was fitted to.
    OutsideRange,
    /// The model does not behave as what it seems to stand for.
    Modelling,
    /// The damping is not what the file means, or changes the result.
    Damping,
    /// The frame cannot stand.
    Unstable,
    /// The design leaves something to check.
    Design,
    /// The time step is too long, or does not settle the result.
    TimeStep,
    /// A record does not suit the way in which it is applied.
    Record,
    /// The duration cuts a record short.
    Duration,
    /// A window cuts a record short.
    Window,
    /// More warnings were left out.
    Omitted,
    /// The frame was not at rest when the run ended.
    NotAtRest,
    /// An unbonded tendon has lost most of its force.
    LostPrestress,
}

/// An error or a warning. It displays as one line that names the file, the place, the cause and the cure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the work can go on.
    pub severity: Severity,
    /// What it is about.
    pub code: Code,
    /// The name of the document or the record, if it is known.
    pub file: String,
    /// A JSON pointer such as `/sections/G1/width`, or words such as `section "G1"`; empty for the whole file.
    pub place: String,
    /// The cause and the cure.
    pub message: String,
}

impl Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        [&self.file, &self.place]
            .iter()
            .filter(|part| !part.is_empty())
            .try_for_each(|part| write!(formatter, "{part}: "))?;
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// An error is made at the value at hand, and its place grows as it rises through the document.
#[doc(hidden)]
impl Diagnostic {
    pub fn new(message: impl Display) -> Self {
        Self::coded(Code::InvalidValue, message)
    }

    pub fn at(pointer: impl AsRef<str>, message: impl Display) -> Self {
        Self::new(message).under(pointer.as_ref())
    }

    pub fn coded(code: Code, message: impl Display) -> Self {
        Self {
            severity: Severity::Error,
            code,
            file: String::new(),
            place: String::new(),
            message: message.to_string(),
        }
    }

    pub fn warning(code: Code, file: &str, message: impl Display) -> Self {
        Self { severity: Severity::Warning, ..Self::coded(code, message).in_file(file) }
    }

    /// `name` is not one of the `known` names of a `kind` of thing.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let cure = match nearest(name, known.iter().copied()) {
            Some(guess) => format!("did you mean {}?", quoted(guess)),
            None if known.is_empty() => format!("there is no {kind} to choose from here"),
            None => {
                format!("choose from {}", Vec::from_iter(known.iter().take(30).map(|name| quoted(name))).join(", "))
            }
        };
        Self::coded(Code::UnknownName, format_args!("unknown {kind} {}; {cure}", quoted(name)))
    }

    pub fn unknown_key<'a>(key: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Self { code: Code::UnknownKey, ..Self::unknown("key", key, known).within(key) }
    }

    /// The same, seen from the parent of `key`.
    pub fn within(self, key: impl Display) -> Self {
        let key: String = key.to_string().chars().take(100).collect();
        self.under(&format!("/{}", key.replace('~', "~0").replace('/', "~1")))
    }

    /// The same, seen from where `pointer` starts.
    pub fn under(mut self, pointer: &str) -> Self {
        self.place.insert_str(0, pointer);
        self
    }

    pub fn in_file(self, file: &str) -> Self {
        Self { file: file.to_owned(), ..self }
    }
}

/// [`Diagnostic::within`] for results.
pub trait Within {
    /// The same, seen from the parent of `key`.
    fn within(self, key: impl Display) -> Self;
}

impl<T> Within for Result<T, Diagnostic> {
    fn within(self, key: impl Display) -> Self {
        self.map_err(|error| error.within(key))
    }
}

/// Fails at `key` unless its value `holds`; `requirement` follows "must be".
pub fn require(holds: bool, key: &str, requirement: impl Display) -> Result<(), Diagnostic> {
    if holds { Ok(()) } else { Err(Diagnostic::new(format_args!("{key} must be {requirement}")).within(key)) }
}

/// [`require`] for a place anywhere in the document, with a `message` that is whole.
pub fn require_at(holds: bool, pointer: &str, message: impl Display) -> Result<(), Diagnostic> {
    if holds { Ok(()) } else { Err(Diagnostic::at(pointer, message)) }
}

/// A user's text in quotes, short enough for a message.
pub fn quoted(text: &str) -> String {
    format!("{:?}", text.chars().take(60).collect::<String>())
}

/// The warnings about one file, each once.
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    file: String,
    /// What the next ones are about, such as `material "fc270"`.
    pub subject: String,
    list: Vec<Diagnostic>,
    lines: Vec<String>,
    /// For each that holds for several things, their names.
    names: Vec<Vec<String>>,
}

impl Warnings {
    const MOST: usize = 100;

    /// None yet, about `file`.
    pub fn new(file: &str) -> Self {
        Self { file: file.to_owned(), ..Self::default() }
    }

    /// One about the present subject.
    pub fn add(&mut self, code: Code, message: impl Display) {
        self.push(Diagnostic { place: self.subject.clone(), ..Diagnostic::warning(code, &self.file, message) });
    }

    /// One about the `noun` called `name`, which it shares with others that have the same message.
    pub fn add_shared(&mut self, code: Code, [noun, name]: [&str; 2], message: impl Display) {
        let (name, message) = (quoted(name), message.to_string());
        let shared = (0..self.list.len()).find(|&at| !self.names[at].is_empty() && self.list[at].message == message);
        let at = shared.unwrap_or(self.list.len());
        if shared.is_none() {
            self.push(Diagnostic::warning(code, &self.file, message));
        }
        let Some(names) = self.names.get_mut(at).filter(|names| !names.contains(&name)) else { return };
        names.push(name);
        self.list[at].place = match names.len() {
            1 => format!("{noun} {}", names[0]),
            2 => format!("{noun}s {} and {}", names[0], names[1]),
            count => format!("{noun}s {}, {} and {} more", names[0], names[1], count - 2),
        };
        self.lines[at] = self.list[at].to_string();
    }

    /// One that is whole already.
    pub fn push(&mut self, warning: Diagnostic) {
        if self.list.len() < Self::MOST && !self.list.contains(&warning) {
            self.lines.push(warning.to_string());
            self.list.push(warning);
            self.names.push(Vec::new());
        }
    }

    /// Drops a key that the chosen `kind` does not use. It is no error, so that a study can vary the kind alone.
    pub fn unused<T>(&mut self, value: &mut Option<T>, key: &str, kind: impl Display) {
        if value.take().is_some() {
            self.add(Code::UnusedKey, format_args!("\"{key}\" has no effect with {kind}"));
        }
    }

    /// In the order in which they came.
    pub fn list(&self) -> &[Diagnostic] {
        &self.list
    }

    /// The same as they display.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }
}

impl Extend<Diagnostic> for Warnings {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, warnings: I) {
        warnings.into_iter().for_each(|warning| self.push(warning));
    }
}
