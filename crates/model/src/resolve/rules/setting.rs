//! How each member is loaded and held, from the forces of the elastic frame.
//!
//! A member is what lies between two real joints, so all the entries of the file that make one get the same shear span.

use pcframe_frame::{Frame, FrameError, Layout, LoadCase, LoadPattern, MemberForces, Systems};

use super::facts::Setting;
use crate::file::hinge::Axial;
use crate::resolve::placed::Placed;
use crate::results::common::MemberKind;

/// An end that takes this share of the other end's elastic moment reaches its own strength once that one yields (assumed).
const REDISTRIBUTION: f64 = 0.5;
/// The moments of a member run nearly straight unless its shear steps by this share of its largest (assumed).
const STEPPED: f64 = 0.25;
/// Forces under this share of the frame's largest are rounding.
const ROUNDING: f64 = 1e-6;

/// An entry of the file as a part of its whole member.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub setting: Setting,
    /// For each end, whether the member runs on past it with the same section and with no peak of moment.
    pub runs_on: [bool; 2],
    /// Whether any hinge of the member is an imk hinge that takes its stiffness from its section.
    pub by_haselton: bool,
}

/// The forces of one load case, and their size in the frame.
struct Case {
    members: Vec<MemberForces>,
    scale: f64,
}

impl Case {
    fn new(frame: &Frame, case: LoadCase) -> Result<Self, FrameError> {
        let members = frame.statics(case)?.members;
        let forces = members.iter().flat_map(|own| [own.axial, own.end_shears[0], own.end_shears[1]]);
        Ok(Self { scale: forces.fold(0.0, |most, force| force.abs().max(most)), members })
    }

    /// Loads in proportion to mass times height. They act on the frame without its braces, which may slip or yield long
    /// before the members do, unless it cannot stand so.
    fn lateral(frame: &Frame) -> Result<Self, FrameError> {
        let stories = frame.story_heights().len();
        let on_roof = || Vec::from_iter((1..=stories).map(|floor| f64::from(u8::from(floor == stories))));
        let loads = frame.floor_shares(&LoadPattern::Triangular).unwrap_or_else(|_| on_roof());
        let mut supports: Systems = frame.systems().clone();
        supports.links.retain(|link| link.terms.len() == 1);
        if supports.links.len() == frame.systems().links.len() {
            return Self::new(frame, LoadCase::Lateral(&loads));
        }
        let bare = Frame::with_systems(Layout { staged_stressing: false, ..frame.layout().clone() }, supports)?;
        Self::new(&bare, LoadCase::Lateral(&loads)).or_else(|_| Self::new(frame, LoadCase::Lateral(&loads)))
    }

    /// The lesser end moment of `whole` over the greater, positive in double curvature; `None` if it has none.
    fn moment_ratio(&self, whole: &[usize], length: f64) -> Option<f64> {
        let [first, last] =
            [(whole[0], 0), (whole[whole.len() - 1], 1)].map(|(own, end)| self.members[own].end_moments[end]);
        let greater = first.abs().max(last.abs());
        (greater > ROUNDING * self.scale * length).then(|| -first * last / (greater * greater))
    }

    /// Whether a load enters `whole` just before its `piece`, and such loads bend it out of a straight line of moment.
    fn is_loaded_before(&self, whole: &[usize], piece: usize) -> bool {
        let step = |pair: &[usize]| (self.members[pair[1]].end_shears[0] - self.members[pair[0]].end_shears[1]).abs();
        let largest =
            whole.iter().flat_map(|&own| self.members[own].end_shears).fold(0.0, |most, own| own.abs().max(most));
        whole.windows(2).any(|pair| pair[1] == piece && step(pair) > ROUNDING * self.scale)
            && whole.windows(2).map(step).sum::<f64>() > STEPPED * largest
    }
}

/// In the order of `placed`.
pub(super) fn pieces(frame: &Frame, placed: &[Placed]) -> Result<Vec<Piece>, FrameError> {
    let (layout, permanent, lateral) = (frame.layout(), Case::new(frame, LoadCase::Permanent)?, Case::lateral(frame)?);
    let mut pieces = Vec::new();
    for whole in layout.whole_members() {
        let entries = Placed::among(placed, &whole);
        let clear = Placed::length(layout, &whole)
            - layout.members[whole[0]].rigid_ends[0]
            - layout.members[whole[whole.len() - 1]].rigid_ends[1];
        let ratio =
            lateral.moment_ratio(&whole, clear).or_else(|| permanent.moment_ratio(&whole, clear)).unwrap_or(1.0);
        let shear_span = clear / (1.0 + (ratio / REDISTRIBUTION).clamp(0.0, 1.0));
        let hinges = || entries.iter().flat_map(|&entry| placed[entry].hinges.iter().flatten());
        let is_pressed = hinges().any(|hinge| hinge.entry.axial == Some(Axial::Coupled));
        let by_haselton = hinges().any(|hinge| hinge.entry.takes_stiffness_from_section());
        let runs_on = |place: usize| {
            let pair = place.checked_sub(1).and_then(|before| entries.get(before..=place));
            pair.map(|pair| [&placed[pair[0]], &placed[pair[1]]]).is_some_and(|[before, after]| {
                before.section == after.section
                    && ![&lateral, &permanent].iter().any(|case| case.is_loaded_before(&whole, after.members.start))
            })
        };
        for (place, &entry) in entries.iter().enumerate() {
            let first = placed[entry].members.start;
            let feels_axial_force = is_pressed || placed[entry].kind == MemberKind::Column;
            let setting = Setting {
                compression: if feels_axial_force { -permanent.members[first].axial } else { 0.0 },
                shear_span,
                gravity_shear: 0.5 * clear * layout.members[first].load.abs(),
            };
            pieces.push((entry, Piece { setting, runs_on: [place, place + 1].map(runs_on), by_haselton }));
        }
    }
    pieces.sort_by_key(|(entry, _)| *entry);
    Ok(pieces.into_iter().map(|(_, piece)| piece).collect())
}
