//! Reinforced concrete after Takeda, Sozen and Nielsen (1970), with the envelope taken from the section or stated.

use pcframe_fiber_section::{FiberSection, Fibers};
use pcframe_material::{positive, require};

use crate::envelope::{Envelope, Point, REFERENCE_CURVATURE, SIGNS};
use crate::error::HysteresisError;
use crate::law::{Bending, HingeState, Hysteresis};

/// A trilinear envelope, unloading that softens with ductility, and reloading aimed at earlier turning points.
///
/// - Unloading from a side has the slope from its peak to the opposite cracking point. After yield it has the slope
///   from the yield point, times `ductility^-exponent`.
/// - From zero moment it aims at the last turning point of the side ahead, if that lies above the line to the peak, and
///   then at the peak. Peaks start at the cracking points; once one side has yielded, the other's is at least its yield
///   point.
/// - Reloading before the moment has changed sign goes back along the unloading line and resumes the path it left.
///
/// [`Takeda::stated`] has simpler rules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Takeda {
    stiffness: f64,
    envelopes: [Envelope; 2],
    exponent: f64,
    stated: bool,
}

/// The envelope of one direction. All values are positive, and stiffnesses are shares of the first slope.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trilinear {
    /// The moment at the first corner; `None` for an envelope that is straight up to yield.
    pub cracking_moment: Option<f64>,
    /// The moment at yield.
    pub yield_moment: f64,
    /// The secant to yield; 1 without cracking.
    pub yield_stiffness: f64,
    /// The slope after yield.
    pub hardening: f64,
}

impl Trilinear {
    /// From its fields, in their order.
    pub fn new(cracking_moment: Option<f64>, yield_moment: f64, yield_stiffness: f64, hardening: f64) -> Self {
        Self { cracking_moment, yield_moment, yield_stiffness, hardening }
    }

    /// The largest exponent of [`Takeda::stated`] with which unloading from yield does not pass above the origin.
    pub fn largest_exponent(&self) -> f64 {
        let ductility = self.cracking_moment.map(|moment| self.yield_moment / (self.yield_stiffness * moment));
        ductility.map_or(1.0 - self.hardening, |ductility| -self.yield_stiffness.ln() / ductility.ln())
    }

    fn envelope(&self, stiffness: f64) -> Result<Envelope, HysteresisError> {
        let Self { cracking_moment, yield_moment, yield_stiffness, hardening } = *self;
        positive(yield_moment, "yield_moment")?;
        if let Some(moment) = cracking_moment {
            require(moment > 0.0 && moment < yield_moment, "cracking_moment", "above zero and below the yield moment")?;
            require((1e-3..1.0).contains(&yield_stiffness), "yield_stiffness", "at least 0.001 and below 1")?;
        } else {
            require(yield_stiffness == 1.0, "yield_stiffness", "given together with a cracking_moment")?;
        }
        let yielding = Point { curvature: yield_moment / (yield_stiffness * stiffness), moment: yield_moment };
        let envelope = Envelope::stated(stiffness, cracking_moment, yielding, hardening * stiffness);
        let flatter = hardening >= 0.0 && hardening * stiffness < envelope.slopes[1];
        require(flatter, "hardening", "at least 0 and below the slope before yield")?;
        Ok(envelope)
    }
}

impl Takeda {
    /// The exponent of the unloading slope in the source.
    pub const UNLOADING_EXPONENT: f64 = 0.4;

    /// The law of `section` under the constant force `axial`, which is positive in tension.
    ///
    /// The first slope is that of the gross concrete, up to its cracking moment. Yield is the section's first yield.
    /// The third slope reaches, at a curvature of 1/50 over the depth, the largest moment up to there (assumed).
    pub fn new(section: &FiberSection, axial: f64, unloading_exponent: f64) -> Result<Self, HysteresisError> {
        const SAMPLES: i32 = 8;
        // Where prestress or tension has cracked a face already, a short first slope is kept (assumed).
        const EARLIEST_CRACKING: f64 = 0.05;
        require((0.0..=1.0).contains(&unloading_exponent), "unloading_exponent", "between 0 and 1 (usually 0.4)")?;
        let outline = &section.section().outline;
        let stiffness = section.section().concrete.properties().modulus * outline.inertia();
        let (cracks, yields, mut fibers) = (section.cracking(axial), section.first_yield(axial), Fibers::new(section));
        let mut envelope = |side: usize| {
            let (sign, first) = (SIGNS[side], yields[side].ok_or(HysteresisError::NoYield)?);
            let yielding = Point { curvature: sign * first.curvature, moment: sign * first.moment };
            let (mut reference, mut strain) =
                (Point { curvature: REFERENCE_CURVATURE / outline.depth(), ..yielding }, 0.0);
            let growth = (reference.curvature / yielding.curvature).powf(1.0 / f64::from(SAMPLES));
            for sample in 1..=SAMPLES {
                let Some(state) = fibers.balance(axial, first.curvature * growth.powi(sample), strain) else { break };
                reference.moment = reference.moment.max(sign * state.response.forces.moment);
                strain = state.at.axial_strain;
            }
            let cracking =
                cracks[side].map_or(0.0, |point| sign * point.moment).max(EARLIEST_CRACKING * yielding.moment);
            Envelope::new(stiffness, cracking, yielding, Some(reference))
        };
        Ok(Self { stiffness, envelopes: [envelope(0)?, envelope(1)?], exponent: unloading_exponent, stated: false })
    }

