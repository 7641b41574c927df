//! The values of one parameter: a list, a range computed on demand, or a probability law.

use pcframe_files::{Diagnostic, require_at};
use pcframe_units::round_to_digits;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::amount::{Amounts, join, split};
use super::sampling::Distribution;
use crate::input::file::{Law, Random, Range};

/// About two weeks of one core and 300 GB of results.
pub(crate) const RUN_LIMIT: u64 = 100_000_000;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Values {
    List(Vec<Value>),
    Range { from: f64, to: f64, count: u64, log: bool, unit: String },
}

impl Values {
    pub(crate) fn list(values: Vec<Value>, pointer: &str) -> Result<Self, Diagnostic> {
        require_at(!values.is_empty(), pointer, "the list is empty; give at least one value")?;
        Ok(Self::List(values))
    }

    pub(crate) fn range(range: &Range, pointer: &str) -> Result<Self, Diagnostic> {
        let mut amounts = Amounts::at(pointer);
        let (from, mut to) = (amounts.read("from", &range.from)?, amounts.read("to", &range.to)?);
        let count = match (&range.step, range.count) {
            (None, Some(count)) => {
                require_at(count > 1 || (count == 1 && from == to), pointer, "a range needs a count of 2 or more")?;
                count
            }
            (Some(step), None) => {
                require_at(!range.log, pointer, "a logarithmic range takes \"count\", not \"step\"")?;
                let step = amounts.read("step", step)?;
                let steps = round_to_digits((to - from) / step, 9).floor();
                require_at(step != 0.0 && steps >= 0.0, pointer, "the step does not lead from \"from\" to \"to\"")?;
                to = from + steps * step;
                (steps as u64).saturating_add(1)
            }
            _ => return Err(Diagnostic::at(pointer, "give either \"step\" or \"count\"")),
        };
        require_at(
            count <= RUN_LIMIT,
            pointer,
            format!("the range has more than {RUN_LIMIT} values; take a longer step"),
        )?;
        require_at(!range.log || from.min(to) > 0.0, pointer, "a logarithmic range needs ends above zero")?;
        require_at((to - from).is_finite(), pointer, "the ends are too far apart")?;
        Ok(Self::Range { from, to, count, log: range.log, unit: amounts.unit() })
    }

    pub(crate) fn len(&self) -> u64 {
        match self {
            Self::List(values) => values.len() as u64,
            Self::Range { count, .. } => *count,
        }
    }

    /// The indices at which `value` may be: all those of a list, and the nearest one of a range.
    pub(crate) fn candidates(&self, value: &Value) -> std::ops::Range<u64> {
        let Self::Range { from, to, count, log, .. } = *self else { return 0..self.len() };
        let number = split(value).map_or(from, |(number, _)| number);
        let share = if log { (number / from).ln() / (to / from).ln() } else { (number - from) / (to - from) };
        let nearest = ((share * (count - 1) as f64).round() as u64).min(count - 1);
        nearest..nearest + 1
    }

    pub(crate) fn get(&self, index: u64) -> Value {
        match *self {
            Self::List(ref values) => values[index as usize].clone(),
            Self::Range { from, to, count, log, ref unit } => {
                let share = index as f64 / (count - 1).max(1) as f64;
                let value = if log { from * libm::pow(to / from, share) } else { from + (to - from) * share };
                // What is left of two terms that cancel is rounding, not a value.
                let value = if !log && value.abs() < 1e-13 * from.abs() && share < 1.0 { 0.0 } else { value };
                // Equal ratios seldom give round numbers; where the steps are wide, six digits keep them readable.
                let is_coarse = log && 0.0 < share && share < 1.0 && (to / from).ln().abs() > 1e-3 * count as f64;
                join(round_to_digits(value, if is_coarse { 6 } else { 10 }), unit)
            }
        }
    }
}

