//! Mexico's Archivo Estándar de Aceleración: `KEY : value` lines in Spanish, with a `/` before each channel's value,
//! then a column for each channel under a ruled heading.

use super::channel::{Contents, Reading};
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::{count, number};
use super::unit::Unit;
use super::{block, columns, header};
use crate::error::Fault;
use crate::request::RecordRequest;

const FORMAT: &str = "ASA";
const HEADER_DEPTH: usize = 250;

pub(super) fn read(lines: &Lines<'_>, _: &RecordRequest) -> Reading {
    if header::find(lines, HEADER_DEPTH, "de muestreo, c1").is_none() {
        return Ok(None);
    }
    let missing = |field| Fault::Header { format: FORMAT, field };
    let rule = lines.iter().take(HEADER_DEPTH).rposition(|line| header::starts(line, "---------+"));
    let rule = rule.ok_or(missing("ruled heading of the columns"))?;
    let head = &lines[..rule];
    let text = |key: &str| header::value(head, key).unwrap_or_default();
    // Channels 1 to 6 and 7 to 12 have a line each.
    let list = |key: &str| -> Vec<&str> {
        let values = head.iter().filter_map(|line| header::value(&[line], key));
        values.flat_map(|value| value.split('/')).map(str::trim).filter(|entry| !entry.is_empty()).collect()
    };
    let figure = |key: &str, channel: usize| list(key).get(channel).and_then(|entry| number(entry));
    let titles = head.iter().rposition(|line| header::starts(line, "canal-")).ok_or(missing("line of CANAL-1"))?;
    let width = head[titles].matches('-').count();
    let below: Vec<&str> = head.get(titles + 1).map_or(Vec::new(), |line| line.split_whitespace().collect());
    let names = if below.len() == width { below } else { list("orientaci") };
    let layout = Layout::parse(text("formato datos")).or_else(|| Layout::parse("12F10.3"));
    let mut channels = columns::read(lines, rule + 1, width, layout.as_ref())?;
    for (index, channel) in channels.iter_mut().enumerate() {
        let name = names.get(index).copied().unwrap_or_default();
        channel.label(&(index + 1).to_string());
        channel.label(&format!("column {}", index + 1));
        channel.orient(name);
        channel.downward |= name.eq_ignore_ascii_case("-v");
        channel.unit = Unit::stated_in(&[text("unidades de los datos")]);
        channel.step =
            figure("intervalo de muestreo", index).or(figure("vel. de muestreo", index).map(|rate| 1.0 / rate));
        (channel.stated_peak, channel.peak_rounding) = (figure("acel. max.(", index), 0.01);
        let (stated, found) = (figure("num. total de muestras", index), channel.values.as_ref().map_or(0, Vec::len));
        channel.warnings.extend(stated.and_then(count).and_then(|stated| block::count_warning(stated, found)));
        channel.fact("event", &format!("{} {}", text("fecha del sismo"), text("hora epicentro")));
        channel.fact("magnitude", text("magnitud").trim_start_matches('/'));
        channel.fact("station", &format!("{} {}", text("clave de la estaci"), text("nombre de la estaci")));
    }
    Ok(Some(Contents { format: FORMAT, channels }))
}
