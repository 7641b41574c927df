//! The sheets of an Excel workbook (ECMA-376) as text.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

const SHEET_BYTES: u64 = 64 << 20;
/// Excel makes a date of "1/50"; its count of days must not pass for the number.
const DATE: &str = "(a date or time)";

pub(crate) const INDEX: &str = "xl/workbook.xml";

enum Step<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

/// Visits a part's elements, named without their prefixes.
fn walk(xml: &[u8], visit: &mut dyn FnMut(Step<'_>) -> Result<(), String>) -> Result<(), String> {
    let mut reader = Reader::from_str(str::from_utf8(xml).map_err(|cause| cause.to_string())?);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().map_err(|cause| cause.to_string())? {
            Event::Start(tag) => visit(Step::Open(tag.local_name().as_ref(), &tag))?,
            Event::End(tag) => visit(Step::Close(tag.local_name().as_ref()))?,
            Event::Text(text) => visit(Step::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Step::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                visit(Step::Text(&escape::unescape(&format!("&{};", name.xml10_content())).unwrap_or_default()))?;
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Empty if the tag has none of that name.
fn attribute(tag: &BytesStart<'_>, name: &str) -> String {
    let found =
        tag.attributes().with_checks(false).map_while(Result::ok).find(|found| found.key.local_name().as_ref() == name);
    found.and_then(|found| Some(found.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())).unwrap_or_default()
}

/// What a cell's format makes of its number.
#[derive(Clone, Copy)]
enum Style {
    Plain,
    Percent,
    Date,
}

fn styles(xml: &[u8]) -> Result<Vec<Style>, String> {
    let (mut own, mut styles, mut in_cells) = (HashMap::new(), Vec::new(), false);
    walk(xml, &mut |step| {
        match step {
            Step::Open("numFmt", tag) => {
                // Quotes, brackets and backslashes hold literal text, colours and conditions.
                let code = attribute(tag, "formatCode").to_lowercase();
                let unquoted = String::from_iter(code.split(['"', '[', ']']).step_by(2));
                let letters =
                    unquoted.split('\\').enumerate().flat_map(|(order, part)| part.chars().skip(order.min(1)));
                let style = match String::from_iter(letters) {
                    code if code.contains(['y', 'm', 'd', 'h', 's']) => Style::Date,
                    code if code.contains('%') => Style::Percent,
                    _ => Style::Plain,
                };
                own.entry(attribute(tag, "numFmtId")).or_insert(style);
            }
            Step::Open("cellXfs", _) | Step::Close("cellXfs") => in_cells = !in_cells,
            Step::Open("xf", tag) if in_cells => {
                let id = attribute(tag, "numFmtId");
                styles.push(own.get(&id).copied().unwrap_or(match id.parse() {
                    Ok(9 | 10) => Style::Percent,
                    Ok(14..=22 | 27..=36 | 45..=47 | 50..=58) => Style::Date,
                    _ => Style::Plain,
                }));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// Gathers the text of `t` and `v` elements, without the readings that Japanese Excel keeps beside a name.
#[derive(Default)]
struct Gatherer {
    text: String,
    is_on: bool,
    in_reading: bool,
}

impl Gatherer {
    fn take_in(&mut self, step: &Step<'_>) {
        match step {
            Step::Open("t" | "v", _) => self.is_on = true,
            Step::Close("t" | "v") => self.is_on = false,
            Step::Open("rPh", _) | Step::Close("rPh") => self.in_reading = !self.in_reading,
            Step::Text(text) if self.is_on && !self.in_reading => self.text += text,
            _ => {}
        }
    }

    fn finish(&mut self) -> String {
        std::mem::take(&mut self.text).replace(char::is_control, " ").trim().to_owned()
    }
}

/// The name and text of each visible sheet that holds something. Their bytes are taken from `room`.
pub(crate) fn sheets(parts: &HashMap<String, Vec<u8>>, room: &mut u64) -> Result<Vec<(String, String)>, String> {
    let part = |name: &str| parts.get(name).map_or(&[][..], Vec::as_slice);
    let (mut targets, mut shown, mut strings, mut gatherer) =
        (HashMap::new(), Vec::new(), Vec::new(), Gatherer::default());
    walk(part("xl/_rels/workbook.xml.rels"), &mut |step| {
        if let Step::Open("Relationship", tag) = step {
            let target = attribute(tag, "Target");
            targets
                .insert(attribute(tag, "Id"), target.strip_prefix('/').map_or(format!("xl/{target}"), str::to_owned));
        }
        Ok(())
    })?;
    walk(part(INDEX), &mut |step| {
        if let Step::Open("sheet", tag) = step {
            let target =
                targets.remove(&attribute(tag, "id")).filter(|_| matches!(&*attribute(tag, "state"), "" | "visible"));
            shown.extend(target.map(|target| (attribute(tag, "name").replace(char::is_control, " "), target)));
        }
        Ok(())
    })?;
    walk(part("xl/sharedStrings.xml"), &mut |step| {
        gatherer.take_in(&step);
        if let Step::Close("si") = step {
            strings.push(gatherer.finish());
        }
        Ok(())
    })?;
    let styles = styles(part("xl/styles.xml"))?;
    let mut sheets = Vec::new();
    for (name, target) in shown {
        let xml = parts.get(&target).ok_or("a sheet is missing")?;
        *room = room.checked_sub(xml.len() as u64 / 4).ok_or("it is too large")?;
        let text = table(xml, &strings, &styles, SHEET_BYTES.min(*room))?;
        *room -= text.len() as u64;
        sheets.extend((!text.is_empty()).then_some((name, text)));
    }
    Ok(sheets)
}

/// A line for each row, with tabs between the cells of the columns in use.
fn table(xml: &[u8], strings: &[String], styles: &[Style], limit: u64) -> Result<String, String> {
    let too_large = || format!("a sheet is larger than the limit of {} MB", SHEET_BYTES >> 20);
    let (mut cells, mut letters, mut gatherer) = (Vec::new(), 0, Gatherer::default());
    let (mut row, mut column, mut kind, mut style) = (0u32, 0u32, String::new(), Style::Plain);
    walk(xml, &mut |step| {
        gatherer.take_in(&step);
        match step {
            Step::Open("row", tag) => (row, column) = (attribute(tag, "r").parse().unwrap_or(row.saturating_add(1)), 0),
            Step::Open("c", tag) => {
                let place = attribute(tag, "r");
                let digits =
                    place.bytes().take_while(u8::is_ascii_uppercase).take(4).map(|letter| u32::from(letter - b'@'));
                column = digits.reduce(|high, low| 26 * high + low).unwrap_or(column.saturating_add(1));
                kind = attribute(tag, "t");
                style = styles.get(attribute(tag, "s").parse().unwrap_or(0)).copied().unwrap_or(Style::Plain);
            }
            Step::Close("c") => {
                let written = gatherer.finish();
                let text = match (&*kind, written.parse::<f64>(), style) {
                    _ if written.is_empty() => return Ok(()),
                    ("s", ..) => written
                        .parse()
                        .ok()
                        .and_then(|index: usize| strings.get(index))
                        .ok_or("a text is missing")?
                        .clone(),
                    ("b", ..) => (written == "1").to_string(),
                    ("d", ..) | ("" | "n", _, Style::Date) => DATE.to_owned(),
                    ("" | "n", Ok(share), Style::Percent) => format!("{}%", (share * 1e14).round() / 1e12),
                    // Excel writes 0.1 as 0.10000000000000001.
                    ("" | "n", Ok(number), _) if (1e-9..1e15).contains(&number.abs()) => number.to_string(),
                    _ => written,
                };
                letters += text.len() as u64 + 1;
                if letters > limit {
                    return Err(too_large());
                }
                cells.push(((row.max(1), column), text));
            }
            _ => {}
        }
        Ok(())
    })?;
    cells.sort_by_key(|(place, _)| *place);
    let columns = || cells.iter().map(|((_, column), _)| *column);
    let (Some(left), Some(right), Some(((last, _), _))) = (columns().min(), columns().max(), cells.last()) else {
        return Ok(String::new());
    };
    if u64::from(*last).saturating_mul(u64::from(right - left) + 1).saturating_add(letters) > limit {
        return Err(too_large());
    }
    let (mut table, mut rest) = (String::new(), cells.iter().peekable());
    for row in 1..=*last {
        for column in left..=right {
            let given = std::iter::from_fn(|| rest.next_if(|(place, _)| *place == (row, column)));
            table.push_str(given.last().map_or("", |(_, text)| text));
            table.push(if column == right { '\n' } else { '\t' });
        }
    }
    Ok(table)
}
