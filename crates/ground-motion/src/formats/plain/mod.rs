//! Plain text and CSV: one column, columns beside a time, or several values a line, under any titles.

mod cards;
mod dialect;
mod names;
mod roles;
mod series;
mod shape;
mod stack;
mod table;

use std::ops::Range;

use series::{IF_COLUMNS, read_block};

use crate::error::{Fault, RecordError};
use crate::formats::channel::{Channel, Contents};
use crate::formats::header;
use crate::formats::lines::Lines;
use crate::limits;
use crate::request::RecordRequest;

pub(super) const FORMAT: &str = "plain text";

pub(super) fn read(lines: &Lines<'_>, request: &RecordRequest) -> Result<Contents, RecordError> {
    let stack = stack::find(lines);
    let mut contents = if stack.blocks.is_empty() {
        read_from(lines, 0, request)?
    } else {
        read_blocks(lines, &stack.blocks, request)?
    };
    if let Some(index) = stack.doubtful {
        let warning = format!(
            "the values after line {} are joined to those before it; if they are another component, write its name there",
            index + 1
        );
        contents.channels.iter_mut().for_each(|channel| channel.warnings.push(warning.clone()));
    }
    Ok(contents)
}

/// Reads components that stand one after another. The first title's unit and step serve those that state none.
fn read_blocks(lines: &Lines<'_>, blocks: &[Range<usize>], request: &RecordRequest) -> Result<Contents, RecordError> {
    if blocks.len() > limits::CHANNELS {
        return Err(Fault::TooMany { what: "blocks under titles", limit: limits::CHANNELS }.into());
    }
    let request = RecordRequest { component: None, ..request.clone() };
    let (mut channels, mut other): (Vec<Channel>, _) = (Vec::new(), "other data");
    for block in blocks {
        let title = stack::title(&lines[block.clone()]);
        if let Some(quantity) =
            header::other_quantity(title).or(header::other_quantity(&title[title.len().saturating_sub(1)..]))
        {
            other = quantity;
            continue;
        }
        let found = read_block(&lines[..block.end], block.start, block.start, &request)?;
        let is_alone = found.len() == 1;
        for mut channel in found {
            let names = std::mem::take(&mut channel.labels);
            channel.label(&(channels.len() + 1).to_string());
            let is_name = |name: &&String| name.parse::<usize>().is_err() && !name.starts_with("column ");
            names.iter().filter(is_name).for_each(|name| channel.label(name));
            if let Some(name) = stack::component(title).filter(|_| is_alone && channel.axis().is_none()) {
                channel.label(name);
            }
            if let Some(first) = channels.first() {
                channel.unit = channel.unit.or(first.unit.clone());
                channel.step = channel.step.or(first.step);
            }
            channel.warnings.retain(|warning| !warning.ends_with(IF_COLUMNS));
            channels.push(channel);
        }
    }
    if channels.is_empty() {
        return Err(Fault::NotAcceleration(other).into());
    }
    Ok(Contents { format: FORMAT, channels })
}

/// Reads a file whose lines before `top` are known to be header.
pub(super) fn read_from(lines: &Lines<'_>, top: usize, request: &RecordRequest) -> Result<Contents, RecordError> {
    Ok(Contents { format: FORMAT, channels: read_block(lines, 0, top, request)? })
}
