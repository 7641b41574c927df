//! Facts in the free text of a header.

use super::lines::{Lines, lowered};
use super::numbers::{count, leading_number, numbers_in};
use super::unit::{Measured, units_in};

/// The index of the first of the top `depth` lines that holds `phrase`, in any letter case.
pub(super) fn find(lines: &Lines<'_>, depth: usize, phrase: &str) -> Option<usize> {
    lines.iter().take(depth).position(|line| holds(line, phrase))
}

pub(super) fn holds(line: &str, phrase: &str) -> bool {
    line.as_bytes().windows(phrase.len()).take(300).any(|window| window.eq_ignore_ascii_case(phrase.as_bytes()))
}

/// The first number after `phrase`.
pub(super) fn number_after(line: &str, phrase: &str) -> Option<f64> {
    numbers_in(lowered(line).split_once(phrase)?.1).next()
}

pub(super) fn speaks_of_acceleration(text: &str) -> bool {
    holds(text, "acc") || holds(text, "acel") || text.contains("加速度")
}

/// The other quantity that the text names, by a word or a unit, if it does not speak of acceleration.
pub(super) fn other_quantity(lines: &Lines<'_>) -> Option<&'static str> {
    let units: Vec<Measured> = lines.iter().flat_map(|line| units_in(line)).collect();
    let has_acceleration_unit = units.iter().any(|unit| matches!(unit, Measured::Acceleration(_)));
    if has_acceleration_unit || lines.iter().any(|line| speaks_of_acceleration(line)) {
        return None;
    }
    let says = |whole: &[&str], parts: &[&str]| {
        lines.iter().map(|line| lowered(line)).any(|line| {
            parts.iter().any(|part| line.contains(part))
                || line.split(|letter: char| !letter.is_alphabetic()).any(|word| whole.contains(&word))
        })
    };
    if units.contains(&Measured::Velocity) || says(&["vel"], &["veloc", "速度"]) {
        Some("velocity")
    } else {
        says(&["disp", "dis"], &["displ", "変位", "位移"]).then_some("displacement")
    }
}

/// Each number that directly follows one of `keys`, as in `DT= .01 SEC` and `dt (ms): 5`, with the text that may give
/// its unit.
fn values_after(lines: &Lines<'_>, keys: &[&str]) -> Vec<(f64, String)> {
    let mut found = Vec::new();
    for line in lines.iter().map(|line| lowered(line).replace('_', " ")) {
        for (start, key) in keys.iter().flat_map(|key| line.match_indices(key)) {
            let rest = line[start + key.len()..].trim_start();
            let bracket = rest.strip_prefix(['(', '[']).and_then(|rest| rest.split_once([')', ']']));
            let (unit, rest) = bracket.unwrap_or(("", rest));
            let rest = rest.trim_start_matches([' ', '\t', '=', ':', ',', ';', '"']);
            let rest = rest.strip_prefix("of ").or(rest.strip_prefix("is ")).unwrap_or(rest);
            let rest = with_decimal_point(rest);
            if let Some((value, after)) =
                leading_number(&rest).filter(|_| !line[..start].ends_with(|last: char| last.is_ascii_alphabetic()))
            {
                found.push((value, format!("{unit}{}", after.trim_start_matches([' ', '\t', ',', ';', '(']))));
            }
        }
    }
    found
}

/// A comma between digits is decimal after a zero (`0,02`), since no step or count is zero, and before an exponent or a
/// unit (`62,5 Hz`), unless it may group thousands.
fn with_decimal_point(text: &str) -> String {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let Some((whole, rest)) = text.split_once(',').filter(|(_, rest)| rest.starts_with(is_digit)) else {
        return text.to_owned();
    };
    let after = rest.trim_start_matches(is_digit);
    let has_unit = ["e-", "d-", "hz", "khz", "ms"].iter().any(|unit| after.trim_start().starts_with(unit));
    match whole {
        "0" => format!("0.{rest}"),
        _ if !(has_unit && whole.chars().all(is_digit)) => text.to_owned(),
        _ if rest.len() - after.len() == 3 => String::new(),
        _ => format!("{whole}.{rest}"),
    }
}

/// The count and step of a line such as `2400 0.0200 NPTS, DT`.
fn count_and_step_first(lines: &Lines<'_>) -> Option<(f64, f64)> {
    lines.iter().find_map(|line| {
        let line = lowered(line);
        let (before, after) = line.split_once("npts")?;
        match numbers_in(before).collect::<Vec<_>>()[..] {
            [count, step] if after.trim_start_matches([',', ' ', '\t']).starts_with("dt") => Some((count, step)),
            _ => None,
        }
    })
}

/// The time step in seconds, if the lines state one and only one.
pub(super) fn step(lines: &Lines<'_>) -> Option<f64> {
    #[rustfmt::skip]
    const STEPS: [&str; 16] = [
        "dt", "δt", "delta t", "time step", "timestep", "time interval", "time increment", "sampling interval",
        "sample interval", "sampling period", "equal spacing", "時間刻み", "刻み時間", "時間間隔", "时间间隔", "时间步长",
    ];
    const RATES: [&str; 6] =
        ["sampling rate", "sample rate", "sampling frequency", "sampling freq", "サンプリング周波数", "采样频率"];
    if let Some((_, step)) = count_and_step_first(lines) {
        return Some(step);
    }
    let steps = values_after(lines, &STEPS).into_iter().filter_map(|(value, unit)| match unit {
        _ if unit.starts_with("ms") || unit.starts_with("milli") => Some(value / 1000.0),
        _ if unit.starts_with("min") => Some(value * 60.0),
        _ if unit.starts_with("us") || unit.starts_with("μs") || unit.starts_with("micro") => Some(value / 1e6),
        _ if unit.starts_with('/') => Some(value / leading_number(&unit[1..])?.0),
        _ => (value < 1.0 || unit.starts_with('s')).then_some(value),
    });
    let rates = values_after(lines, &RATES).into_iter().filter_map(|(value, unit)| match unit {
        _ if unit.starts_with("khz") => Some(0.001 / value),
        _ => (value > 1.0 && !unit.starts_with("ms")).then_some(1.0 / value),
    });
    let mut stated = steps.chain(rates);
    let first = stated.next()?;
    stated.all(|step| (step - first).abs() <= 1e-6 * first).then_some(first)
}

/// A factor other than 1 that the lines give. Nothing tells whether the values are before or after it.
pub(super) fn factor(lines: &Lines<'_>) -> Option<f64> {
    let keys = ["scale factor", "scaling factor", "conversion factor", "multiplier", "倍率"];
    values_after(lines, &keys).into_iter().map(|(value, _)| value).find(|value| *value != 1.0)
}

/// The number of samples that the lines state.
pub(super) fn sample_count(lines: &Lines<'_>) -> Option<usize> {
    let keyed = || {
        values_after(lines, &["npts", "number of points", "number of data", "データ数"]).first().map(|found| found.0)
    };
    count_and_step_first(lines).map(|(count, _)| count).or_else(keyed).and_then(count)
}

/// Whether a line starts with `phrase`, in any letter case.
pub(super) fn starts(line: &str, phrase: &str) -> bool {
    line.trim_start().as_bytes().get(..phrase.len()).is_some_and(|start| start.eq_ignore_ascii_case(phrase.as_bytes()))
}

/// The value of the first key that starts with `key`.
pub(super) fn value<'a>(lines: &Lines<'a>, key: &str) -> Option<&'a str> {
    lines.iter().filter(|line| starts(line, key)).find_map(|line| Some(line.split_once(':')?.1.trim()))
}

