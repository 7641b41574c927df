//! What a design leaves doubtful.

use pcframe_design::trial::{BeamDesign, Brief, Design};
use pcframe_files::{Code, Diagnostic, Warnings};

use super::file::BuildingFile;

/// Given bars that leave a beam with less than this share of its design moment get a warning.
const WEAK: f64 = 0.9;

pub(super) fn of(file: &BuildingFile, brief: &Brief, design: &Design) -> Warnings {
    let floors_where = |holds: &dyn Fn(&BeamDesign) -> bool| {
        let floors = design.stories.iter().zip(1..).filter(|(story, _)| story.beams.iter().any(holds));
        Some(Vec::from_iter(floors.map(|(_, floor): (_, usize)| floor.to_string())).join(", "))
            .filter(|list| !list.is_empty())
    };
    let (beams, mut warnings) = (&file.beams, Warnings::default());
    let cracking = pcframe_fiber_section::cracking_stress(brief.beams.fc);
    if let Some(floors) = floors_where(&|beam| beam.midspan_stress > cracking).filter(|_| !brief.seismic_only) {
        let cure = if beams.unbonded.is_some() { "take the beams to be pretensioned besides" } else { "raise q" };
        warnings.add(Code::Design, format_args!(
            "the long-term load cracks the midspan of floor {floors}, but the model keeps beams elastic between their \
             hinges; {cure}, or allow for it in stiffness_factor"
        ));
    }
    if let Some(floors) = floors_where(&|beam| beam.overstrength < WEAK) {
        warnings.add(Code::Design, format_args!(
            "with the given bars, the beams of floor {floors} have under {WEAK} of the strength that base_shear calls \
             for; raise the bars, or leave them to be designed"
        ));
    }
    if design.shortening_counted < 1.0 {
        warnings.add(Code::Design, format_args!(
            "prestress shortens these floors of {:.0} m so much that its elastic moments would govern the columns, and \
             larger columns only draw more; the design counts {:.0} % of them and leaves the rest to cracking, so check \
             the outer columns in a pushover, or take fewer bays or less tendon",
            brief.spans.iter().sum::<f64>(),
            100.0 * design.shortening_counted
        ));
    } else if design.shortening_ratio > 1.0 && !brief.seismic_only {
        warnings.add(Code::Design, format_args!(
            "the floors' shortening under prestress bends the outer columns {:.1} times as much as the loads do, so the \
             frame is much stronger than base_shear asks; take smaller columns, fewer bays or less tendon",
            design.shortening_ratio
        ));
    }
    let steel = [
        ("\"bars\" of the beams", beams.bars.iter().flat_map(|bars| bars.written()).find_map(|area| area.warning)),
        ("\"hoops\" of the beams", beams.hoops.bar.and_then(|area| area.warning)),
        ("\"hoops\" of the columns", file.columns.hoops.bar.and_then(|area| area.warning)),
    ];
    warnings.extend(steel.into_iter().filter_map(|(key, warning)| {
        Some(Diagnostic::warning(Code::UnusualValue, "", format_args!("{key}: {}", warning?)))
    }));
    let bonded_keys = [
        ("q", beams.q.is_some()),
        ("bond", beams.bond.is_some()),
        ("end_depth_ratio", beams.end_depth_ratio.is_some()),
        ("mid_depth_ratio", beams.mid_depth_ratio.is_some()),
        ("minimum_bars", beams.minimum_bars.is_some()),
        ("bars", beams.bars.is_some()),
    ];
    // No error, so that a study can vary `unbonded` alone.
    let unused = bonded_keys.iter().filter(|(_, given)| *given && beams.unbonded.is_some());
    unused.for_each(|(key, _)| {
        warnings.add(Code::UnusedKey, format_args!("\"{key}\" of the beams has no effect with \"unbonded\""))
    });
    if file.devices.as_ref().is_some_and(|devices| !devices.is_empty()) && file.braces.is_none() {
        warnings.add(Code::UnusedKey, "the \"devices\" stand nowhere in the frame; place them with \"braces\"");
    }
    warnings
}
