//! Python literals.

use pcframe_units::round_to_digits;

/// A string in ASCII, so that no name can end it and no encoding can spoil it.
pub(super) fn text(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '"' | '\\' => format!("\\{letter}"),
        ' '..='~' => letter.to_string(),
        '\0'..='\u{FFFF}' => format!("\\u{:04x}", u32::from(letter)),
        _ => format!("\\U{:08x}", u32::from(letter)),
    });
    format!("\"{}\"", String::from_iter(escaped))
}

/// A float of twelve digits, which drops the noise of unit conversion.
pub(super) fn number(value: f64) -> String {
    let rounded = round_to_digits(value, 12);
    if rounded.abs() >= 1e7 { format!("{rounded:e}") } else { format!("{:?}", rounded + 0.0) }
}

pub(super) fn numbers(values: &[f64]) -> String {
    Vec::from_iter(values.iter().copied().map(number)).join(", ")
}

/// `, name=(values)`, or nothing where all are zero, which is the default of every such argument.
pub(super) fn unless_zero(name: &str, values: &[f64]) -> String {
    match values {
        _ if values.iter().all(|value| *value == 0.0) => String::new(),
        [value] => format!(", {name}={}", number(*value)),
        _ => format!(", {name}=({})", numbers(values)),
    }
}

pub(super) fn truth(value: bool) -> String {
    if value { "True" } else { "False" }.to_owned()
}

/// A list or dictionary with one item a line.
pub(super) fn block([open, close]: [char; 2], items: impl IntoIterator<Item = String>) -> String {
    let lines = items.into_iter().map(|item| format!("    {},\n", item.replace('\n', "\n    ")));
    let lines = String::from_iter(lines);
    format!("{open}{}{lines}{close}", if lines.is_empty() { "" } else { "\n" })
}

/// `template` with new values for the constants that it declares as `NAME: type = value`.
pub(super) fn fill(template: &str, constants: &[(&str, String)]) -> String {
    let lines = template.lines().map(|line| {
        let declared = line.split_once(':').and_then(|(name, _)| constants.iter().find(|(own, _)| *own == name));
        match declared.zip(line.split_once(" = ")) {
            Some(((_, value), (declaration, rest))) => {
                let comment = rest.split_once("  # ").map_or(String::new(), |(_, comment)| format!("  # {comment}"));
                let (first, others) = value.split_at(value.find('\n').unwrap_or(value.len()));
                format!("{declaration} = {first}{comment}{others}\n")
            }
            None => format!("{line}\n"),
        }
    });
    lines.collect()
}

/// A material of OpenSees: its name and its arguments.
pub(super) fn uniaxial(kind: &str, arguments: &[f64]) -> String {
    format!("(\"{kind}\", {})", numbers(arguments))
}
