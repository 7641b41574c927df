//! Caltech's volume 1, as written by USC, the old CDMG, RENADIC (Chile) and BHRC (Iran). Each component has 13 lines of
//! text, 7 of integers and 7 of reals, then pairs of time and value; BHRC gives the values alone.

use super::channel::{Channel, Contents, Reading};
use super::layout::Layout;
use super::lines::{Lines, lowered};
use super::numbers::{count, numbers_in};
use super::unit::Unit;
use super::{block, header};
use crate::error::{Fault, RecordError};
use crate::request::RecordRequest;

const FORMAT: &str = "volume 1";
/// Lines of text before the one that gives the count.
const TEXT_BEFORE: usize = 10;
const REAL_LINES: usize = 7;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    if header::find(lines, 3, "response and fourier amplitude spectra").is_some() {
        return Err(Fault::NotAcceleration("response spectra").into());
    }
    let is_count = |index: usize| {
        header::starts(lines[index], "no. of points")
            && lines.get(index + 1).is_some_and(|line| header::starts(line, "units") && header::holds(line, "sec"))
    };
    let Some(counts) = block::openings(lines, 30, is_count)? else { return Ok(None) };
    let each = counts.iter().enumerate().map(|(order, &at)| {
        let next = counts.get(order + 1).map_or(lines.len(), |next| next.saturating_sub(TEXT_BEFORE));
        let end = (at..next).find(|index| header::starts(lines[*index], "/&")).unwrap_or(next);
        let mut channel = channel(&lines[..end], at).unwrap_or_else(Channel::faulty);
        describe(&mut channel, &lines[at.saturating_sub(TEXT_BEFORE)..at], order + 1);
        channel
    });
    let mut channels: Vec<Channel> = each.collect();
    name_the_third(&mut channels);
    let format = if header::find(lines, 5, "vol1ds").is_some() { "BHRC" } else { FORMAT };
    Ok(Some(Contents { format, channels }))
}

fn channel(lines: &Lines<'_>, at: usize) -> Result<Channel, RecordError> {
    let missing = |field| Fault::Header { format: FORMAT, field }.at(at);
    let is_integers = |index: &usize| {
        let line = lines[*index].trim();
        line.len() > 20 && line.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b' ' | b'\t' | b'-' | b'*'))
    };
    let integers = (at..lines.len()).take(6).find(is_integers).ok_or_else(|| missing("block of integers"))?;
    let reals = (integers..lines.len()).take(9).find(|index| lines[*index].contains('.'));
    let start = reals.ok_or_else(|| missing("block of reals"))? + REAL_LINES;
    let points = header::number_after(lines[at], "points").and_then(count).ok_or_else(|| missing("NO. OF POINTS"))?;

    let has_exponents = lines.get(start).is_some_and(|line| line.contains(['E', 'e']));
    // USC indents its lines by one more column.
    let indent = lines.get(start).map_or(0, |line| line.trim_end().len() % 10);
    let layout = Layout::parse(&format!("{indent}X,{}", if has_exponents { "10E13.6" } else { "10F7.3" }));
    let (all, _) = block::numbers(lines, start, layout.as_ref())?;
    let rises = all.iter().zip(all.iter().skip(2)).step_by(2).filter(|(earlier, later)| later > earlier).count();
    let is_paired = all.len() == 2 * points || (all.len() != points && 2 * rises > all.len() * 9 / 10);
    let stated = if is_paired { 2 * points } else { points };
    // The last line may be filled up with zeros.
    let is_padded = all.get(stated..).is_some_and(|rest| rest.len() < 10 && rest.iter().all(|value| *value == 0.0));
    let mut channel = block::series(lines, start, layout.as_ref(), Some(if is_padded { all.len() } else { stated }))?;
    if let (true, Ok(values)) = (is_padded, &mut channel.values) {
        values.truncate(stated);
    }
    if is_paired {
        channel.pair_up();
    } else {
        let length = header::number_after(lines[at], "duration").or_else(|| header::number_after(lines[at], "length"));
        // BHRC's seventh real is the rate; the length alone leaves open whether it counts the last step.
        let rate = lines.get(start - REAL_LINES + 1).and_then(|line| numbers_in(line).next());
        let agrees = |rate: &f64| length.is_some_and(|length| (length * rate - points as f64).abs() < 2.0);
        channel.step = rate.filter(agrees).map(|rate| 1.0 / rate).or(length.map(|length| length / points as f64));
    }
    let units = lowered(lines[at + 1]);
    let word = units.split_once(" and ").and_then(|(_, rest)| rest.split_whitespace().next());
    channel.unit = word.and_then(|word| Unit::given(word.trim_end_matches(['.', ','])).ok());
    if let (Some(peak), Some(unit)) = (header::number_after(&units, "max"), &channel.unit) {
        let in_a_g = Unit::g().factor / unit.factor;
        (channel.stated_peak, channel.peak_rounding) = (Some(peak * in_a_g), 0.001 * in_a_g);
    }
    Ok(channel)
}

/// Names a component by the `text` above its count: `CHAN  1:  90 DEG`, `COMP S05W`, or `COMP L1` with the azimuths.
fn describe(channel: &mut Channel, text: &Lines<'_>, position: usize) {
    let named = text.iter().rev().map(|line| lowered(line)).find_map(|line| {
        if let Some((number, rest)) = line.strip_prefix("chan").and_then(|rest| rest.split_once(':')) {
            return Some((numbers_in(number).next(), rest.split_whitespace().next()?.to_owned()));
        }
        Some((None, header::component(&line)?))
    });
    let (number, word) = named.unwrap_or_default();
    channel.label(&number.unwrap_or(position as f64).to_string());
    channel.orient(&word);
    if let Some(letter) = ["l", "t"].into_iter().find(|letter| word.trim_end_matches(char::is_numeric) == *letter) {
        channel.label(&letter.to_uppercase());
        let azimuths = text.iter().find_map(|line| Some(lowered(line).split_once("azimuth")?.1.to_owned()));
        let azimuths = azimuths.unwrap_or_default();
        let own = azimuths.split_whitespace().skip_while(|word| *word != letter).nth(1);
        if let Some(degrees) = own.and_then(|word| word.parse().ok()).filter(|degrees| (0.0..=360.0).contains(degrees))
        {
            channel.bearing(degrees);
        }
    }
    let is_bhrc = header::find(text, 1, "vol1ds").is_some();
    for (fact, line) in if is_bhrc { [("event", 2), ("station", 7)] } else { [("event", 1), ("station", 5)] } {
        channel.fact(fact, text.get(line).unwrap_or(&""));
    }
}

/// Of three components at right angles, two settle the third, however it is spelt.
fn name_the_third(channels: &mut [Channel]) {
    let is_absent = |axis: &&str| channels.iter().all(|channel| channel.axis() != Some(axis));
    if let ([axis], 3) = (&Vec::from_iter(["NS", "EW", "UD"].into_iter().filter(is_absent))[..], channels.len()) {
        let is_skew = channels.iter().any(|channel| channel.axis() != channel.direction());
        let unnamed = channels.iter_mut().filter(|channel| channel.axis().is_none() && (*axis == "UD" || !is_skew));
        unnamed.for_each(|channel| channel.label(axis));
    }
}
