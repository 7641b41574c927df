//! A frame resolved twice: as it is written, for the loads of its members, and then with what follows from those.

use pcframe_files::{Diagnostic, Warnings};
use pcframe_frame::Frame;

use super::members::{join, supply};
use super::setting::pieces;
use crate::file::frame::FrameEntry;
use crate::resolve::assemble::Assembly;
use crate::resolve::grid::Grid;
use crate::resolve::links::Links;
use crate::resolve::member::Checked;
use crate::resolve::parts::Parts;

/// The grid, and the entry as it was before any keys were supplied, if some may have been.
pub(crate) fn resolve_frame(
    entry: &mut FrameEntry,
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(Grid, Option<FrameEntry>), Diagnostic> {
    let written = entry.resolve(parts, warnings)?;
    let waits = |member: &Checked| member.hinges.iter().flatten().any(|hinge| hinge.entry.open_imk_key().is_some());
    let lists = written.stories.iter().flat_map(|story| [&story.columns, &story.beams]);
    let any_waits = lists.chain([&written.foundation_beam]).flat_map(|list| list.as_slice()).flatten().any(waits);
    if parts.rules.is_none() && !any_waits {
        return Ok((written, None));
    }
    let mut assembly = Assembly::new(&written, false)?;
    let systems = Links::new(&mut assembly)?.systems;
    let (frame, placed) = (Frame::with_systems(assembly.layout, systems).map_err(Diagnostic::new)?, assembly.placed);
    let pieces = pieces(&frame, &placed).map_err(Diagnostic::new)?;
    join(entry, &placed, &pieces);
    let facts = entry.clone();
    supply(entry, frame.layout(), &placed, &pieces, parts, warnings)?;
    let mut grid = entry.resolve(parts, warnings)?;
    // Errors keep the places of the file, whose repeated stories are spelt out by now.
    grid.stories.iter_mut().zip(&written.stories).for_each(|(story, first)| story.entry = first.entry);
    Ok((grid, Some(facts)))
}
