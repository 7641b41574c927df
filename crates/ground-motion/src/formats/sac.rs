//! SAC, in binary of either byte order or as text: 70 reals, 40 integers, 192 characters, then the values, and their
//! times if these are uneven.
//!
//! The standard's unit of acceleration is nm/s², but networks write g and gal under the same flag, so it is asked for.

use super::block;
use super::channel::{Channel, Contents, Reading};
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::count;
use crate::component::direction;
use crate::error::{Fault, figure};
use crate::limits;
use crate::request::RecordRequest;

const FORMAT: &str = "SAC";
const REALS: usize = 70;
const NUMBERS: usize = 110;
const HEADER_BYTES: usize = 632;
const UNSET: f64 = -12345.0;
/// Positions among the numbers, from 0.
const DELTA: usize = 0;
const SCALE: usize = 3;
const CMPAZ: usize = 57;
const CMPINC: usize = 58;
const NVHDR: usize = 76;
const NPTS: usize = 79;
const IFTYPE: usize = 85;
const IDEP: usize = 86;
const LEVEN: usize = 105;

struct Header {
    numbers: Vec<f64>,
    text: Vec<u8>,
}

pub(super) fn read_binary(bytes: &[u8]) -> Reading {
    let Some((head, data)) = bytes.split_at_checked(HEADER_BYTES) else { return Ok(None) };
    let words = head.as_chunks::<4>().0;
    let orders: [fn([u8; 4]) -> u32; 2] = [u32::from_le_bytes, u32::from_be_bytes];
    let is_version = |order: &fn([u8; 4]) -> u32| matches!(order(words[NVHDR]), 6 | 7);
    let Some(order) = orders.into_iter().find(is_version) else { return Ok(None) };
    // By way of its shortest decimal, a single's 0.01 becomes the double's.
    let real = |word: &[u8; 4]| f32::from_bits(order(*word)).to_string().parse().unwrap_or(f64::NAN);
    let integers = words[REALS..NUMBERS].iter().map(|word| f64::from(order(*word) as i32));
    let numbers = words[..REALS].iter().map(real).chain(integers).collect();
    let header = Header { numbers, text: head[4 * NUMBERS..].to_vec() };
    let (stated, data) = (header.values()?, data.as_chunks::<4>().0);
    let values = data.get(..stated).ok_or(Fault::Truncated { found: data.len(), stated })?;
    header.describe(Channel::new(values.iter().map(|word| f32::from_bits(order(*word)).into()).collect()))
}

pub(super) fn read_text(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let top = lines.iter().take_while(|line| line.trim().is_empty()).count();
    if lines.len() < top + 30 || !lines[top..top + 22].iter().any(|line| line.contains("-12345")) {
        return Ok(None);
    }
    let (mut numbers, _) = block::numbers(&lines[..top + 14], top, Layout::parse("5G15.7").as_ref())?;
    numbers.extend(block::numbers(&lines[..top + 22], top + 14, Layout::parse("5I10").as_ref())?.0);
    if numbers.len() != NUMBERS || !matches!(numbers[NVHDR], 6.0 | 7.0) {
        return Ok(None);
    }
    let padded = lines[top + 22..top + 30].iter().flat_map(|line| line.bytes().chain([b' '; 24]).take(24));
    let header = Header { numbers, text: padded.collect() };
    // Version 7 repeats 22 reals after the values, with more digits.
    let (stated, footer) = (header.values()?, if header.numbers[NVHDR] == 7.0 { 22 } else { 0 });
    let mut channel = block::series(lines, top + 30, Layout::parse("5G15.7").as_ref(), Some(stated + footer))?;
    if let (Ok(values), 1..) = (&mut channel.values, footer) {
        values.truncate(stated);
    }
    header.describe(channel)
}

impl Header {
    fn is_uneven(&self) -> bool {
        self.numbers[LEVEN] == 0.0
    }

    /// How many numbers follow, if they are a history of acceleration.
    fn values(&self) -> Result<usize, Fault> {
        match (self.numbers[IFTYPE], self.numbers[IDEP], count(self.numbers[NPTS])) {
            (2.0 | 3.0, ..) => Err(Fault::NotAcceleration("a spectrum")),
            (_, 6.0, _) => Err(Fault::NotAcceleration("displacement")),
            (_, 7.0, _) => Err(Fault::NotAcceleration("velocity")),
            (.., None) => Err(Fault::Header { format: FORMAT, field: "NPTS" }),
            (.., Some(points)) if points > limits::SAMPLES => {
                Err(Fault::TooMany { what: "samples", limit: limits::SAMPLES })
            }
            (.., Some(points)) => Ok(points * (1 + usize::from(self.is_uneven()))),
        }
    }

    fn word(&self, start: usize, length: usize) -> String {
        let bytes = self.text[start..start + length].split(|byte| *byte == 0).next().unwrap_or_default();
        String::from_utf8_lossy(bytes).replace("-12345", "").trim().to_owned()
    }

    fn describe(&self, mut channel: Channel) -> Reading {
        let real = |position: usize| Some(self.numbers[position]).filter(|value| *value != UNSET && value.is_finite());
        if let (true, Ok(values)) = (self.is_uneven(), &mut channel.values) {
            let times = values.split_off(values.len() / 2);
            if let Some(index) = times.iter().position(|time| !time.is_finite()) {
                return Err(Fault::NotFinite(index + 1).into());
            }
            channel.times = Some(times.into());
        }
        channel.step = real(DELTA);
        let name = self.word(160, 8);
        channel.label(&name);
        // Some programs write the dip, which is 0 for a horizontal sensor, in place of the angle from upward.
        let is_horizontal = direction(&name).map_or(name.ends_with(['1', '2']), |axis| axis != "UD");
        match (real(CMPINC), real(CMPAZ)) {
            (Some(angle @ (0.0 | 180.0)), _) if !is_horizontal => {
                channel.label("UD");
                channel.downward |= angle == 180.0;
            }
            (_, Some(degrees)) if channel.direction().is_none() => channel.bearing(degrees.rem_euclid(360.0)),
            _ => {}
        }
        if matches!(name.as_bytes(), [_, b'H', _]) && self.numbers[IDEP] != 8.0 {
            channel.warnings.push(format!("channel {name} is a seismometer's; check that this is acceleration"));
        }
        if let Some(scale) = real(SCALE).filter(|scale| ![0.0, 1.0].contains(scale)) {
            channel.warnings.push(format!("the header gives a SCALE of {}, which is not applied", figure(scale)));
        }
        channel.fact("event", &self.word(8, 16));
        channel.fact("station", &format!("{} {}", self.word(168, 8), self.word(0, 8)));
        Ok(Some(Contents::single(FORMAT, channel)))
    }
}
