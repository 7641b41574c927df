//! Ultimate moment of a confined column with intermediate bars, beside the Building Center formula.

use super::inputs::*;
use crate::calc::Kind::{Force, Length, Moment, Ratio, Share, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::{Sheet, samples};
use crate::kgf::KGF_CM2;
use pcframe_material::{Hoops, Nakatsuka, NakatsukaFigures};

const BAR_INSET: Input = Input::new("bar-inset", Length, "distance dc from a face to the centre of the outer bars");
const OUTER_SHARE: Input =
    Input::new("outer-share", Ratio, "share xi of the bars in the two outer layers; the rest is spread between them")
        .limits(Limits::Between(0.0, 1.0))
        .or(1.0);

pub(super) const METHOD: Method = Method {
    name: "column-moment",
    summary: "Ultimate moment and N-M curve of a confined column, beside the Building Center formula",
    source: "Kishimoto (2000), part I, eqs 2.2-1 to 2.2-11; the Building Center formula in its customary form",
    example: "--width 1m --depth 1m --core-width 900mm --core-depth 900mm --bar-area 24000mm2 --bar-inset 80mm \
              --outer-share 0.5 --fy 345MPa --fc 30MPa --hoop-ratio 0.8233% --hoop-fy 345MPa --pitch 100mm \
              --cross-ties 2 --axial 9000kN",
    inputs: &[
        WIDTH,
        DEPTH,
        CORE_WIDTH,
        CORE_DEPTH,
        BAR_AREA,
        BAR_INSET,
        OUTER_SHARE,
        FY,
        ES,
        FC.fitted([289.0 * KGF_CM2, 1015.0 * KGF_CM2]),
        HOOP_RATIO,
        HOOP_FY,
        PITCH,
        CROSS_TIES.fitted([2.0, 4.0]),
        AXIAL,
    ],
    compute,
};

/// The stress block: mean stress over strength, and centroid depth over block depth.
#[derive(Clone, Copy)]
struct Block {
    k1k3: f64,
    k2: f64,
}

impl Block {
    /// Eqs 2.2-1 and 2.2-2. The thesis chooses between its two fits by an exponent that it does not print, so the
    /// fuller block is taken (assumed); that also avoids the first fit's pole at an index of zero.
    fn fitted(fc: f64, index: f64, cross_ties: f64) -> Self {
        let (strength, root, ties) = (fc / KGF_CM2 / 100.0, index.sqrt(), cross_ties.sqrt());
        let confined = Self {
            k1k3: 0.934 - (0.043 - 0.013 * root) * strength - 0.006 / index + 0.033 * ties,
            k2: 0.485 - (0.013 - 0.0053 * root) * strength - 0.0013 / index + 0.0087 * ties,
        };
        let parabolic =
            Self { k1k3: 0.797 + 0.066 * root - 0.014 * strength, k2: 0.456 + 0.031 * root - 0.007 * strength };
        if confined.k1k3 > parabolic.k1k3 { confined } else { parabolic }
    }
}

/// A rectangle of one concrete, with all bars yielded.
#[derive(Clone, Copy)]
struct Column {
    width: f64,
    depth: f64,
    inset: f64,
    concrete: NakatsukaFigures,
    block: Block,
    bar_area: f64,
    outer_share: f64,
    fy: f64,
    modulus: f64,
}

impl Column {
    fn bar_force(&self) -> f64 {
        self.bar_area * self.fy
    }

    fn squash_load(&self) -> f64 {
        let NakatsukaFigures { strength, peak_strain, falling_modulus, .. } = self.concrete;
        let (area, yield_strain) = (self.width * self.depth, self.fy / self.modulus);
        if peak_strain >= yield_strain {
            return self.bar_force() + area * strength;
        }
        let at_peak = self.bar_area * self.modulus * peak_strain + area * strength;
        at_peak.max(self.bar_force() + area * (strength - falling_modulus * (yield_strain - peak_strain)))
    }

    /// Eqs 2.2-7 to 2.2-10; zero outside the axial strengths.
    fn moment(&self, axial: f64) -> f64 {
        let (d, xi, bars) = (self.inset / self.depth, self.outer_share, self.bar_force());
        let concrete = self.block.k1k3 * self.concrete.strength * self.width * self.depth;
        let spread = (1.0 - xi) * bars / (1.0 - 2.0 * d);
        let yielded = |axial: f64| {
            let x = (axial + spread) / (concrete + 2.0 * spread);
            let steel = bars * xi * (0.5 - d) + spread * (x - d) * (1.0 - d - x);
            self.depth * (concrete * x * (0.5 - self.block.k2 * x) + steel)
        };
        let (low, high) = (concrete * d - (1.0 - xi) * bars, concrete * (1.0 - d) + (1.0 - xi) * bars);
        let squash = self.squash_load();
        if axial <= -bars || axial >= squash {
            0.0
        } else if axial < low {
            yielded(low) * (axial + bars) / (low + bars)
        } else if axial > high {
            yielded(high) * (squash - axial) / (squash - high)
        } else {
            yielded(axial)
        }
    }

    /// The Building Center of Japan formula, which the thesis compares with but does not print (form assumed).
    fn building_center(&self, axial: f64) -> f64 {
        let g = (1.0 - 2.0 * self.inset / self.depth) * (1.0 + self.outer_share) / 2.0;
        let concrete = self.width * self.depth * self.concrete.strength;
        let (balanced, squash) = (0.22 * (1.0 + g) * concrete, concrete + self.bar_force());
        let bars = 0.5 * self.bar_force() * g;
        let per_depth = if axial < 0.0 {
            bars + 0.5 * axial * g
        } else if axial <= balanced {
            bars + 0.5 * axial * (1.0 - axial / concrete)
        } else {
            (bars + 0.024 * (1.0 + g) * (3.6 - g) * concrete) * (squash - axial) / (squash - balanced)
        };
        self.depth * per_depth.max(0.0)
    }
}

fn compute(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [width, depth, core_width, core_depth, inset] = given.all([WIDTH, DEPTH, CORE_WIDTH, CORE_DEPTH, BAR_INSET])?;
    let [bar_area, outer_share, fy, modulus] = given.all([BAR_AREA, OUTER_SHARE, FY, ES])?;
    let [fc, hoop_ratio, hoop_yield, pitch, cross_ties] = given.all([FC, HOOP_RATIO, HOOP_FY, PITCH, CROSS_TIES])?;
    let axial = given.get(AXIAL)?;
    given.within(CORE_WIDTH, WIDTH)?;
    given.within(CORE_DEPTH, DEPTH)?;
    let core_inset = inset - 0.5 * (depth - core_depth);
    if core_inset < 0.0 || inset >= 0.5 * depth {
        return Err(CalcError::impossible(BAR_INSET, "at least the cover and less than half of --depth"));
    }
    if bar_area >= core_width * core_depth {
        return Err(CalcError::impossible(BAR_AREA, "less than the area of the core"));
    }

    sheet.heading("Confinement");
    let side = core_width.min(core_depth);
    let core_ratio = sheet.put("core_hoop_ratio", "hoop ratio of the core pc", Share, hoop_ratio * width / side);
    let hoops = Hoops {
        ratio: core_ratio,
        yield_stress: hoop_yield,
        pitch_ratio: pitch / side,
        cross_ties: Some(cross_ties as u32),
    };
    let confined = Nakatsuka::confined(fc, &hoops)?.figures();
    let index = sheet.put("confinement_index", "confinement index CI", Ratio, confined.confinement_index);
    sheet.check_range("the confinement index", Ratio, index, [0.088, 1.164]);
    sheet.put("core_strength", "strength of the core Fcf", Stress, confined.strength);
    sheet.put("core_peak_strain", "its peak strain", Ratio, confined.peak_strain);
    let axial_ratio = sheet.put("axial_ratio", "axial ratio", Ratio, axial / (width * depth * fc));
    sheet.check_range("the axial ratio", Ratio, axial_ratio, [0.19, 0.72]);

    let (concrete, block) = (Nakatsuka::plain(fc)?.figures(), Block::fitted(fc, 0.0, 0.0));
    let whole = Column { width, depth, inset, concrete, block, bar_area, outer_share, fy, modulus };
    let block = Block::fitted(fc, index, cross_ties);
    let core = Column { width: core_width, depth: core_depth, inset: core_inset, concrete: confined, block, ..whole };
    let range = [-whole.bar_force(), whole.squash_load().max(core.squash_load())];
    if axial < range[0] || axial > range[1] {
        let [low, high] = range.map(|force| Force.show(force, Default::default()));
        return Err(CalcError::impossible(AXIAL, format!("between the column's axial strengths, {low} and {high}")));
    }
    for (key, title, column) in
        [("whole", "Whole section, plain concrete", whole), ("core", "Core alone, confined", core)]
    {
        sheet.heading(title);
        sheet.put(&format!("{key}_k1k3"), "k1 k3", Ratio, column.block.k1k3);
        sheet.put(&format!("{key}_k2"), "k2", Ratio, column.block.k2);
        sheet.put(&format!("{key}_squash_load"), "strength in compression", Force, column.squash_load());
        sheet.put(&format!("{key}_moment"), "moment", Moment, column.moment(axial));
    }
    sheet.heading("Ultimate moment");
    sheet.put("moment", "Kishimoto: the larger (2.2-11)", Moment, whole.moment(axial).max(core.moment(axial)));
    sheet.put("building_center_moment", "Building Center of Japan", Moment, whole.building_center(axial));

    sheet
        .chart("interaction", "N-M interaction", ("Moment", Moment), ("Axial compression", Force))
        .curve("whole section", samples(range).map(|axial| (whole.moment(axial), axial)))
        .curve("core alone", samples(range).map(|axial| (core.moment(axial), axial)))
        .curve("Building Center", samples(range).map(|axial| (whole.building_center(axial), axial)));
    Ok(())
}
