//! The unit of the empirical formulas.

/// One kgf/cm² in pascals: the unit in which the empirical formulas were fitted.
pub(crate) const KGF_CM2: f64 = 98_066.5;
