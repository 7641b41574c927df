//! Bars with a yield plateau, branches after Ramberg and Osgood (1943), and the memory of Masing (1926).

use pcframe_lanes::{Real, lanewise};

use crate::law::{Law, MaterialError, Properties, Response, check_steel, require};

/// A branch is a polygon with this many corners on the curve; the plastic strain doubles from each to the next.
const CORNERS: usize = 11;

lanewise! {
    /// Elastic, then flat, then optionally hardening on first loading; rounded after any yield.
    ///
    /// With `(em, sm)` the point of largest strain so far, in either direction, a branch covers the strain
    /// `2*(s/E + (em - sm/E)*(s/sm)^n)` in a change of stress `2*s`. It therefore meets the first-loading curve at the
    /// opposite peak.
    ///
    /// The curve is held as springs in parallel that each slip at their own strain (Iwan 1966). They remember inner
    /// loops to any depth, so a closed loop resumes the branch it left, and the curve needs no inversion.
    pub struct RambergOsgood {
        yield_stress,
        modulus,
        /// The stress at one corner over that at the next.
        corner_ratio,
        /// The tensile strength less the yield stress.
        gain,
        ultimate_strain,
        inverse_hardening_range,
    }
}

impl RambergOsgood {
    /// The exponent `n` that suits the cyclic bar test of NHERI SimCenter's quoFEM examples.
    pub const EXPONENT: f64 = 11.0;
    /// The end of the plateau that suits the same test.
    pub const HARDENING_STRAIN: f64 = 0.012;
    /// A usual strain at the tensile strength of hot-rolled bars (assumed).
    pub const ULTIMATE_STRAIN: f64 = 0.12;

    /// From the yield stress `fy`, the modulus `E` and the exponent `n`, with an endless plateau.
    pub fn new(fy: f64, modulus: f64, n: f64) -> Result<Self, MaterialError> {
        check_steel(fy, modulus, 0.0)?;
        require((2.0..=100.0).contains(&n), "n", "between 2 and 100 (usually 5 to 20)")?;
        Ok(Self {
            yield_stress: fy,
            modulus,
            corner_ratio: Real::exp2(-1.0 / n),
            gain: 0.0,
            ultimate_strain: 1.0,
            inverse_hardening_range: 1.0,
        })
    }

    /// Ends the plateau at `eps_sh`, from where a cubic rises to its crest at (`eps_u`, `fu`) and stays there.
    pub fn with_hardening(self, fu: f64, eps_sh: f64, eps_u: f64) -> Result<Self, MaterialError> {
        let gain = fu - self.yield_stress;
        require(gain >= 0.0 && fu.is_finite(), "fu", "at least fy")?;
        require(eps_sh >= self.yield_stress / self.modulus, "eps_sh", "at least the yield strain fy/E")?;
        let gentle = eps_u > eps_sh && 3.0 * gain < self.modulus * (eps_u - eps_sh) && eps_u <= 1.0;
        require(gentle, "eps_u", "at most 1, and so far beyond eps_sh that hardening is less steep than E")?;
        Ok(Self { gain, ultimate_strain: eps_u, inverse_hardening_range: 1.0 / (eps_u - eps_sh), ..self })
    }

    pub(crate) fn properties(&self) -> Properties {
        Properties::steel(self.modulus, self.yield_stress)
    }
}

/// The last accepted point, the largest size of strain so far (at least the yield strain), and the springs.
#[derive(Clone, Copy)]
pub struct State<T> {
    strain: T,
    stress: T,
    reach: T,
    /// The stiffness that is left when every spring slips.
    last_slope: T,
    springs: [Spring<T>; CORNERS],
}

/// It holds while the strain changes by between `back` and `ahead`.
#[derive(Clone, Copy)]
struct Spring<T> {
    stiffness: T,
    back: T,
    ahead: T,
}

impl<T: Real> RambergOsgood<T> {
    /// First loading, at a size of strain beyond yield.
    #[inline(always)]
    fn skeleton(&self, size: T) -> Response<T> {
        let (zero, one) = (size.zero(), size.splat(1.0));
        let to_go = ((self.ultimate_strain - size) * self.inverse_hardening_range).max(zero).min(one);
        let square = self.gain * to_go * to_go;
        Response {
            stress: self.yield_stress + (self.gain - square * to_go),
            tangent: T::select(to_go.below(one), square * self.inverse_hardening_range * 3.0, zero),
        }
    }

    /// Sets the springs of the `moved` lanes for the branch from a new peak, which wipes out all earlier loops.
    #[inline(always)]
    fn renew(&self, state: &mut State<T>, moved: T::Mask) {
        let (zero, compliance) = (state.strain.zero(), self.modulus.recip());
        let (stretched, mut stress) = (state.strain.above(zero), state.stress.abs());
        let mut plastic = (state.strain.abs() - stress * compliance).max(zero);
        let mut outer_slope = zero;
        // Chord by chord from the peak inwards. The innermost corner lies on the elastic line.
        for index in 0..CORNERS {
            let inner_stress = stress * self.corner_ratio;
            let inner_plastic = if index + 1 < CORNERS { plastic * 0.5 } else { zero };
            let rise = stress - inner_stress;
            let slope = rise / rise.mul_add(compliance, plastic - inner_plastic);
            let outer = if index == 0 { &mut state.last_slope } else { &mut state.springs[index - 1].stiffness };
            *outer = T::select(moved, slope - outer_slope, *outer);
            let (spring, range) = (&mut state.springs[index], inner_stress.mul_add(compliance, inner_plastic) * 2.0);
            spring.back = T::select(moved, T::select(stretched, -range, zero), spring.back);
            spring.ahead = T::select(moved, T::select(stretched, zero, range), spring.ahead);
            (stress, plastic, outer_slope) = (inner_stress, inner_plastic, slope);
        }
        let innermost = &mut state.springs[CORNERS - 1].stiffness;
        *innermost = T::select(moved, self.modulus - outer_slope, *innermost);
    }
}

impl<T: Real> Law<T> for RambergOsgood<T> {
    type State = State<T>;

    fn at_rest(&self) -> State<T> {
        let zero = self.modulus.zero();
        State {
            strain: zero,
            stress: zero,
            reach: self.yield_stress / self.modulus,
            last_slope: self.modulus,
            springs: [Spring { stiffness: zero, back: zero, ahead: zero }; CORNERS],
        }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        let step = strain - committed.strain;
        let (mut stress, mut tangent) = (committed.last_slope.mul_add(step, committed.stress), committed.last_slope);
        for spring in &committed.springs {
            stress = spring.stiffness.mul_add(step.max(spring.back).min(spring.ahead), stress);
            let holds = spring.back.at_most(step) & step.at_most(spring.ahead);
            tangent = T::select(holds, tangent + spring.stiffness, tangent);
        }
        let beyond = strain.abs().above(committed.reach);
        if !T::any(beyond) {
            return Response { stress, tangent };
        }
        let first = self.skeleton(strain.abs());
        Response {
            stress: T::select(beyond, first.stress.copysign(strain), stress),
            tangent: T::select(beyond, first.tangent, tangent),
        }
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        let (step, moved) = (strain - state.strain, strain.abs().above(state.reach));
        for spring in &mut state.springs {
            let held = step.max(spring.back).min(spring.ahead);
            spring.back -= held;
            spring.ahead -= held;
        }
        (state.strain, state.stress, state.reach) = (strain, stress, state.reach.max(strain.abs()));
        if T::any(moved) {
            self.renew(state, moved);
        }
    }
}
