//! Writes the supplied keys into each member of a resolved frame.

use pcframe_frame::Layout;
use pcframe_units::Ratio;

use super::facts::{Facts, Setting};
use super::notes::Notes;
use super::{calibrated, haselton};
use crate::build::parts::Parts;
use crate::build::placed::Placed;
use crate::document::fault::{Fault, Within};
use crate::file::check::Warnings;
use crate::file::frame::{FrameEntry, Members};
use crate::file::hinge::{Axial, HingeModel};
use crate::file::member::MemberEntry;
use crate::file::shorthand::{OrList, spelling};
use crate::results::common::MemberKind;

/// `axial_forces` are those of the members of `layout` under the permanent loads. On a `pinned` base the columns
/// of the first story bend one way only.
pub(super) fn supply(
    frame: &mut FrameEntry,
    layout: &Layout,
    placed: &[Placed],
    axial_forces: &[f64],
    pinned: bool,
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let (bays, mut notes) = (frame.spans.len(), Notes::default());
    let top = layout.joints.iter().map(|joint| joint.position[1]).fold(0.0, f64::max);
    for member in placed {
        let [first, last] = [0, 1].map(|end| &layout.members[member.member_at(end)]);
        let [from, to] = [first.joints[0], last.joints[1]].map(|joint| layout.joints[joint].position);
        let clear = to[0] - from[0] + to[1] - from[1] - first.rigid_ends[0] - last.rigid_ends[1];
        let setting = Setting {
            compression: -axial_forces[member.members.start],
            shear_span: match member.kind {
                _ if bays == 0 => top - from[1] - first.rigid_ends[0],
                MemberKind::Column if pinned && member.story == 1 => clear,
                _ => 0.5 * clear,
            },
            gravity_shear: 0.5 * clear * first.load.abs(),
        };
        let story = &mut frame.stories[member.story.saturating_sub(1)];
        let (list, count) = match member.kind {
            MemberKind::Column => (&mut story.column, bays + 1),
            MemberKind::Beam => (&mut story.beam, bays),
        };
        let entry = match member.story {
            // One entry serves all bays, and the first of them settles it.
            0 => frame.foundation_beam.as_mut().map(|beam| &mut beam.0),
            _ => list.as_mut().and_then(|list| own_entry(list, count, member.position)),
        };
        if let Some(entry) = entry {
            let supplied = supply_member(entry, member, setting, first.flexural_rigidity, parts, &mut notes);
            supplied.map_err(|fault| member.blame(fault))?;
        }
    }
    merge_equals(frame.stories.iter_mut().filter_map(|story| story.column.as_mut()).collect());
    merge_equals(frame.stories.iter_mut().filter_map(|story| story.beam.as_mut()).collect());
    notes.report(warnings);
    Ok(())
}

/// Gives each place an entry of its own.
fn own_entry(list: &mut Members, count: usize, position: usize) -> Option<&mut MemberEntry> {
    if let OrList::One(one) = list {
        *list = OrList::Each(vec![one.clone(); count]);
    }
    let OrList::Each(each) = list else { return None };
    each[position].0.as_mut().map(|entry| &mut entry.0)
}

/// Writes one entry for each story's list, if that can be done in all stories: a path of a study then reaches all or none.
fn merge_equals(lists: Vec<&mut Members>) {
    let is_uniform = |list: &&mut Members| {
        let written = Vec::from_iter(list.as_slice().iter().map(|entry| serde_json::to_string(entry).ok()));
        written.first().is_some_and(|first| written.iter().all(|other| other == first))
    };
    if lists.iter().all(is_uniform) {
        lists.into_iter().for_each(|list| *list = OrList::One(list.at(0).clone()));
    }
}

/// `rigidity` is the member's before any factor is supplied.
fn supply_member(
    entry: &mut MemberEntry,
    member: &Placed,
    mut setting: Setting,
    mut rigidity: f64,
    parts: &Parts,
    notes: &mut Notes,
) -> Result<(), Fault> {
    let hinges = || member.hinges.iter().flatten();
    if member.kind == MemberKind::Beam && !hinges().any(|hinge| hinge.entry.axial == Some(Axial::Coupled)) {
        setting.compression = 0.0;
    }
    let name = entry.section.clone().unwrap_or_default();
    notes.section.clone_from(&name);
    match (entry.stiffness_factor, &parts.rules) {
        (None, rules) => {
            let by_haselton = hinges().any(|hinge| hinge.entry.takes_stiffness_from_section());
            let factor = match (Facts::new(&parts.sections[&name], setting), rules) {
                (Some(facts), Some(constants)) if !by_haselton => calibrated::stiffness_factor(&facts, constants),
                (Some(facts), _) => haselton::stiffness_factor(&facts),
                (None, _) => {
                    notes.add("with no concrete, members are left uncracked; name one, or give a stiffness_factor");
                    1.0
                }
            };
            (entry.stiffness_factor, rigidity) = (Some(factor), factor * rigidity);
        }
        (Some(factor), Some(_)) if factor > 1.0 => notes.add(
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
        let Some(facts) = Facts::new(&parts.sections[&checked.section], setting) else { continue };
        notes.section.clone_from(&checked.section);
        if hinge.model == Some(HingeModel::Imk) {
            let gross = rigidity / entry.stiffness_factor.unwrap_or(1.0);
            haselton::supply(hinge, &facts, gross, notes).within(end).within("hinges")?;
        } else if let Some(constants) = &parts.rules {
            if hinge.length.is_none() && hinge.length_ratio.is_none() {
                let depth = parts.sections[&name].depth.unwrap_or(facts.depth);
                let ratio = calibrated::hinge_length(&facts, constants, notes) / depth;
                hinge.length_ratio = Some(Ratio(calibrated::rounded(ratio)));
            }
            if hinge.model == Some(HingeModel::Fiber) {
                calibrated::check_range(&facts, notes);
                hinge.strength_factor.get_or_insert(calibrated::strength_factor(&facts, constants));
                calibrated::supply_failure(hinge, &facts, constants, notes);
            } else {
                let model = spelling(hinge.model);
                notes.add(format_args!(
                    "{model} hinges never lose strength, even under the rules; fiber and imk hinges do"
                ));
            }
        }
    }
    Ok(())
}