    /// The law with the first slope `stiffness` and the `envelopes` of negative and positive bending.
    ///
    /// Unloading has the first slope times `ductility^-exponent`, with ductility counted from the first corner, and
    /// loading from zero moment aims straight at the peak. These are the rules of OpenSees's `Hysteretic`.
    pub fn stated(stiffness: f64, envelopes: [Trilinear; 2], unloading_exponent: f64) -> Result<Self, HysteresisError> {
        positive(stiffness, "EI")?;
        let built = [envelopes[0].envelope(stiffness)?, envelopes[1].envelope(stiffness)?];
        let passive =
            envelopes.iter().all(|envelope| (0.0..=envelope.largest_exponent()).contains(&unloading_exponent));
        let requirement = "at least 0, and so small that unloading from yield is no flatter than the secant; lower it";
        require(passive, "unloading_exponent", requirement)?;
        Ok(Self { stiffness, envelopes: built, exponent: unloading_exponent, stated: true })
    }

    /// The slope of unloading from `side`, whose largest excursion is `peak`.
    fn unloading_slope(&self, side: usize, peak: Point) -> f64 {
        if self.stated {
            return self.stiffness * (self.envelopes[side].cracking.curvature / peak.curvature).powf(self.exponent);
        }
        let (yielding, opposite) = (self.envelopes[side].yielding, self.envelopes[1 - side].cracking.mirrored());
        if peak.curvature <= yielding.curvature {
            return opposite.slope_to(peak);
        }
        opposite.slope_to(yielding) * (yielding.curvature / peak.curvature).powf(self.exponent)
    }
}

impl Hysteresis for Takeda {
    fn initial_stiffness(&self) -> f64 {
        self.stiffness
    }

    fn yield_curvature(&self) -> [f64; 2] {
        [0, 1].map(|side| SIGNS[side] * self.envelopes[side].yielding.curvature)
    }

    fn yield_moment(&self) -> [f64; 2] {
        [0, 1].map(|side| SIGNS[side] * self.envelopes[side].yielding.moment)
    }

    fn at_rest(&self) -> Box<dyn HingeState> {
        let memory =
            |envelope: Envelope| Memory { peak: envelope.cracking, turn: envelope.cracking, slope: self.stiffness };
        let (sides, origin) = (self.envelopes.map(memory), Point::default());
        Box::new(Loaded { law: *self, sides, side: 1, start: 0.0, top: origin, slope: self.stiffness, foot: 0.0 })
    }
}

/// What one side remembers, in its own positive terms.
#[derive(Clone, Copy)]
struct Memory {
    peak: Point,
    /// Where the side's last half cycle turned back.
    turn: Point,
    /// The slope of unloading for this peak.
    slope: f64,
}

/// A half cycle lasts while the moment keeps its sign. Its values are in the positive terms of its `side`.
struct Loaded {
    law: Takeda,
    sides: [Memory; 2],
    side: usize,
    /// The curvature at which it began.
    start: f64,
    /// Its furthest point, and the slope and the end of the unloading line from there.
    top: Point,
    slope: f64,
    foot: f64,
}

impl Loaded {
    /// Loading of `side` that began with zero moment at `start`.
    #[inline]
    fn loading(&self, side: usize, start: f64, curvature: f64) -> Bending {
        let (Memory { peak, turn, .. }, zero) = (self.sides[side], Point { curvature: start, moment: 0.0 });
        if curvature >= peak.curvature {
            return self.law.envelopes[side].at(curvature);
        }
        let by_turn = !self.law.stated
            && turn.curvature > start
            && turn.moment * (peak.curvature - start) > peak.moment * (turn.curvature - start);
        let (from, to) = match by_turn {
            true if curvature < turn.curvature => (zero, turn),
            true => (turn, peak),
            false => (zero, peak),
        };
        from.along(from.slope_to(to), curvature)
    }
}

