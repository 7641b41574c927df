//! Writes the supplied keys into each member of a resolved frame.

use pcframe_files::{Code, Diagnostic, Warnings, Within};
use pcframe_frame::Layout;
use pcframe_units::Ratio;

use super::facts::Facts;
use super::setting::Piece;
use super::{calibrated, haselton};
use crate::file::frame::{FrameEntry, Members};
use crate::file::hinge::HingeModel;
use crate::file::member::MemberEntry;
use crate::file::shorthand::{OrList, OrText, spelling};
use crate::resolve::parts::Parts;
use crate::resolve::placed::Placed;
use crate::results::common::MemberKind;

/// Takes back the defaults that an entry got as if it were a whole member: hinges where the member runs on, and an
/// uncracked stiffness beside an imk hinge.
pub(super) fn join(frame: &mut FrameEntry, placed: &[Placed], pieces: &[Piece]) {
    let mut joined =
        placed.iter().zip(pieces).filter(|(_, piece)| piece.by_haselton || piece.runs_on.contains(&true)).peekable();
    let has_any = joined.peek().is_some();
    for (member, piece) in joined {
        let Some(entry) = own_entry(frame, member) else { continue };
        if entry.has_default_factor && piece.by_haselton {
            entry.stiffness_factor = None;
        }
        if let Some(OrText(hinges)) = entry.hinges.as_mut().filter(|_| entry.has_default_hinges) {
            if piece.runs_on[0] {
                (hinges.bottom, hinges.left) = (None, None);
            }
            if piece.runs_on[1] {
                (hinges.top, hinges.right) = (None, None);
            }
        }
    }
    if has_any {
        merge_all(frame);
    }
}

pub(super) fn supply(
    frame: &mut FrameEntry,
    layout: &Layout,
    placed: &[Placed],
    pieces: &[Piece],
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    for (member, piece) in placed.iter().zip(pieces) {
        if let Some(entry) = own_entry(frame, member) {
            let rigidity = layout.members[member.members.start].flexural_rigidity;
            supply_member(entry, member, piece, rigidity, parts, warnings).map_err(|error| member.blame(error))?;
        }
    }
    merge_all(frame);
    Ok(())
}

/// Gives each place beside `member` an entry of its own, and returns that of `member`.
fn own_entry<'a>(frame: &'a mut FrameEntry, member: &Placed) -> Option<&'a mut MemberEntry> {
    let bays = frame.spans.len();
    let (list, count) = match (member.story, member.kind) {
        (0, _) => (frame.foundation_beam.as_mut()?, bays),
        (story, MemberKind::Beam) => (frame.stories[story - 1].beam.as_mut()?, bays),
        (story, MemberKind::Column) => (frame.stories[story - 1].column.as_mut()?, bays + 1),
    };
    if let OrList::One(one) = list {
        *list = OrList::Each(vec![one.clone(); count]);
    }
    let OrList::Each(each) = list else { return None };
    each[member.position].0.as_mut().map(|entry| &mut entry.0)
}

fn merge_all(frame: &mut FrameEntry) {
    merge_equals(frame.stories.iter_mut().filter_map(|story| story.column.as_mut()).collect());
    merge_equals(frame.stories.iter_mut().filter_map(|story| story.beam.as_mut()).collect());
    merge_equals(frame.foundation_beam.iter_mut().collect());
}

/// Writes one entry for each story's list, if that can be done in all stories: a path of a study then reaches all or none.
fn merge_equals(lists: Vec<&mut Members>) {
    let is_uniform = |list: &&mut Members| {
        let written = Vec::from_iter(list.as_slice().iter().map(|entry| serde_json::to_string(entry).ok()));
        written.first().is_some_and(|first| written.iter().all(|other| other == first))
    };
    if lists.iter().all(is_uniform) {
        // A list of nulls stays one, since a lone null would read as no entry.
        lists
            .into_iter()
            .filter(|list| list.at(0).0.is_some())
            .for_each(|list| *list = OrList::One(list.at(0).clone()));
    }
}

/// `rigidity` is the member's before any factor is supplied.
fn supply_member(
    entry: &mut MemberEntry,
    member: &Placed,
    &Piece { setting, by_haselton, .. }: &Piece,
    mut rigidity: f64,
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    let name = entry.section.clone().unwrap_or_default();
    match (entry.stiffness_factor, &parts.rules) {
        (None, rules) => {
            let factor = match (Facts::new(parts, &name, setting), rules) {
                (Some(facts), Some(constants)) if !by_haselton => calibrated::stiffness_factor(&facts, constants),
                (Some(facts), _) => haselton::stiffness_factor(&facts),
                (None, _) => {
                    warnings.add_shared(
                        Code::Assumed,
                        ["section", &name],
                        "with no concrete, members are left uncracked; name one, or give a stiffness_factor",
                    );
                    1.0
                }
            };
            (entry.stiffness_factor, rigidity) = (Some(factor), factor * rigidity);
        }
        (Some(factor), Some(_)) if factor > 1.0 => warnings.add_shared(
            Code::Modelling,
            ["section", &name],
            "a stated stiffness_factor replaces the cracked one of the rules; leave it out, and \
             allow for a slab by a \"top_flange\" or an \"I\"",
        ),
        _ => {}
    }
    let written = entry.hinges.iter_mut().flat_map(|hinges| hinges.0.ends_mut());
    for ((hinge, checked), end) in written.zip(&member.hinges).zip(member.kind.ends()) {
        let Some((hinge, checked)) = hinge.zip(checked.as_ref()).filter(|(hinge, _)| hinge.needs_section()) else {
            continue;
        };
        let Some(facts) = Facts::new(parts, &checked.section, setting) else { continue };
        if hinge.model == Some(HingeModel::Imk) {
            let gross = rigidity / entry.stiffness_factor.unwrap_or(1.0);
            haselton::supply(hinge, &facts, gross, warnings).within(end).within("hinges")?;
        } else if let Some(constants) = &parts.rules {
            if hinge.length.is_none() && hinge.length_ratio.is_none() {
                let depth = parts.sections[&name].depth.unwrap_or(facts.depth);
                let ratio = calibrated::hinge_length(&facts, constants, warnings) / depth;
                hinge.length_ratio = Some(Ratio(calibrated::rounded(ratio)));
            }
            if hinge.model == Some(HingeModel::Fiber) {
                calibrated::check_range(&facts, warnings);
                hinge.strength_factor.get_or_insert(calibrated::strength_factor(&facts, constants));
                calibrated::supply_failure(hinge, &facts, constants, warnings);
            } else {
                let model = spelling(hinge.model);
                warnings.add_shared(
                    Code::Modelling,
                    ["section", facts.name],
                    format_args!("{model} hinges never lose strength, even under the rules; fiber and imk hinges do"),
                );
            }
        }
    }
    Ok(())
}
