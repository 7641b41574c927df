//! Numbers and names as people read them.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// `value` to `digits` significant figures: `0.0123`, `12.3`, `12346`, and `1.23e-7` only where plain form is
/// unwieldy. Digits before the point are never dropped. A value that is not finite is shown as `-`.
pub fn significant(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return "-".into();
    }
    if value == 0.0 {
        return "0".into();
    }
    let decimals = digits.clamp(1, 17) - 1;
    let scientific = format!("{value:.decimals$e}");
    match scientific.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok()) {
        Some(exponent @ -4..=6) => format!("{value:.*}", (decimals as i32 - exponent).max(0) as usize),
        _ => scientific,
    }
}

/// `value` to a number of `decimals`, or `-` if it is not finite.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    if value.is_finite() { format!("{value:.decimals$}") } else { "-".into() }
}

/// `1 run`, `2 runs`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// One line that a terminal and an XML parser both accept: no control, non-XML or direction-overriding character.
pub(crate) fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    };
    text.chars().map(replace).collect()
}

/// Terminal columns that `text` takes; a Japanese character takes two.
pub(crate) fn columns(text: &str) -> usize {
    text.width()
}

/// Width of `text` in ems, a little above that of Helvetica, since the reader's fonts are not known.
pub(crate) fn ems(text: &str) -> f64 {
    text.chars().map(character_ems).sum()
}

fn character_ems(character: char) -> f64 {
    match character {
        ' ' | '.' | ',' | ':' | ';' | '\'' | 'i' | 'j' | 'l' | 't' | 'f' | 'I' | '/' => 0.3,
        'r' | '(' | ')' | '-' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' | '…' | '@' => 0.92,
        'A'..='Z' => 0.71,
        _ => [0.0, 0.57, 1.0][character.width().unwrap_or(0).min(2)],
    }
}

/// `text` made printable and cut to `limit` ems. The middle goes, because names usually differ at their ends.
pub(crate) fn shortened(text: &str, limit: f64) -> String {
    let text = printable(text);
    if ems(&text) <= limit {
        return text;
    }
    let half = |characters: &mut dyn Iterator<Item = char>| -> Vec<char> {
        let mut room = (limit - character_ems('…')) / 2.0;
        let fits = |character: &char| {
            room -= character_ems(*character);
            room >= 0.0
        };
        characters.take_while(fits).collect()
    };
    let (head, tail) = (half(&mut text.chars()), half(&mut text.chars().rev()));
    head.into_iter().chain(['…']).chain(tail.into_iter().rev()).collect()
}

/// `text` made printable and broken into lines of at most `limit` ems: after a comma if it can be, else between words.
/// Only what passes six lines is cut.
pub(crate) fn wrapped(text: &str, limit: f64) -> Vec<String> {
    const MOST_LINES: usize = 6;
    let (text, mut lines) = (printable(text), Vec::new());
    let mut rest = text.trim();
    while ems(rest) > limit && lines.len() + 1 < MOST_LINES {
        let mut width = 0.0;
        let past = rest.char_indices().skip(1).find(|(_, character)| {
            width += character_ems(*character);
            width > limit - 1.0
        });
        let fits = &rest[..past.map_or(rest.len(), |(at, _)| at)];
        let after = |mark: &str| fits.rfind(mark).map(|at| at + mark.len()).filter(|at| 3 * at > fits.len());
        let (line, remainder) = rest.split_at([", ", " ", "/", "_"].into_iter().find_map(after).unwrap_or(fits.len()));
        lines.push(line.trim_end().to_owned());
        rest = remainder.trim_start();
    }
    lines.extend((!rest.is_empty()).then(|| shortened(rest, limit)));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn significant_figures() {
        let cases = [(0.012345, "0.0123"), (-9.996, "-10.0"), (12345.6, "12346"), (1.234e-7, "1.23e-7"), (-0.0, "0")];
        for (value, text) in cases {
            assert_eq!(significant(value, 3), text);
        }
    }

    #[test]
    fn a_long_title_is_wrapped_whole() {
        let title = "frames/five_story.json, tendon area 15 cm2, PGV 75 kine (2 collapsed) 神戸海洋気象台の記録";
        let lines = wrapped(title, 14.0);
        assert!(lines.iter().all(|line| ems(line) <= 14.0) && lines[0] == "frames/five_story.json,", "{lines:?}");
        assert_eq!(lines.concat().replace(' ', ""), title.replace(' ', ""));
    }

    #[test]
    fn a_long_name_keeps_both_ends() {
        let short = shortened("a_very_long_folder/of_records/site_17.AT2", 10.0);
        assert!(short.starts_with("a_very") && short.ends_with("17.AT2") && ems(&short) <= 10.0, "{short}");
    }
}
