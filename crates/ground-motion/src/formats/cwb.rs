//! Taiwan's Central Weather Bureau: `#Key: value` lines, then the time and the components in the order that
//! `#DataSequence` gives, the vertical usually first.

use std::rc::Rc;

use super::channel::{Contents, Reading};
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::numbers_in;
use super::unit::Unit;
use super::{columns, header};
use crate::error::Fault;
use crate::request::RecordRequest;

const FORMAT: &str = "CWB";

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    let Some(at) = header::find(lines, 60, "#datasequence") else { return Ok(None) };
    let is_head = |line: &&&str| line.trim().is_empty() || header::starts(line, "#");
    let start = at + lines[at..].iter().take_while(is_head).count();
    let text = |key: &str| header::value(&lines[..start], key).unwrap_or_default();
    let names: Vec<&str> = text("#datasequence").split([' ', '\t', ';', ',']).filter(|name| !name.is_empty()).collect();
    let clocks = usize::from(names.first().is_some_and(|name| header::starts(name, "time")));
    if names.len() <= clocks {
        return Err(Fault::Header { format: FORMAT, field: "#DataSequence" }.at(at));
    }
    let unit = text("#amplitudeunit").split_whitespace().next().unwrap_or_default().trim_end_matches('.');
    if let Some(quantity) = header::other_quantity(&[unit]) {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let layout = Layout::parse(text("#data:")).or_else(|| Layout::parse("4F10.3"));
    let mut channels = columns::read(lines, start, names.len(), layout.as_ref())?;
    let times: Option<Rc<[f64]>> = channels.drain(..clocks).next().map(|clock| clock.values).transpose()?.map(Rc::from);
    for (position, (channel, name)) in channels.iter_mut().zip(&names[clocks..]).enumerate() {
        let letter = name.split('(').next().unwrap_or_default();
        channel.label(&(position + 1).to_string());
        channel.label(&format!("column {}", position + 1 + clocks));
        channel.orient(letter);
        channel.downward ^= channel.direction() == Some("UD") && name.contains("(-)");
        channel.unit = Unit::given(unit).ok();
        channel.step = numbers_in(text("#samplerate")).next().map(|rate| 1.0 / rate);
        let length = channel.values.as_ref().map_or(0, Vec::len);
        channel.times = times.clone().filter(|times| times.len() >= length);
        channel.stated_peak = numbers_in(text(&format!("#amplitudemax. {letter}"))).map(f64::abs).reduce(f64::max);
        channel.fact("event", text("#origin time"));
        channel.fact("magnitude", text("#magnitude"));
        channel.fact("station", &format!("{} {}", text("#stationcode"), text("#stationname")));
    }
    Ok(Some(Contents { format: FORMAT, channels }))
}
