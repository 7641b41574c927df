//! The varied parameters. A variant's number is decoded into its values on demand, so no list of variants exists.

pub(crate) mod amount;
pub(crate) mod cases;
mod read;
pub(crate) mod sampling;
pub(crate) mod values;

use pcframe_files::Diagnostic;
use pcframe_units::round_to_digits;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::unknown;
use sampling::{Distribution, Method, Sampling};
use values::Values;

/// The name under which the models form the first axis.
pub(crate) const MODEL: &str = "model";

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Sweep {
    /// The axes that are crossed, the slowest first. The parameters of one axis move in step.
    axes: Vec<Vec<Listed>>,
    random: Vec<Drawn>,
    sampling: Option<Sampling>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Parameter {
    pub name: String,
    pub paths: Vec<String>,
    /// As the study file says it, if it does.
    #[serde(default)]
    pub as_built: Option<bool>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
struct Listed {
    parameter: Parameter,
    values: Values,
    labels: Option<Vec<Value>>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
struct Drawn {
    parameter: Parameter,
    law: Distribution,
    unit: String,
    /// Parameters that share a stream are drawn at the same quantile.
    stream: String,
}

/// The value of a parameter in one variant or sample.
pub(crate) struct Choice<'a> {
    pub parameter: &'a Parameter,
    pub value: Value,
    pub label: String,
}

impl Choice<'_> {
    /// The value in SI units, if it is an amount.
    pub(crate) fn si(&self) -> Option<f64> {
        let is_of_tendons = |path: &String| path.split('/').any(|key| matches!(key, "tendons" | "column_tendons"));
        amount::si(&self.value, self.parameter.paths.iter().any(is_of_tendons))
    }
}

/// For each axis, the position that the baseline fixes.
pub(crate) type Baseline = Vec<Option<u64>>;

impl Listed {
    fn shown(&self, position: u64) -> Value {
        self.labels.as_ref().map_or_else(|| self.values.get(position), |labels| labels[position as usize].clone())
    }
}

impl Sweep {
    pub(crate) fn sizes(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        self.axes.iter().map(|axis| axis[0].values.len())
    }

    /// Saturates, so that a count past the limit can be refused.
    pub(crate) fn variants(&self) -> u64 {
        self.sizes().fold(1, u64::saturating_mul)
    }

    pub(crate) fn samples(&self) -> u64 {
        self.sampling.map_or(1, |sampling| sampling.count)
    }

    pub(crate) fn positions(&self, mut variant: u64) -> Vec<u64> {
        let mut positions = vec![0; self.axes.len()];
        for (position, size) in positions.iter_mut().zip(self.sizes()).rev() {
            (*position, variant) = (variant % size, variant / size);
        }
        positions
    }

    fn variant(&self, positions: impl Iterator<Item = u64>) -> u64 {
        positions.zip(self.sizes()).fold(0, |variant, (position, size)| variant * size + position)
    }

    pub(crate) fn model(&self, variant: u64) -> usize {
        self.positions(variant)[0] as usize
    }

    /// The first variant of a model.
    pub(crate) fn first_of(&self, model: usize) -> u64 {
        self.variant(std::iter::once(model as u64).chain(std::iter::repeat(0)))
    }

    /// The model, then every listed parameter.
    pub(crate) fn listed(&self, variant: u64) -> Vec<Choice<'_>> {
        let axes = self.axes.iter().zip(self.positions(variant));
        let each = axes.flat_map(|(axis, position)| axis.iter().map(move |listed| (listed, position)));
        each.map(|(listed, position)| Choice {
            parameter: &listed.parameter,
            value: listed.values.get(position),
            label: amount::label(&listed.shown(position)),
        })
        .collect()
    }

    /// [`Self::listed`], then every random parameter, to six digits.
    pub(crate) fn choices(&self, variant: u64, sample: u64) -> Vec<Choice<'_>> {
        let mut choices = self.listed(variant);
        if let Some(sampling) = self.sampling {
            choices.extend(self.random.iter().map(|drawn| {
                let number = drawn.law.quantile(sampling.variate(&drawn.stream, sample));
                let value = amount::join(round_to_digits(number, 6), &drawn.unit);
                Choice { parameter: &drawn.parameter, label: amount::label(&value), value }
            }));
        }
        choices
    }

    /// The parameters in the order of [`Self::choices`], each with whether it is random.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = (&Parameter, bool)> {
        let listed = self.axes.iter().flatten().map(|listed| (&listed.parameter, false));
        listed.chain(self.random.iter().map(|drawn| (&drawn.parameter, true)))
    }

    /// Whether each sample is drawn without regard to the others.
    pub(crate) fn is_monte_carlo(&self) -> bool {
        matches!(self.sampling, Some(Sampling { method: Method::MonteCarlo, .. }))
    }

    /// The name of the first parameter of each axis.
    pub(crate) fn axis_names(&self) -> impl Iterator<Item = &str> {
        self.axes.iter().map(|axis| axis[0].parameter.name.as_str())
    }

    /// The random parameters that follow no other, each with its value in `sample` as a standard score.
    pub(crate) fn scores(&self, sample: u64) -> impl Iterator<Item = (&str, f64)> {
        let leaders = self.random.iter().filter(|drawn| drawn.stream == drawn.parameter.name);
        leaders.filter_map(move |drawn| {
            Some((drawn.stream.as_str(), drawn.law.score(self.sampling?.variate(&drawn.stream, sample))))
        })
    }

    /// A variant in a few words: the first parameter of each axis, and the model if it tells variants apart.
    pub(crate) fn label(&self, variant: u64) -> String {
        let mut positions: Baseline = self.positions(variant).into_iter().map(Some).collect();
        if self.axes.len() > 1 && self.axes[0][0].values.len() == 1 {
            positions[0] = None;
        }
        self.describe(&positions)
    }

    pub(crate) fn describe(&self, positions: &Baseline) -> String {
        let words = self.axes.iter().zip(positions).filter_map(|(axis, position)| {
            let (name, label) = (&axis[0].parameter.name, amount::label(&axis[0].shown((*position)?)));
            Some(if name == MODEL { label } else { format!("{name} {label}") })
        });
        words.collect::<Vec<_>>().join(", ")
    }

    /// Finds the one position on each axis that agrees with the `wanted` values or labels.
    pub(crate) fn baseline(&self, wanted: &Map<String, Value>) -> Result<Baseline, Diagnostic> {
        let names = || self.axes.iter().flatten().map(|listed| listed.parameter.name.as_str());
        if let Some(name) = wanted.keys().find(|key| names().all(|name| name != *key)) {
            return Err(unknown(format!("/baseline/{name}"), name, names()));
        }
        let position = |axis: &Vec<Listed>| {
            let named: Vec<_> = axis.iter().filter_map(|one| Some((one, wanted.get(&one.parameter.name)?))).collect();
            let Some(&(first, value)) = named.first() else { return Ok(None) };
            let agrees = |position: &u64| {
                named.iter().all(|(listed, value)| {
                    amount::same(&listed.values.get(*position), value) || amount::same(&listed.shown(*position), value)
                })
            };
            let mut candidates =
                if first.labels.is_some() { 0..first.values.len() } else { first.values.candidates(value) };
            candidates.find(agrees).map(Some).ok_or_else(|| {
                let pointer = format!("/baseline/{}", first.parameter.name);
                let shown: Vec<_> = (0..first.values.len().min(20)).map(|at| first.shown(at).to_string()).collect();
                Diagnostic::at(
                    pointer,
                    match named.len() {
                        1 => format!("{value} is not among the study's values; choose from {}", shown.join(", ")),
                        _ => "these values of linked parameters never occur together; name only one of them".to_owned(),
                    },
                )
            })
        };
        self.axes.iter().map(position).collect()
    }

    /// The variant that `variant` is compared with.
    pub(crate) fn baseline_of(&self, variant: u64, baseline: &Baseline) -> u64 {
        self.variant(self.positions(variant).into_iter().zip(baseline).map(|(own, fixed)| fixed.unwrap_or(own)))
    }

    /// About `budget` pairs of variant and sample that stand for all: each axis walked from end to end, first with
    /// the others at their first value and then at their last.
    pub(crate) fn spread(&self, budget: u64) -> Vec<(u64, u64)> {
        let sizes: Vec<u64> = self.sizes().chain([self.samples()]).collect();
        let each = (budget / sizes.iter().filter(|size| **size > 1).count().max(1) as u64).max(2);
        let mut pairs = Vec::new();
        for (axis, &size) in sizes.iter().enumerate() {
            let count = if axis == 0 { size } else { size.min(each) };
            let ends = if 2 * count <= each { 0..2 } else { 0..1 };
            for (step, end) in (0..count).flat_map(|step| ends.clone().map(move |end| (step, end))) {
                let mut positions: Vec<u64> = sizes.iter().map(|size| end * (size - 1)).collect();
                positions[axis] = step * (size - 1) / (count - 1).max(1);
                pairs.push((self.variant(positions.iter().copied()), positions[sizes.len() - 1]));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }
}