/// The word after `COMP` or `Component:` at the start of a line.
pub(super) fn component(line: &str) -> Option<String> {
    let line = lowered(line);
    let mut words = line.split([' ', '\t', '.', ':', '=', ',', ';', '#']).filter(|word| !word.is_empty());
    words.next().filter(|key| matches!(*key, "comp" | "component" | "direction" | "orientation" | "channel"))?;
    words.next().map(str::to_owned)
}

/// Whether the lines say that positive values point down.
pub(super) fn is_positive_downward(lines: &Lines<'_>) -> bool {
    lines.iter().any(|line| {
        let line = lowered(line).replace("downwards", "down").replace("downward", "down").replace(" is ", " ");
        ["positive down", "down positive", "下向き正", "下向きが正", "下向きを正"]
            .iter()
            .any(|phrase| line.contains(phrase))
    })
}

/// The seconds in a unit of time other than the second.
pub(super) fn seconds_in(word: &str) -> Option<f64> {
    match word {
        "ms" | "msec" | "msecs" | "millisec" | "millisecond" | "milliseconds" | "ミリ秒" | "毫秒" => Some(1e-3),
        "us" | "μs" | "usec" | "μsec" | "microsecond" | "microseconds" => Some(1e-6),
        "min" | "mins" | "minute" | "minutes" | "minuten" | "minutos" | "minuti" | "分" | "分钟" => Some(60.0),
        "h" | "hr" | "hrs" | "hour" | "hours" => Some(3600.0),
        _ => None,
    }
}

/// The seconds in the unit of the times, where a title gives it as in "time in minutes".
pub(super) fn time_unit(lines: &Lines<'_>) -> Option<f64> {
    lines.iter().find_map(|line| {
        let line = lowered(line);
        let words = line.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let mut after = words.skip_while(|word| !matches!(*word, "time" | "times")).skip(1);
        let unit = after.find(|word| !matches!(*word, "in" | "is" | "are" | "unit" | "units" | "column"))?;
        // "Origin time (h min s)" speaks of something else.
        seconds_in(unit).filter(|_| {
            after
                .next()
                .is_none_or(|next| seconds_in(next).is_none() && next != "m" && !next.starts_with(char::is_numeric))
        })
    })
}
