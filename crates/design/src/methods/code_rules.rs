//! Confinement rules of design codes as Kishimoto (2000) quotes them, for comparison only.

use super::inputs::*;
use super::ratios::{self, AXIAL_RATIO, CORE_RATIO, PITCH_RATIO};
use crate::calc::Kind::{Area, Length, Ratio, Rotation, Share, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::Sheet;
use crate::kgf::KGF_CM2;

pub(super) const BAR_RATIO: Input =
    Input::new("bar-ratio", Share, "area of all bars over the gross area, for NZS 3101")
        .limits(Limits::Between(0.0, 0.2));
pub(super) const BASE_PITCH: Input =
    Input::new("base-pitch", Length, "base pitch S0 from the table of AIJ (1990)").usual(HOOP_PITCH);
pub(super) const TENSION_INDEX: Input =
    Input::new("tension-index", Ratio, "qN = (Ap fpy + At fy) / (b D Fc), for the 1983 rank").limits(FRACTION);
const RESTRAINED: Input = Input::new("restrained-bars", Area, "area of the bars that one leg restrains").optional();
const CONCRETE_STRAIN: Input =
    Input::new("concrete-strain", Ratio, "concrete strain at the tendon under prestress, fce/Ec; needs --fpe")
        .limits(Limits::Between(0.0, 0.004))
        .optional();
const MEMBER: Input = Input::choice("member", &["column", "circular-column", "beam"], "kind of member");

pub(super) const NEW_RC: Method = Method {
    name: "new-rc",
    summary: "Limit drift of a column by the New RC guideline",
    source: "New RC report (1993), as quoted by Kishimoto (2000), appendix 1-1-4",
    example: "--fc 36MPa --hoop-ratio 0.8% --hoop-fy 345MPa --cross-ties 2 --pitch 100mm --axial 5000kN \
              --width 800mm --depth 800mm --core-width 700mm --core-depth 700mm",
    inputs: &[
        FC,
        HOOP_RATIO,
        HOOP_FY,
        CROSS_TIES.fitted([0.0, 4.0]),
        AXIAL_RATIO,
        CORE_RATIO,
        PITCH_RATIO,
        AXIAL.optional(),
        WIDTH.optional(),
        DEPTH.optional(),
        CORE_WIDTH.optional(),
        CORE_DEPTH.optional(),
        PITCH.optional(),
    ],
    compute: |given, sheet| {
        let pitch_ratio = ratios::pitch_ratio(given, DEPTH)?;
        ColumnHoops::read(given)?.new_rc(sheet, given.get(HOOP_RATIO)?, given.get(CROSS_TIES)?, pitch_ratio);
        Ok(())
    },
};

pub(super) const NZS_3101: Method = Method {
    name: "nzs-3101",
    summary: "Hoops in a column's hinge region by NZS 3101:1995",
    source: "NZS 3101:1995, as quoted by Kishimoto (2000), appendix 1-1-4",
    example: "--fc 30MPa --hoop-fy 300MPa --fy 400MPa --bar-ratio 2% --axial-ratio 0.4 --core-ratio 49/64",
    inputs: &[
        FC,
        HOOP_FY,
        FY,
        BAR_RATIO,
        AXIAL_RATIO,
        CORE_RATIO,
        AXIAL.optional(),
        WIDTH.optional(),
        DEPTH.optional(),
        CORE_WIDTH.optional(),
        CORE_DEPTH.optional(),
        PITCH.optional(),
        BAR_DIAMETER,
        RESTRAINED,
    ],
    compute: |given, sheet| ColumnHoops::read(given)?.nzs_3101(given, sheet),
};

pub(super) const AIJ_PITCH: Method = Method {
    name: "aij-pitch",
    summary: "Largest hoop pitch of a column or PC beam by AIJ (1990), and the limit of AIJ (1989)",
    source: "Architectural Institute of Japan (1989, 1990), as quoted by Kishimoto (2000), appendices 1-1-4 and 1-3-1",
    example: "--member column --base-pitch 10cm --width 80cm --hoop-diameter 13mm",
    inputs: &[MEMBER, BASE_PITCH, WIDTH, Input { required: true, ..HOOP_DIAMETER }, BAR_DIAMETER],
    compute: |given, sheet| aij_pitch(given, sheet, given.word(MEMBER)),
};

pub(super) const PC_RANK: Method = Method {
    name: "pc-rank",
    summary: "Ductility rank of a PC beam by the 1983 guideline, and the hoops for each rank",
    source: "PC guideline (1983), as quoted by Kishimoto (2000), appendix 1-3-1",
    example: "--tension-index 0.3 --fc 300kgf/cm2 --fpy 15000kgf/cm2 --hoop-ratio 0.8%",
    inputs: &[
        TENSION_INDEX,
        FC,
        FPY,
        EP,
        HOOP_RATIO.optional(),
        FPE.optional(),
        CONCRETE_STRAIN,
        PITCH.optional(),
        DEPTH.optional(),
        HOOP_DIAMETER,
        BAR_DIAMETER,
    ],
    compute: |given, sheet| pc_rank(given, sheet, given.maybe(HOOP_RATIO)),
};

/// What the column rules have in common.
pub(super) struct ColumnHoops {
    pub axial_ratio: f64,
    pub core_ratio: f64,
    pub fc: f64,
    pub hoop_yield: f64,
}

impl ColumnHoops {
    fn read(given: &Given) -> Result<Self, CalcError> {
        let [fc, hoop_yield] = given.all([FC, HOOP_FY])?;
        Ok(Self { axial_ratio: ratios::axial_ratio(given)?, core_ratio: ratios::core_ratio(given)?, fc, hoop_yield })
    }

    /// Drift at 95 % of the peak load, a lower bound. The table of factors ends at four cross-ties.
    pub(super) fn new_rc(&self, sheet: &mut Sheet, hoop_ratio: f64, cross_ties: f64, pitch_ratio: f64) {
        let ties = cross_ties.min(4.0);
        sheet.heading("New RC");
        let alpha = sheet.put("new_rc_alpha", "alpha", Ratio, 0.7 + 0.075 * ties);
        let beta = sheet.put("new_rc_beta", "beta", Ratio, [0.657, 0.911, 0.948, 0.964, 0.972][ties as usize]);
        let gain = 4.41 * alpha * beta * (1.0 - 1.24 * pitch_ratio).max(0.0) * hoop_ratio * self.hoop_yield;
        let strength = sheet.put("new_rc_core_strength", "core strength", Stress, 0.85 * self.fc + gain);
        let load = self.axial_ratio * self.fc / (self.core_ratio * strength);
        sheet.put("new_rc_core_axial_ratio", "N / (core area x core strength)", Ratio, load);
        sheet.put("new_rc_limit_drift", "limit drift Ru", Rotation, ((0.5 - load) / 7.0).clamp(0.0, 0.04));
    }

    pub(super) fn nzs_3101(&self, given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
        let [bar_ratio, fy] = given.all([BAR_RATIO, FY])?;
        if fy.max(self.hoop_yield) > 800e6 {
            sheet.warn("NZS 3101 counts yield strengths up to 800 MPa; that value is used");
        }
        let (fy, hoop_yield) = (fy.min(800e6), self.hoop_yield.min(800e6));
        sheet.heading("NZS 3101:1995");
        let steel =
            sheet.put("nzs_steel_index", "pt m, at most 0.4", Ratio, (bar_ratio * fy / (0.85 * self.fc)).min(0.4));
        let gross = sheet.put("nzs_gross_over_core", "Ag/Ac, at least 1.2", Ratio, (1.0 / self.core_ratio).max(1.2));
        let z = sheet.put("nzs_z", "Z", Ratio, (1.3 - steel) * gross * self.fc / hoop_yield * self.axial_ratio / 0.85);
        let buckling = given
            .all([WIDTH, DEPTH, CORE_WIDTH, CORE_DEPTH, BAR_DIAMETER])
            .map_or(0.0, |[b, d, bc, dc, bar]| bar_ratio * b * d * fy / (110.0 * bc.min(dc) * hoop_yield * bar));
        for (prefix, place, share) in [("nzs", "", 1.0), ("nzs_protected", ", protected from hinging", 0.7)] {
            let label = format!("rectangular hoops Ash/(S h){place}");
            sheet.put(&format!("{prefix}_rectangular_ratio"), &label, Share, share * (z / 3.3 - 0.006).max(0.0));
            let spiral = (share * (z / 2.4 - 0.0084)).max(buckling);
            sheet.put(&format!("{prefix}_spiral_ratio"), &format!("spiral by volume{place}"), Share, spiral);
        }
        if let Ok([bars, pitch, bar]) = given.all([RESTRAINED, PITCH, BAR_DIAMETER]) {
            sheet.put(
                "nzs_leg_area",
                "area of a leg against buckling",
                Area,
                bars * fy * pitch / (96.0 * hoop_yield * bar),
            );
        }
        match given.all([WIDTH, DEPTH, BAR_DIAMETER]) {
            Ok([b, d, bar]) => _ = sheet.put("nzs_pitch", "largest pitch", Length, (b.min(d) / 4.0).min(6.0 * bar)),
            Err(_) => sheet.say("nzs_unchecked", "not checked without sizes and --bar-diameter", "bar buckling, pitch"),
        }
        Ok(())
    }
}

/// Nominal diameters of D10 and D13 bars, less a margin for rounding.
const D10: f64 = 0.0095;
const D13: f64 = 0.0126;

/// Pitch for a rotation of 1/50, to be kept over 1.5 D.
pub(super) fn aij_pitch(given: &Given, sheet: &mut Sheet, member: &str) -> Result<(), CalcError> {
    let [base, width, hoop] = given.all([BASE_PITCH, WIDTH, HOOP_DIAMETER])?;
    if width <= 0.1 {
        return Err(CalcError::impossible(WIDTH, "more than 100 mm, which the rule allows for cover"));
    }
    if hoop < D10 {
        sheet.warn("the AIJ pitch rules are for hoops of D10 and more");
    }
    let (scaled, relief, relieved) = if member == "beam" {
        (base * 0.5 / width * (hoop / 0.010).powi(2), 1.2, "in a frame of ordinary ductility")
    } else {
        sheet.check_range("width", Length, width, [0.0, 1.0]);
        (base / width * (hoop / 0.013).powi(2), 1.5, "where no hinge is planned")
    };
    sheet.heading("AIJ pitch");
    sheet.put("aij_scaled_pitch", "base pitch scaled to width and hoop size", Length, scaled);
    let by_size: f64 = if hoop < D13 { 0.10 } else { 0.15 };
    let by_core =
        if member == "circular-column" { given.maybe(CORE_WIDTH).unwrap_or(width - 0.1) } else { width - 0.1 };
    let cap = sheet.put("aij_pitch_cap", "limit by hoop size and core", Length, by_size.min(by_core / 3.0));
    sheet.put("aij_pitch", "largest pitch, AIJ 1990", Length, scaled.min(cap));
    sheet.put("aij_relieved_pitch", &format!("largest pitch {relieved}"), Length, (relief * scaled).min(cap));
    let by_bar = given.maybe(BAR_DIAMETER).filter(|_| hoop >= D13).map_or(by_size, |bar| 6.0 * bar);
    sheet.put("aij_1989_pitch", "largest pitch, AIJ 1989", Length, by_size.min(by_bar));
    Ok(())
}

pub(super) fn pc_rank(given: &Given, sheet: &mut Sheet, hoop_ratio: Option<f64>) -> Result<(), CalcError> {
    const RANKS: [(&str, f64); 3] = [("FA", 1.0), ("FB", 1.1), ("FC", 1.2)];
    let [index, fc, fpy, modulus] = given.all([TENSION_INDEX, FC, FPY, EP])?;
    given.within(FPE, FPY)?;
    let strain = match given.maybe(CONCRETE_STRAIN) {
        Some(concrete) => (1.15 * fpy - given.get(FPE)?) / modulus + 0.002 - concrete,
        None => 0.5 * fpy / modulus + 0.002,
    };
    sheet.heading("1983 PC guideline");
    sheet.put("rank_strain", "tendon strain increase eu", Ratio, strain);
    let (strength, root) = (fc / KGF_CM2, (1000.0 * strain).sqrt());
    let (per_hoops, plain) = (35.0 / strength.powf(0.9), 1.8 / strength.powf(0.2));
    for (rank, margin) in RANKS {
        let percent = ((index / margin * root - plain).max(0.0) / per_hoops).sqrt();
        let key = format!("rank_{}_hoop_ratio", rank.to_lowercase());
        sheet.put(&key, &format!("hoop ratio for {rank}"), Share, percent / 100.0);
    }
    let Some(hoop_ratio) = hoop_ratio else { return Ok(()) };
    let critical = (per_hoops * (100.0 * hoop_ratio).powi(2) + plain) / root;
    sheet.put("rank_critical_index", "critical index qcr", Ratio, critical);
    let pitch_limits = [Some(0.1), given.maybe(BAR_DIAMETER).map(|bar| 6.0 * bar), given.maybe(DEPTH).map(|d| d / 4.0)];
    let too_wide =
        given.maybe(PITCH).is_some_and(|pitch| pitch_limits.iter().flatten().any(|limit| pitch > limit + 1e-9));
    if too_wide || given.maybe(HOOP_DIAMETER).is_some_and(|hoop| hoop < D10) {
        sheet.say("rank", "rank (hoops under D10, or a pitch above min(100 mm, 6 db, D/4))", "FD");
    } else {
        let rank = RANKS.iter().find(|(_, margin)| index <= margin * critical).map_or("FD", |(rank, _)| rank);
        sheet.say("rank", "rank, given flexural failure and close hoops over 1.5 D", rank);
    }
    Ok(())
}
