//! Choosing a bounded, repeatable part of many.

/// At most `most` of the numbers 1 to `count`, evenly spaced. The last is always among them, and the first if two are.
pub(crate) fn evenly(count: usize, most: usize) -> Vec<usize> {
    match count.min(most.max(1)) {
        1 => vec![count],
        taken => (0..taken).map(|index| 1 + (index * (count - 1) + (taken - 1) / 2) / (taken - 1)).collect(),
    }
}

/// Whether item `index` is among about `most` of `count`. The choice follows the golden ratio (Weyl's sequence), since
/// a fixed stride could fall in step with the records or a parameter and show only one of them.
pub(crate) fn is_sampled(index: usize, count: usize, most: usize) -> bool {
    let turn = (index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) as f64 / 2f64.powi(64);
    count <= most || turn * (count as f64) < most as f64
}

/// The median of `values`, which it sorts; NaN of none.
pub(crate) fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    match values.len() {
        0 => f64::NAN,
        count => (values[(count - 1) / 2] + values[count / 2]) / 2.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_are_spread_and_bounded() {
        assert_eq!(
            (evenly(9, 3), evenly(3, 9), evenly(9, 1), evenly(0, 3)),
            (vec![1, 5, 9], vec![1, 2, 3], vec![9], vec![])
        );
        let taken: Vec<usize> = (0..10_000).filter(|&index| is_sampled(index, 10_000, 1000)).collect();
        assert!((990..=1010).contains(&taken.len()));
        for record in 0..10 {
            assert!((80..=120).contains(&taken.iter().filter(|&&index| index % 10 == record).count()));
        }
    }
}
