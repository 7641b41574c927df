//! The inputs that several methods share, which are also those that a section of a model file can supply.

use crate::calc::Kind::{Area, Force, Length, Ratio, Rotation, Share, Stress};
use crate::calc::input::{Input, Limits};

const ZERO_UP: Limits = Limits::NotNegative;
pub(super) const FRACTION: Limits = Limits::Above(0.0, 1.0);
pub(super) const STRAIN: Limits = Limits::Above(0.0, 0.2);

const MEMBER_SIZE: [f64; 2] = [0.02, 30.0];
const DIAMETER: [f64; 2] = [0.002, 0.06];
const STEEL_MODULUS: [f64; 2] = [40e9, 300e9];
pub(super) const HOOP_PITCH: [f64; 2] = [0.015, 1.0];
pub(super) const CONCRETE_STRENGTH: [f64; 2] = [5e6, 200e6];
pub(super) const TENSILE_STRENGTH: [f64; 2] = [0.5e6, 15e6];
pub(super) const STEEL_STRESS: [f64; 2] = [100e6, 2500e6];

pub(super) const WIDTH: Input = Input::new("width", Length, "width b").usual(MEMBER_SIZE);
pub(super) const DEPTH: Input = Input::new("depth", Length, "overall depth D").usual(MEMBER_SIZE);
pub(super) const WEB_WIDTH: Input = Input::new("web-width", Length, "web width of a T, I or box section").optional();
pub(super) const FLANGE: Input = Input::new("flange", Length, "thickness of the compression flange").optional();
pub(super) const FC: Input = Input::new("fc", Stress, "strength of the plain concrete Fc").usual(CONCRETE_STRENGTH);
pub(super) const AXIAL: Input = Input::new("axial", Force, "axial force N, compression positive").limits(Limits::Any);

pub(super) const FY: Input = Input::new("fy", Stress, "yield strength of the bars").usual(STEEL_STRESS);
pub(super) const ES: Input = Input::new("es", Stress, "modulus of the bars Es").usual(STEEL_MODULUS).or(205e9);
pub(super) const BAR_AREA: Input = Input::new("bar-area", Area, "area of all bars ag").limits(ZERO_UP);
pub(super) const BAR_DIAMETER: Input =
    Input::new("bar-diameter", Length, "diameter of the main bars db").usual(DIAMETER).optional();
pub(super) const TENSION_BARS: Input = Input::new("tension-bars", Area, "area of the tension bars At");
pub(super) const BAR_DEPTH: Input = Input::new("bar-depth", Length, "depth of the tension bars d").usual(MEMBER_SIZE);
pub(super) const COMPRESSION_BARS: Input =
    Input::new("compression-bars", Area, "area of the compression bars Ac").limits(ZERO_UP).or(0.0);
pub(super) const COMPRESSION_DEPTH: Input =
    Input::new("compression-bar-depth", Length, "depth of the compression bars dc").optional();

pub(super) const TENDON_AREA: Input = Input::new("tendon-area", Area, "area of the tendons Ap");
pub(super) const TENDON_DEPTH: Input = Input::new("tendon-depth", Length, "depth of the tendons dp").usual(MEMBER_SIZE);
pub(super) const FPY: Input = Input::new("fpy", Stress, "yield strength of the tendons").usual(STEEL_STRESS);
pub(super) const FPU: Input = Input::new("fpu", Stress, "tensile strength of the tendons").usual(STEEL_STRESS);
pub(super) const FPE: Input = Input::new("fpe", Stress, "effective prestress").usual(STEEL_STRESS).limits(ZERO_UP);
pub(super) const EP: Input = Input::new("ep", Stress, "modulus of the tendons Ep").usual(STEEL_MODULUS).or(196.133e9);
pub(super) const Q: Input = Input::new("q", Ratio, "steel index (Ap fpy + At fy - Ac fy) / (b D Fc)").limits(FRACTION);

pub(super) const ROTATION: Input =
    Input::new("rotation", Rotation, "hinge rotation over 0.75 D, such as 1/50").limits(Limits::Above(0.0, 0.2));
pub(super) const HOOP_RATIO: Input =
    Input::new("hoop-ratio", Share, "hoop ratio ps = (area of the legs) / (pitch x width)")
        .limits(Limits::Between(0.0, 0.1));
pub(super) const HOOP_FY: Input = Input::new("hoop-fy", Stress, "yield strength of the hoops").usual(STEEL_STRESS);
pub(super) const HOOP_DIAMETER: Input =
    Input::new("hoop-diameter", Length, "diameter of the hoop bar ds").usual(DIAMETER).optional();
pub(super) const PITCH: Input = Input::new("pitch", Length, "hoop pitch S").usual(HOOP_PITCH);
pub(super) const CROSS_TIES: Input =
    Input::new("cross-ties", Ratio, "number of cross-ties in one direction ns").limits(Limits::Whole);
pub(super) const CORE_WIDTH: Input = Input::new("core-width", Length, "width of the core, outside the hoops");
pub(super) const CORE_DEPTH: Input = Input::new("core-depth", Length, "depth of the core, outside the hoops");