impl HingeState for Loaded {
    fn respond(&self, curvature: f64) -> Bending {
        let sign = SIGNS[self.side];
        let own = sign * curvature;
        if own > self.top.curvature {
            self.loading(self.side, self.start, own).signed(sign)
        } else if own >= self.foot {
            self.top.along(self.slope, own).signed(sign)
        } else {
            self.loading(1 - self.side, -self.foot, -own).signed(-sign)
        }
    }

    fn commit(&mut self, curvature: f64) {
        let mut own = SIGNS[self.side] * curvature;
        if own < self.foot {
            self.sides[self.side].turn = self.top;
            (self.side, self.start, own) = (1 - self.side, -self.foot, -own);
        } else if own <= self.top.curvature {
            return;
        }
        let side = self.side;
        self.top = Point { curvature: own, moment: self.loading(side, self.start, own).moment };
        if own > self.sides[side].peak.curvature {
            self.sides[side] =
                Memory { peak: self.top, turn: self.top, slope: self.law.unloading_slope(side, self.top) };
            let (other, target) = (&mut self.sides[1 - side], self.law.envelopes[1 - side].yielding);
            if !self.law.stated
                && own > self.law.envelopes[side].yielding.curvature
                && other.peak.curvature < target.curvature
            {
                (other.peak, other.slope) = (target, self.law.unloading_slope(1 - side, target));
            }
        }
        // Unloading is never flatter than the loading before it, which would give back more work than was done.
        self.slope = self.sides[side].slope.max(self.top.moment / (own - self.start));
        self.foot = own - self.top.moment / self.slope;
    }
}

#[cfg(test)]
mod tests {
    use pcframe_fiber_section::{Bar, Outline, Section};
    use pcframe_material::{Bilinear, KentPark};

    use super::*;

    /// Cracking at (1, 10), yield at (5, 20), then a slope of 0.1. Expected moments are worked by hand.
    fn follow(path: &[(f64, f64)]) {
        let point = |curvature, moment| Point { curvature, moment };
        let envelope = Envelope::new(10.0, 10.0, point(5.0, 20.0), Some(point(15.0, 21.0))).unwrap();
        let mut hinge = Takeda { stiffness: 10.0, envelopes: [envelope; 2], exponent: 0.5, stated: false }.at_rest();
        for &(curvature, expected) in path {
            let moment = hinge.respond(curvature).moment;
            assert!((moment - expected).abs() < 1e-12, "{moment} at {curvature}, expected {expected}");
            hinge.commit(curvature);
        }
    }

    #[test]
    fn before_yield_it_unloads_towards_the_opposite_cracking_point() {
        follow(&[(3.0, 15.0), (1.0, 2.5), (-1.0, -10.0), (-2.0, -12.5)]);
    }

    #[test]
    fn after_yield_it_unloads_softly_and_aims_at_turning_points() {
        // At a ductility of 4 the unloading slope is (10 + 20)/(1 + 5)/2, so zero moment comes at 11.4.
        let first = [(20.0, 21.5), (16.0, 11.5), (18.0, 16.5), (11.4, 0.0), (3.2, -10.0), (-5.0, -20.0)];
        // Back from the yield point on the slope 5 to -1, halfway to the peak, and a loop that turns there.
        let second = [(-1.0, 0.0), (9.5, 10.75), (5.2, 0.0), (0.1, -10.0), (2.1, 0.0), (5.8, 5.375), (9.5, 10.75)];
        follow(&[&first[..], &second, &[(14.75, 16.125), (30.0, 22.5)]].concat());
    }

    #[test]
    fn the_envelope_of_a_column_agrees_with_the_design_formulas() {
        let (fc, fy, area, compression) = (30e6_f64, 345e6, 0.004, 2e6);
        let steel = Bilinear::new(fy, 205e9, 0.0).unwrap().into();
        let section = Section {
            outline: Outline::rectangle(0.7, 0.7),
            layers: 50,
            concrete: KentPark::new(fc, 0.002, 0.8 * fc, 0.02).unwrap().into(),
            core: None,
            bars: [0.07, 0.63].map(|depth| Bar { material: steel, area, depth }).into(),
            tendons: Vec::new(),
        };
        let law = Takeda::new(&FiberSection::new(section).unwrap(), -compression, 0.4).unwrap();
        // The cracking and the ultimate moment of the Architectural Institute of Japan.
        let cracking = 0.56e3 * fc.sqrt() * 0.7_f64.powi(3) / 6.0 + compression * 0.7 / 6.0;
        let ultimate = 0.8 * area * fy * 0.7 + 0.5 * compression * 0.7 * (1.0 - compression / (0.49 * fc));
        assert!((law.envelopes[1].cracking.moment / cracking - 1.0).abs() < 1e-12);
        assert!((law.at_rest().respond(-0.02 / 0.7).moment / ultimate + 1.0).abs() < 0.02);
    }
}
