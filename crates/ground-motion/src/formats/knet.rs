//! K-NET and KiK-net ASCII: 17 lines of keys and values, then recorder counts.

use super::channel::{Contents, Reading};
use super::lines::Lines;
use super::numbers::{count, numbers_in};
use super::unit::Unit;
use super::{block, header};
use crate::error::Fault;
use crate::request::RecordRequest;
use crate::series::remove_polynomial;

const FORMAT: &str = "K-NET";
const KEY_WIDTH: usize = 18;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    // Spellings vary, so either group of keys will do. Taken for plain text, the counts would pass for accelerations.
    let top = &lines[..lines.len().min(25)];
    let has = |keys: [&str; 2]| keys.iter().all(|key| value(top, key).is_some());
    let scales_counts = value(top, "scal").is_some_and(|scale| scale.contains('/'));
    if !(has(["origintime", "stationcode"]) || (scales_counts && has(["sampl", "dir"]))) {
        return Ok(None);
    }
    let memo = header::find(lines, 25, "memo").map_or(0, |memo| memo + 1);
    let start =
        (memo..lines.len().min(25)).find(|index| block::is_numeric(lines[*index])).unwrap_or(lines.len().min(25));
    let head = &lines[..start];
    let number = |key: &str| numbers_in(value(head, key)?).next();
    let missing = |field| Fault::Header { format: FORMAT, field };
    let Some(scale) = value(head, "scal") else {
        // Converted files keep part of the header above plain columns.
        return Ok(None);
    };
    let [full_scale, counts] = numbers_in(scale).take(3).collect::<Vec<_>>()[..] else {
        return Err(missing("Scale Factor, such as 2000(gal)/8388608").into());
    };
    if !(full_scale > 0.0 && counts > 0.0) {
        return Err(missing("Scale Factor above zero").into());
    }
    if let Some(quantity) = header::other_quantity(&[scale]) {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let rate = number("sampl").filter(|rate| *rate > 0.0).ok_or(missing("Sampling Freq above zero"))?;
    let stated = number("duration").and_then(|duration| count((duration * rate).round()));
    let mut channel = block::series(lines, if memo > 0 { memo.min(start) } else { start }, None, stated)?;
    if let Ok(values) = &mut channel.values {
        if values.iter().any(|value| value.fract() != 0.0) {
            return Err(missing("whole counts after it (remove the header from a file of converted values)").into());
        }
        // The counts carry the sensor's offset; the header's peak is that of the record without its mean.
        remove_polynomial(values, 0);
        values.iter_mut().for_each(|value| *value *= full_scale / counts);
    }
    channel.unit = Some(Unit::stated_in(&[scale]).unwrap_or_else(Unit::gal));
    channel.step = Some(1.0 / rate);
    channel.stated_peak = number("max");
    let direction = value(head, "dir").unwrap_or_default();
    channel.label(direction);
    if let Ok(sensor @ 1..=6) = direction.parse::<usize>() {
        channel.label(["NS", "EW", "UD"][(sensor - 1) % 3]);
        channel.fact("sensor", if sensor <= 3 { "borehole" } else { "surface" });
    }
    for (fact, key) in
        [("event", "origintime"), ("magnitude", "mag"), ("station", "stationcode"), ("start", "recordtime")]
    {
        channel.fact(fact, value(head, key).unwrap_or_default());
    }
    Ok(Some(Contents::single(FORMAT, channel)))
}

/// The value of the key that starts with the letters of `key`, whatever its case, spaces and punctuation.
fn value<'a>(head: &Lines<'a>, key: &str) -> Option<&'a str> {
    let line = head.iter().find(|line| {
        let letters =
            line.bytes().take(2 * KEY_WIDTH).filter(u8::is_ascii_alphabetic).map(|byte| byte.to_ascii_lowercase());
        letters.take(key.len()).eq(key.bytes())
    })?;
    let line = line.trim();
    let is_word = matches!(key, "dir" | "stationcode");
    let start = if is_word {
        line.rfind([' ', '\t', ':']).map(|gap| gap + 1)
    } else {
        line.find(|letter: char| letter.is_ascii_digit())
    };
    Some(&line[start.unwrap_or(line.len())..])
}