/// The law and the unit of its values.
pub(super) fn distribution(random: &Random, pointer: &str) -> Result<(Distribution, String), Diagnostic> {
    let mut amounts = Amounts::at(pointer);
    let mut read = |key, value: &Option<Value>| value.as_ref().map(|value| amounts.read(key, value)).transpose();
    let (mean, median) = (read("mean", &random.mean)?, read("median", &random.median)?);
    let (from, to) = (read("from", &random.from)?, read("to", &random.to)?);
    let deviation = match (read("sd", &random.sd)?, random.cov) {
        (Some(_), Some(_)) => return Err(Diagnostic::at(pointer, "give \"sd\" or \"cov\", not both")),
        (sd, cov) => sd.or(cov.map(|cov| cov.0 * mean.unwrap_or(1.0).abs())),
    };
    let spread = deviation.or(random.beta).or(to.zip(from).map(|(to, from)| to - from));
    let law = match (random.law, mean, deviation, median, random.beta, from, to) {
        (Law::Normal, Some(mean), Some(deviation), None, None, None, None) => Distribution::Normal { mean, deviation },
        (Law::Lognormal, Some(mean), Some(deviation), None, None, None, None) => {
            let spread = 1.0 + (deviation / mean) * (deviation / mean);
            Distribution::Lognormal { median: mean / spread.sqrt(), beta: libm::log(spread).sqrt() }
        }
        (Law::Lognormal, None, None, Some(median), Some(beta), None, None) => Distribution::Lognormal { median, beta },
        (Law::Uniform, None, None, None, None, Some(from), Some(to)) => Distribution::Uniform { from, to },
        (law, ..) => {
            let wanted = match law {
                Law::Normal => "a normal law takes \"mean\" with \"sd\" or \"cov\"",
                Law::Lognormal => "a lognormal law takes \"mean\" with \"sd\" or \"cov\", or \"median\" with \"beta\"",
                Law::Uniform => "a uniform law takes \"from\" and \"to\"",
            };
            return Err(Diagnostic::at(pointer, wanted));
        }
    };
    require_at(spread >= Some(0.0), pointer, "the spread is negative; give a positive one, or \"to\" above \"from\"")?;
    let positive = !matches!(law, Distribution::Lognormal { median, .. } if median <= 0.0);
    require_at(positive, pointer, "a lognormal law needs a mean or median above zero")?;
    require_at(
        [1e-20, 1.0 - f64::EPSILON].iter().all(|p| law.quantile(*p).is_finite()),
        pointer,
        "the spread is too large",
    )?;
    Ok((law, amounts.unit()))
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;

    fn expand(range: Value) -> Result<Value, String> {
        let values = Values::range(&from_value(range).unwrap(), "").map_err(|error| error.message)?;
        Ok((0..values.len()).map(|index| values.get(index)).collect())
    }

    #[test]
    fn ranges_give_the_values_that_a_person_would_type() {
        let cases = [
            (json!({ "from": 0.1, "to": 0.3, "step": 0.1 }), json!([0.1, 0.2, 0.3])),
            (json!({ "from": -0.1, "to": 0.25, "step": 0.1 }), json!([-0.1, 0, 0.1, 0.2])),
            (json!({ "from": "25 m", "to": "１５m", "step": "-5 m" }), json!(["25 m", "20 m", "15 m"])),
            (json!({ "from": "1/100", "to": "4 %", "count": 3, "log": true }), json!([0.01, 0.02, 0.04])),
        ];
        for (range, expected) in cases {
            let values = Values::range(&from_value(range.clone()).unwrap(), "").unwrap();
            assert_eq!(values.candidates(&expected[1]), 1..2);
            assert_eq!(expand(range), Ok(expected));
        }
    }

    #[test]
    fn impossible_ranges_are_refused() {
        let cases = [
            (json!({ "from": 1, "to": 2, "step": 0 }), "does not lead"),
            (json!({ "from": 1, "to": 2, "step": -3 }), "does not lead"),
            (json!({ "from": 1, "to": 2, "step": 1e-300 }), "more than"),
            (json!({ "from": "1 m", "to": "200 cm", "count": 2 }), "write it in m"),
            (json!({ "from": "1,5 m", "to": "2,5 m", "count": 2 }), "not an amount"),
            (json!({ "from": 0, "to": 2, "count": 2, "log": true }), "above zero"),
        ];
        for (range, cause) in cases {
            assert!(expand(range).unwrap_err().contains(cause), "{cause}");
        }
    }

    /// A lognormal law of mean 10 and standard deviation 7.5 has the median 10 / sqrt(1 + 0.75²) = 8.
    #[test]
    fn a_lognormal_mean_is_the_mean_of_the_value() {
        let random = from_value(json!({ "law": "lognormal", "mean": "10 MPa", "cov": 0.75 })).unwrap();
        let (law, unit) = distribution(&random, "").unwrap();
        assert!((law.quantile(0.5) - 8.0).abs() < 1e-12 && unit == "MPa");
        assert!((law.quantile(0.841344746) / 8.0 - 1.5625_f64.ln().sqrt().exp()).abs() < 1e-7);
    }
}
