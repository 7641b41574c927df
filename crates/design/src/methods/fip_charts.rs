//! The design charts and tables of Inomata (1973), and readings from them.

use super::fip_ceb::{
    self, CRUSHING, PRESTRESS_RATIO, STEEL_FACTOR, STEEL_LIMIT, TENDON, Tendon, block, top_strain, zone,
};
use super::inputs::*;
use crate::calc::Kind::{Ratio, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::Sheet;
use crate::kgf::KGF_CM2;

const ALPHA: Input =
    Input::new("alpha", Ratio, "read the charts at this x/d").limits(Limits::Between(0.0, 1.0)).optional();
const TOP_STRAIN: Input = Input::new("top-strain", Ratio, "or at this concrete strain, with the steel at its limit")
    .limits(Limits::Between(0.0, 0.0035))
    .optional();
const ETA: Input =
    Input::new("eta", Ratio, "or where the tendon stress is this share of Rp").limits(FRACTION).optional();

pub(super) const METHOD: Method = Method {
    name: "fip-charts",
    summary: "The FIP-CEB design charts for a grade of tendon, and a reading from them",
    source: fip_ceb::SOURCE,
    example: "--alpha 0.3 --fpu 17500kgf/cm2 --prestress-ratio 0.6 --fy 3500kgf/cm2",
    inputs: &[ALPHA, TOP_STRAIN, ETA, FPU.or(17500.0 * KGF_CM2), PRESTRESS_RATIO.or(0.6), TENDON, FY.optional()],
    compute,
};

fn compute(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let tendon = Tendon::read(given)?;
    let eta = |tendon: Tendon, alpha: f64| {
        tendon.ratio(if alpha > 0.0 { fip_ceb::steel_strain(alpha, 1.0) } else { STEEL_LIMIT })
    };
    sheet.heading("Steel");
    sheet.put("tendon_design_strength", "Rp = fpu / 1.15", Stress, tendon.strength);
    sheet.put("tendon_elastic_limit", "strain at the end of the elastic line", Ratio, tendon.knee_strain() / 1000.0);
    let highest = sheet.put("eta_10", "eta after a strain increase of 0.01", Ratio, tendon.ratio(STEEL_LIMIT));
    if let Some(fy) = given.maybe(FY) {
        sheet.put("bar_design_strength", "Rs = fy / 1.15", Stress, fy / STEEL_FACTOR);
        let alpha =
            sheet.put("critical_alpha", "largest alpha at which bars yield", Ratio, fip_ceb::critical_alpha(fy));
        sheet.put("critical_moment_ratio", "m there", Ratio, zone(alpha, 0.0).1);
    }

    let alpha = match [ALPHA, TOP_STRAIN, ETA].map(|input| given.maybe(input)) {
        [alpha, None, None] => alpha,
        [None, Some(strain), None] => Some(strain / (strain + STEEL_LIMIT / 1000.0)),
        [None, None, Some(ratio)] => {
            let increase = tendon.strain(ratio) - tendon.strain(tendon.prestress_ratio);
            if increase < 0.0 || !increase.is_finite() {
                return Err(CalcError::impossible(ETA, "on the tendon's curve, and no less than --prestress-ratio"));
            }
            sheet.check_range("eta", Ratio, ratio, [tendon.prestress_ratio, highest]);
            Some(CRUSHING / (CRUSHING + increase))
        }
        _ => return Err(CalcError::no_solution("give only one of --alpha, --top-strain and --eta")),
    };
    if let Some(alpha) = alpha {
        let (psi, centroid) = block(top_strain(alpha));
        sheet.heading("Reading for a rectangle");
        sheet.put("alpha", "alpha = x/d", Ratio, alpha);
        sheet.put("top_strain", "strain of the top fibre", Ratio, top_strain(alpha) / 1000.0);
        sheet.put("psi", "fullness of the block psi", Ratio, psi);
        sheet.put("centroid", "centroid depth over x", Ratio, centroid);
        sheet.put("moment_ratio", "m = Mu / (b d2 Rc)", Ratio, zone(alpha, 0.0).1);
        sheet.put("eta", "tendon stress over Rp", Ratio, eta(tendon, alpha));
        sheet.put("tendon_index", "wp = psi alpha / eta, with no bars", Ratio, psi * alpha / eta(tendon, alpha));
    }

    let (x, range) = (("alpha = x/d", Ratio), [0.0, 0.8]);
    sheet
        .chart("concrete", "Compression zone of a rectangle", x, ("Ratio", Ratio))
        .plot("top strain / 0.0035", range, |alpha| top_strain(alpha) / CRUSHING)
        .plot("psi", range, |alpha| block(top_strain(alpha)).0)
        .plot("m", range, |alpha| zone(alpha, 0.0).1);
    let chart = sheet.chart("tendon", "Tendon stress at failure", x, ("Ratio", Ratio));
    for prestress_ratio in [0.5, 0.6, 0.7] {
        chart.plot(format!("eta, eta0 = {prestress_ratio}"), range, |alpha| eta(tendon.with(prestress_ratio), alpha));
    }
    chart.plot("psi alpha", range, |alpha| zone(alpha, 0.0).0).plot("m", range, |alpha| zone(alpha, 0.0).1);
    for (name, title, label, power) in [
        ("tee-force", "T sections: force below the flange", "psi2 alpha2", 1),
        ("tee-moment", "T sections: moment below the flange", "psi2 alpha2 (1 - dg2 alpha2)", 2),
    ] {
        let chart = sheet.chart(name, title, x, (label, Ratio));
        for flange in [0.05, 0.1, 0.15, 0.2, 0.3, 0.4] {
            chart.plot(format!("flange/d = {flange}"), [flange, range[1]], |alpha| {
                let (force, moment) = zone(alpha, flange);
                (if power == 1 { force } else { moment }) / (1.0 - flange).powi(power)
            });
        }
    }
    Ok(())
}
