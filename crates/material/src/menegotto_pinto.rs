//! Steel after Menegotto and Pinto (1973), with the curvature rule of Filippou, Popov and Bertero (1983).

use pcframe_lanes::{Real, lanewise};

use crate::law::{Law, MaterialError, Properties, Response, check_steel, require};

lanewise! {
    /// Smooth branches from each reversal to the hardening line ahead; no isotropic hardening.
    ///
    /// After a tiny reversal the law overshoots the branch that it left. That is kept as published, so that results
    /// can be compared with other programs.
    pub struct MenegottoPinto { yield_stress, modulus, hardening, r0, cr1, cr2 }
}

impl MenegottoPinto {
    /// From the yield stress `fy`, the modulus `E`, the hardening ratio `b` and the shape constants `R0`, `cR1`, `cR2`.
    pub fn new(fy: f64, modulus: f64, b: f64, r0: f64, cr1: f64, cr2: f64) -> Result<Self, MaterialError> {
        check_steel(fy, modulus, b)?;
        require((1.0..=100.0).contains(&r0), "R0", "between 1 and 100 (usually 10 to 20)")?;
        require((0.0..1.0).contains(&cr1), "cR1", "at least 0 and below 1 (usually 0.925)")?;
        require(cr2 > 0.0 && cr2.is_finite(), "cR2", "greater than zero (usually 0.15)")?;
        Ok(Self { yield_stress: fy, modulus, hardening: b, r0, cr1, cr2 })
    }

    pub(crate) fn properties(&self) -> Properties {
        Properties::steel(self.modulus, self.yield_stress)
    }
}

/// The last accepted point and the branch that it lies on.
#[derive(Clone, Copy)]
pub struct State<T> {
    strain: T,
    stress: T,
    /// The extreme strains so far, at least the yield strain.
    most: T,
    least: T,
    branch: Branch<T>,
}

#[derive(Clone, Copy)]
struct Branch<T> {
    /// 1 towards tension, -1 towards compression.
    direction: T,
    start_strain: T,
    start_stress: T,
    /// `log2` of the strain from the start to where the two asymptotes meet.
    log_span: T,
    exponent: T,
    inverse_exponent: T,
}

impl<T: Real> MenegottoPinto<T> {
    /// The branch that starts at (`strain`, `stress`); `extreme` is the furthest strain so far on the side ahead.
    #[inline(always)]
    fn branch_from(&self, strain: T, stress: T, direction: T, extreme: T) -> Branch<T> {
        let soft = -self.hardening + 1.0;
        let line_ahead = self.hardening * self.modulus * strain + direction * soft * self.yield_stress;
        let span = (line_ahead - stress) / (soft * self.modulus);
        let excursion = (extreme - strain - span).abs() * self.modulus;
        let exponent = self.r0 - self.r0 * self.cr1 * excursion / self.cr2.mul_add(self.yield_stress, excursion);
        Branch {
            direction,
            start_strain: strain,
            start_stress: stress,
            log_span: span.abs().log2(),
            exponent,
            inverse_exponent: exponent.recip(),
        }
    }

    /// The branch that leads to `strain`.
    #[inline(always)]
    fn branch_to(&self, state: &State<T>, strain: T) -> Branch<T> {
        let (old, zero) = (state.branch, strain.zero());
        let reverses = ((strain - state.strain) * old.direction).below(zero);
        if !T::any(reverses) {
            return old;
        }
        let extreme = T::select(old.direction.above(zero), state.least, state.most);
        let new = self.branch_from(state.strain, state.stress, -old.direction, extreme);
        Branch {
            direction: T::select(reverses, new.direction, old.direction),
            start_strain: T::select(reverses, new.start_strain, old.start_strain),
            start_stress: T::select(reverses, new.start_stress, old.start_stress),
            log_span: T::select(reverses, new.log_span, old.log_span),
            exponent: T::select(reverses, new.exponent, old.exponent),
            inverse_exponent: T::select(reverses, new.inverse_exponent, old.inverse_exponent),
        }
    }
}

impl<T: Real> Law<T> for MenegottoPinto<T> {
    type State = State<T>;
    const WAITS: bool = true;

    fn at_rest(&self) -> State<T> {
        let (zero, yield_strain) = (self.modulus.zero(), self.yield_stress / self.modulus);
        let branch = self.branch_from(zero, zero, zero + 1.0, yield_strain);
        State { strain: zero, stress: zero, most: yield_strain, least: -yield_strain, branch }
    }

    #[inline(always)]
    fn respond(&self, committed: &State<T>, strain: T) -> Response<T> {
        self.respond_each(std::array::from_ref(committed), [strain])[0]
    }

    /// Each stage waits long for the one before, so all fibres pass it together.
    #[inline(always)]
    fn respond_each<const N: usize>(&self, committed: &[State<T>; N], strain: [T; N]) -> [Response<T>; N] {
        let (zero, hard) = (self.modulus.zero(), self.hardening * self.modulus);
        let (mut branch, mut travel) = ([committed[0].branch; N], strain);
        for fiber in 0..N {
            branch[fiber] = self.branch_to(&committed[fiber], strain[fiber]);
            travel[fiber] -= branch[fiber].start_strain;
        }
        // With x = travel/span, log2(1 + |x|^R) is formed from the lesser of |x|^R and its inverse: it cannot overflow.
        let (mut log_power, mut lesser, mut log_sum) = ([zero; N], [zero; N], [zero; N]);
        for fiber in 0..N {
            log_power[fiber] = (travel[fiber].abs().log2() - branch[fiber].log_span) * branch[fiber].exponent;
        }
        for fiber in 0..N {
            lesser[fiber] = log_power[fiber].copysign(zero.splat(-1.0)).exp2();
        }
        for fiber in 0..N {
            log_sum[fiber] = log_power[fiber].max(zero) + (lesser[fiber] + 1.0).log2();
        }
        let mut responses = [Response { stress: zero, tangent: zero }; N];
        for fiber in 0..N {
            let secant = (self.modulus - hard) * (-log_sum[fiber] * branch[fiber].inverse_exponent).exp2();
            let inverse_sum =
                T::select(log_power[fiber].above(zero), lesser[fiber], zero.splat(1.0)) / (lesser[fiber] + 1.0);
            responses[fiber] = Response {
                stress: (secant + hard).mul_add(travel[fiber], branch[fiber].start_stress),
                tangent: secant.mul_add(inverse_sum, hard),
            };
        }
        responses
    }

    #[inline(always)]
    fn commit(&self, state: &mut State<T>, strain: T, stress: T) {
        let branch = self.branch_to(state, strain);
        *state = State { strain, stress, most: state.most.max(strain), least: state.least.min(strain), branch };
    }
}
