//! The formulas and tabulated values of FEMA P695 (2009).

use pcframe_units::GRAVITY;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A seismic design category, at the upper or the lower end of its range.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, PartialEq, Serialize)]
pub(crate) enum Category {
    Dmax,
    Dmin,
    Cmax,
    Cmin,
    Bmax,
    Bmin,
}

/// A rating of quality.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rating {
    Superior,
    Good,
    Fair,
    Poor,
}

impl Category {
    /// SMS and SM1 in g, and the Cu of ASCE 7 at two thirds of that SM1.
    fn values(self) -> [f64; 3] {
        match self {
            Self::Dmax => [1.5, 0.9, 1.4],
            Self::Dmin | Self::Cmax => [0.75, 0.30, 1.5],
            Self::Cmin | Self::Bmax => [0.50, 0.20, 1.6 + 0.1 / 3.0],
            Self::Bmin => [0.25, 0.10, 1.7],
        }
    }

    /// `Cu Ct hn^x` of a concrete moment frame whose `height` is in metres.
    pub(crate) fn period(self, height: f64) -> f64 {
        self.values()[2] * 0.0466 * height.powf(0.9)
    }

    /// S_MT, the spectral acceleration of the maximum considered earthquake.
    pub(crate) fn demand(self, period: f64) -> f64 {
        let [short, one_second, _] = self.values();
        GRAVITY * short.min(one_second / period)
    }

    /// SSF, for the period-based `ductility`.
    pub(crate) fn spectral_shape_factor(self, period: f64, ductility: f64) -> f64 {
        let slope = (0.14 * (ductility.clamp(1.0, 8.0) - 1.0).powf(0.42)).min(0.32);
        let target = if self == Self::Dmax { 1.5 } else { 1.0 };
        (slope * (target - (0.6 * (1.5 - period)).clamp(0.0, 0.6))).exp()
    }
}

/// The total dispersion of the collapse intensity.
pub(crate) fn total_beta(ductility: f64, ratings: [Rating; 3]) -> f64 {
    let ratings = ratings.map(|rating| [0.10, 0.20, 0.35, 0.50][rating as usize]);
    ratings.into_iter().fold((0.1 + 0.1 * ductility.max(1.0)).min(0.4), f64::hypot)
}

/// The acceptable ACMR for a probability of collapse of 10 % and of 20 %.
pub(crate) fn acceptable_margins(beta: f64) -> [f64; 2] {
    [1.2816, 0.8416].map(|score| (score * beta).exp())
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// 1.4 x 0.0466 x 16^0.9 = 0.791 s, which lies past the corner of 0.6 s.
    #[test]
    fn the_period_and_the_demand_are_those_worked_by_hand() {
        assert!((Category::Dmax.period(16.0) - 0.791).abs() < 5e-4);
        let demands = [(Category::Dmax, 0.5), (Category::Dmax, 1.2), (Category::Cmax, 1.0), (Category::Bmin, 0.25)];
        let found = demands.map(|(category, period)| category.demand(period) / GRAVITY);
        assert!(found.into_iter().zip([1.5, 0.75, 0.3, 0.25]).all(|(found, exact)| (found - exact).abs() < 1e-12));
    }

    #[test]
    #[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
    fn the_spectral_shape_factors_are_those_of_table_7_1() {
        let folder = std::env::var_os("PCFRAME_REFERENCE").unwrap();
        let mut table = csv::Reader::from_path(std::path::Path::new(&folder).join("reference/p695/ssf.csv")).unwrap();
        let mut count = 0;
        for row in table.deserialize::<HashMap<String, String>>().map(Result::unwrap) {
            let category = if row["sdc"] == "Dmax" { Category::Dmax } else { Category::Cmax };
            for (ductility, factor) in
                row.iter().filter_map(|(title, factor)| Some((title.strip_prefix("mu_")?, factor)))
            {
                let found =
                    category.spectral_shape_factor(row["period_s"].parse().unwrap(), ductility.parse().unwrap());
                assert!((found - factor.parse::<f64>().unwrap()).abs() <= 0.005, "{found} at {ductility} in {row:?}");
                count += 1;
            }
        }
        assert_eq!(count, 176);
    }
}
