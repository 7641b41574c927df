/// What an axis measures. Its range and ticks follow from the data unless they are fixed here.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub(super) title: String,
    pub(super) factor: f64,
    pub(super) spacing: Spacing,
    pub(super) minimum: Option<f64>,
    pub(super) maximum: Option<f64>,
    pub(super) included: Vec<f64>,
    pub(super) symmetric: bool,
    pub(super) hidden: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Spacing {
    Linear,
    Logarithmic,
    Whole,
    Categories(Vec<String>),
}

impl Axis {
    /// A linear axis titled `quantity (unit)`. The unit is empty for a pure number.
    pub fn new(quantity: &str, unit: &str) -> Self {
        Self {
            title: if unit.is_empty() { quantity.into() } else { format!("{quantity} ({unit})") },
            factor: 1.0,
            spacing: Spacing::Linear,
            minimum: None,
            maximum: None,
            included: Vec::new(),
            symmetric: false,
            hidden: false,
        }
    }

    /// An axis in per cent, for data given as ratios.
    pub fn percent(quantity: &str) -> Self {
        Self::new(quantity, "%").factor(100.0)
    }

    /// An axis of names, which stand at 0, 1, 2, ...
    pub fn categories(quantity: &str, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { spacing: Spacing::Categories(names.into_iter().map(Into::into).collect()), ..Self::new(quantity, "") }
    }

    /// Multiplies the data by `factor` to bring it to the unit of the axis: 1e-3 for data in N on an axis in kN.
    /// Limits are given like the data, before the factor.
    pub fn factor(self, factor: f64) -> Self {
        Self { factor, ..self }
    }

    /// Makes the axis logarithmic.
    pub fn log(self) -> Self {
        Self { spacing: Spacing::Logarithmic, ..self }
    }

    /// Puts ticks on whole numbers only, as for stories and modes.
    pub fn whole_numbers(self) -> Self {
        Self { spacing: Spacing::Whole, ..self }
    }

    /// Widens the range to hold `value`; `including(0.0)` keeps sizes comparable.
    pub fn including(mut self, value: f64) -> Self {
        self.included.push(value);
        self
    }

    /// Centres a linear axis on zero.
    pub fn symmetric(self) -> Self {
        Self { symmetric: true, ..self }
    }

    /// Fixes the lower end; data beyond it is cut off.
    pub fn minimum(self, minimum: f64) -> Self {
        Self { minimum: Some(minimum), ..self }
    }

    /// Fixes the upper end; data beyond it is cut off.
    pub fn maximum(self, maximum: f64) -> Self {
        Self { maximum: Some(maximum), ..self }
    }

    /// Fixes both ends.
    pub fn range(self, minimum: f64, maximum: f64) -> Self {
        self.minimum(minimum).maximum(maximum)
    }

    /// Leaves out the line, ticks and title, for drawings.
    pub fn hidden(self) -> Self {
        Self { hidden: true, ..self }
    }

    pub(crate) fn has_categories(&self) -> bool {
        matches!(self.spacing, Spacing::Categories(_))
    }
}
