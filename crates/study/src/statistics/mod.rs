//! Percentiles, paired ratios, shares of variance, fragility fits and annual rates.

pub(crate) mod cloud;
pub(crate) mod fragility;
pub(crate) mod normal;
pub(crate) mod paired;
pub(crate) mod risk;
pub(crate) mod variance;

/// The 16th, 50th and 84th percentiles, interpolated between ranks (Hyndman and Fan 1996, definition 7).
///
/// An infinite value stands for "beyond all others", such as the drift of a collapsed frame. A percentile that
/// touches one is `None`.
pub(crate) fn band(values: &mut [f64]) -> [Option<f64>; 3] {
    values.sort_unstable_by(f64::total_cmp);
    [16, 50, 84].map(|percent| {
        let rank = percent * values.len().checked_sub(1)?;
        let (below, above) = (values[rank / 100], values[rank.div_ceil(100)]);
        let value = below + (above - below) * (rank % 100) as f64 / 100.0;
        value.is_finite().then_some(value)
    })
}

#[cfg(test)]
mod tests {
    use super::band;

    #[test]
    fn percentiles_are_those_of_numpy() {
        let found = band(&mut [7.0, 1.0, 3.0, 15.0]).map(Option::unwrap);
        for (found, expected) in found.into_iter().zip([1.96, 5.0, 11.16]) {
            assert!((found - expected).abs() < 1e-12);
        }
    }

    #[test]
    fn a_percentile_among_collapses_has_no_value() {
        let [_, median, upper] = band(&mut [f64::INFINITY, 1.0, 2.0]);
        assert_eq!((median, upper), (Some(2.0), None));
        assert_eq!(band(&mut []), [None; 3]);
    }
}
