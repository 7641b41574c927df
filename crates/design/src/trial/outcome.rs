//! The designed frame, or the member that stands in its way.

use std::fmt;

/// A designed frame, in SI units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// From the ground up.
    pub stories: Vec<StoryDesign>,
    /// The largest elastic moment that the floors' shortening under prestress gives the columns of a story, over their
    /// largest from the story shear and gravity, in the story where that is greatest.
    pub shortening_ratio: f64,
    /// The share of the forces from that shortening that the secondary moments include: 1, or less in a long floor.
    pub shortening_counted: f64,
}

/// A story and the floor at its top.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StoryDesign {
    /// The factor `A_i`.
    pub shear_factor: f64,
    /// The design story shear.
    pub shear: f64,
    /// The shear at which both ends of all columns reach their strength, over the design shear.
    pub column_overstrength: f64,
    /// From the left.
    pub columns: Vec<ColumnDesign>,
    /// From the left.
    pub beams: Vec<BeamDesign>,
}

/// The elastic moments at one section: sagging positive in a beam; in a column, positive where the right face stretches.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Moments {
    /// Under the story shears acting to the right.
    pub seismic: f64,
    /// Under the floor weights.
    pub gravity: f64,
    /// From the frame's restraint of the prestress, each floor being stressed while it is the top.
    pub secondary: f64,
}

/// A PC beam with equal bars at top and bottom.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BeamDesign {
    /// Width.
    pub width: f64,
    /// Depth.
    pub depth: f64,
    /// Moments at the left and right ends.
    pub ends: [Moments; 2],
    /// The largest hogging and the largest sagging design moment at the ends, as magnitudes.
    pub design_moments: [f64; 2],
    /// Hogging and sagging strength at the ends.
    pub strengths: [f64; 2],
    /// Strength over design moment, for the sign that governs.
    pub overstrength: f64,
    /// The same with the tendons alone.
    pub tendon_overstrength: f64,
    /// Area of the tendons.
    pub tendon_area: f64,
    /// Their depth at the ends and at midspan.
    pub tendon_depths: [f64; 2],
    /// Their stress when the beam has its strength: the yield stress, or less if they are unbonded.
    pub tendon_stress: f64,
    /// Their yield force over `b D Fc`.
    pub q: f64,
    /// Area of the bars on each face.
    pub bar_area: f64,
    /// `λ`: the tendons' share of the tension when the beam has its strength.
    pub prestress_share: f64,
    /// Long-term stress of the bottom fibre at midspan, tension positive.
    pub midspan_stress: f64,
    /// The hoops.
    pub hoops: Option<HoopDesign>,
}

/// A square RC column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ColumnDesign {
    /// Side.
    pub side: f64,
    /// Compression when the frame sways to the right, and to the left.
    pub axial: [f64; 2],
    /// The bottom and the top.
    pub ends: [ColumnEnd; 2],
    /// The hoops.
    pub hoops: Option<HoopDesign>,
}

/// One end of a column.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ColumnEnd {
    /// The elastic moments.
    pub moments: Moments,
    /// Magnitude of the design moment in sway to the right, and to the left.
    pub design_moments: [f64; 2],
    /// Strength under the axial force of each.
    pub strengths: [f64; 2],
    /// Area of the bars on each face.
    pub bar_area: f64,
}

/// The hoops of a member.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct HoopDesign {
    /// Spacing.
    pub pitch: f64,
    /// In one direction.
    pub cross_ties: u32,
    /// Area of the legs over pitch times width.
    pub ratio: f64,
    /// Rotation capacity, where the formula has one.
    pub capacity: Option<f64>,
}

/// A member, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MemberName {
    /// The story and the column line.
    Column(usize, usize),
    /// The floor and the bay.
    Beam(usize, usize),
}

impl fmt::Display for MemberName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Column(story, line) => write!(f, "the column of story {story}, line {line}"),
            Self::Beam(floor, bay) => write!(f, "the beam of floor {floor}, bay {bay}"),
        }
    }
}

/// What a member cannot do.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Shortfall {
    /// It cannot resist this moment with this ratio of bars on each face.
    #[error(
        "cannot resist {:.0} kN*m with the most bars that fit, {} % a face; enlarge it, or lower base_shear or the weight",
        .0 / 1e3, .1 * 100.0
    )]
    Moment(f64, f64),
    /// It needs tendons of this `q`, above the second number.
    #[error(
        "needs tendons of q = {0:.2}, above the limit of {1}; enlarge it, drape the tendons more, or lower the weight"
    )]
    Tendons(f64, f64),
    /// It carries this share of `b D Fc`, above the second number.
    #[error("carries {0:.2} of b D Fc, above the limit of {1}; enlarge it, or raise its concrete strength")]
    Axial(f64, f64),
    /// It cannot resist this shear.
    #[error("cannot resist a shear of {:.0} kN; enlarge it, or lower base_shear or the weight", .0 / 1e3)]
    Shear(f64),
    /// No hoops allow this rotation.
    #[error(
        "cannot reach a rotation of 1/{:.0} with these hoops; take a larger hoop bar, \
         leave pitch and cross_ties to be chosen, or enlarge it", 1.0 / .0
    )]
    Rotation(f64),
    /// Its joints leave it no length, or its cover no core.
    #[error(
        "does not fit: its joints leave it too short, or bar_inset leaves it no core; check sizes, height and span"
    )]
    Geometry,
    /// Its bars make this ratio on each face, and do not fit or lie in the compressed concrete.
    #[error(
        "has no room for {:.1} % of bars a face: the most is {} %, and less beside much tendon; enlarge it, or lower the bars",
        .0 * 100.0, .1 * 100.0
    )]
    Bars(f64, f64),
    /// Its concrete cannot balance the unbonded tendons and bars that this moment needs.
    #[error(
        "cannot resist {:.0} kN*m with any amount of unbonded tendons; enlarge it, or lower their share or base_shear",
        .0 / 1e3
    )]
    Concrete(f64),
}

/// Why no design exists.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DesignError {
    /// A member fails at the size given, or at the largest that may be chosen.
    #[error("no design exists: {member} ({:.0} x {:.0} mm) {shortfall}", size[0] * 1e3, size[1] * 1e3)]
    #[non_exhaustive]
    Member {
        /// The member.
        member: MemberName,
        /// Its width and depth.
        size: [f64; 2],
        /// What it cannot do.
        shortfall: Shortfall,
    },
    /// Prestress shortens the first floor by more than its outer columns can follow.
    #[error(
        "no design exists: prestress pulls in each end of the first floor, {length:.0} m long, by {:.1} mm, and the outer \
         columns yield at about {:.1} mm whatever their size; take fewer bays, as a movement joint would, or less tendon \
         (a lower q or moment_share), or larger beams", at_each_end * 1e3, most * 1e3
    )]
    #[non_exhaustive]
    Shortening {
        /// The length of the floor.
        length: f64,
        /// Half of its free shortening.
        at_each_end: f64,
        /// The most that the columns can follow.
        most: f64,
    },
    /// The frame has no story or no bay, or its elastic analysis fails.
    #[error("no design exists: the frame cannot be analysed; check the sizes, moduli and their units")]
    Analysis,
}
