//! Size, bars and hoops of one column.

use super::hoops;
use super::input::DesignInput;
use super::limits::Limits;
use super::outcome::{ColumnDesign, ColumnEnd, Shortfall};
use super::statics::ColumnForces;
use crate::roots::bisect;
use crate::strength::RcColumn;

/// To the right and to the left.
pub(super) const SWAYS: [f64; 2] = [1.0, -1.0];
/// Sizes are checked at `C_B = 0.4` where bars are designed at 0.3: twice the code's elastic level, against 1.5 times.
const SIZING_FACTOR: f64 = 4.0 / 3.0;

fn concrete(input: &DesignInput, side: f64) -> RcColumn {
    RcColumn { side, fc: input.columns.fc, fy: input.bar_yield }
}

/// The thesis's two conditions for choosing a side: an axial stress of at most 0.35 Fc, and the shear strength.
pub(super) fn check_size(
    input: &DesignInput,
    side: f64,
    clear_height: f64,
    forces: &ColumnForces,
) -> Result<(), Shortfall> {
    for sway in SWAYS.map(|sway| sway * SIZING_FACTOR) {
        let axial = forces.long_term_axial + sway * forces.seismic_axial;
        let ratio = axial / (side * side * input.columns.fc);
        if ratio > 0.35 {
            return Err(Shortfall::Axial(ratio, 0.35));
        }
        let [bottom, top] = forces.ends.map(|end| sway * end.seismic + input.long_term(end));
        let shear = (top - bottom).abs() / clear_height;
        if shear > concrete(input, side).shear(clear_height, axial, input.hoop_yield) {
            return Err(Shortfall::Shear(shear));
        }
    }
    Ok(())
}

/// Designs a column for the `design_moments` at its bottom and top, each in both directions of sway.
pub(super) fn design(
    input: &DesignInput,
    limits: Limits,
    side: f64,
    forces: &ColumnForces,
    design_moments: [[f64; 2]; 2],
) -> Result<ColumnDesign, Shortfall> {
    let (column, area) = (concrete(input, side), side * side);
    let axial = SWAYS.map(|sway| forces.long_term_axial + sway * forces.seismic_axial);
    let compression = axial[0].max(axial[1]);
    if compression > limits.axial * area * column.fc {
        return Err(Shortfall::Axial(compression / (area * column.fc), limits.axial));
    }
    let end = |index: usize| {
        let design_moments = design_moments[index];
        let strengths = |bars: f64| axial.map(|axial| column.moment(bars, axial));
        let reserve = |bars: f64| (strengths(bars)[0] - design_moments[0]).min(strengths(bars)[1] - design_moments[1]);
        let (least, most) = (input.columns.minimum_bars * area, limits.column_bars * area);
        let bar_area = if reserve(least) >= 0.0 {
            least
        } else if reserve(most) >= 0.0 {
            bisect(least, most, reserve)
        } else {
            return Err(Shortfall::Moment(design_moments[0].max(design_moments[1]), limits.column_bars));
        };
        Ok(ColumnEnd { moments: forces.ends[index], design_moments, strengths: strengths(bar_area), bar_area })
    };
    let ends = [end(0)?, end(1)?];
    let hoops = input
        .columns
        .hoops
        .map(|hoops| hoops::choose(input, hoops, [side; 2], column.fc, |s| s.column_capacity(compression)));
    Ok(ColumnDesign { side, axial, ends, hoops: hoops.transpose()? })
}
