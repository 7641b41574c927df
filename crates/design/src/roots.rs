//! Root finding for the monotonic equations of the methods.

/// The point between `low` and `high` at which `excess` turns from negative to positive, to rounding.
///
/// The ends themselves are never evaluated, so they may be poles. Without a change of sign it gives the nearer end.
pub(crate) fn bisect(mut low: f64, mut high: f64, excess: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (low + high);
        if excess(middle) < 0.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    0.5 * (low + high)
}
