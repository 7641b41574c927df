//! A frame resolved twice: as it is written, for the loads of its members, and then with what follows from those.

use pcframe_frame::Frame;

use super::members::{join, supply};
use super::setting::pieces;
use crate::build::assemble::Assembly;
use crate::build::grid::Grid;
use crate::build::links::Links;
use crate::build::member::Checked;
use crate::build::parts::Parts;
use crate::document::fault::Fault;
use crate::file::check::Warnings;
use crate::file::frame::FrameEntry;

/// The grid, and the entry as it was before any keys were supplied, if some may have been.
pub(crate) fn resolve_frame(
    entry: &mut FrameEntry,
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(Grid, Option<FrameEntry>), Fault> {
    let written = entry.resolve(parts, warnings)?;
    let waits = |member: &Checked| member.hinges.iter().flatten().any(|hinge| hinge.entry.open_imk_key().is_some());
    let lists = written.stories.iter().flat_map(|story| [&story.columns, &story.beams]);
    let any_waits = lists.chain([&written.foundation_beam]).flat_map(|list| list.as_slice()).flatten().any(waits);
    if parts.rules.is_none() && !any_waits {
        return Ok((written, None));
    }
    let mut assembly = Assembly::new(&written, false)?;
    let systems = Links::new(&mut assembly)?.systems;
    let (frame, placed) = (Frame::with_systems(assembly.layout, systems)?, assembly.placed);
    let pieces = pieces(&frame, &placed)?;
    join(entry, &placed, &pieces);
    let facts = entry.clone();
    supply(entry, frame.layout(), &placed, &pieces, parts, warnings)?;
    let mut grid = entry.resolve(parts, warnings)?;
    // Errors keep the places of the file, whose repeated stories are spelt out by now.
    grid.stories.iter_mut().zip(&written.stories).for_each(|(story, first)| story.entry = first.entry);
    Ok((grid, Some(facts)))
}
