//! How strongly the records shake: fixed levels or an IDA search.

use pcframe_files::{Code, Diagnostic, require_at};
use pcframe_ground_motion::Intensity;
use pcframe_units::Time;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::part;
use crate::input::file;
use crate::input::ida::Search;
use crate::input::measure::Measure;
use crate::input::sweep::values::Values;

const LEVEL_LIMIT: u64 = 100_000;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Schedule {
    Levels(Values),
    Ida(Search),
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Intensities {
    pub measure: Measure,
    pub schedule: Schedule,
    /// The period of a spectral measure, if it is not each frame's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub period: Option<f64>,
}

impl Intensities {
    pub(crate) fn new(levels: Option<Map<String, Value>>, ida: Option<&file::Ida>) -> Result<Self, Diagnostic> {
        match (levels, ida) {
            (Some(_), Some(_)) => {
                Err(Diagnostic::at("/ida", "an IDA chooses its own intensities; remove \"intensity\" or \"ida\""))
            }
            (Some(levels), None) => Self::stripes(levels),
            (None, Some(ida)) => Self::search(ida),
            (None, None) => Ok(Self {
                measure: Measure::Scale,
                schedule: Schedule::Levels(Values::List(vec![1.into()])),
                period: None,
            }),
        }
    }

    fn at_period(self, period: Option<Time>, at: &str) -> Result<Self, Diagnostic> {
        let Some(period) = period.map(Time::si) else { return Ok(self) };
        require_at(
            self.measure.at(1.0).needs_period(),
            at,
            "only \"sa\" and \"sa_avg\" take a period; remove this key",
        )?;
        require_at((0.001..=100.0).contains(&period), at, "give a period from 0.001 s to 100 s")?;
        Ok(Self { period: Some(period), ..self })
    }

    fn stripes(mut levels: Map<String, Value>) -> Result<Self, Diagnostic> {
        let period = part(levels.shift_remove("period").unwrap_or_default(), "/intensity/period")?;
        let mut entries = levels.into_iter();
        let (Some((key, value)), None) = (entries.next(), entries.next()) else {
            return Err(Diagnostic::at(
                "/intensity",
                "give exactly one of \"scale\", \"pga\", \"pgv\", \"sa\" and \"sa_avg\"",
            ));
        };
        let at = format!("/intensity/{key}");
        let Some(measure) = Measure::ALL.into_iter().find(|measure| measure.key() == key) else {
            let keys = Measure::ALL.map(Measure::key);
            let cure = pcframe_units::nearest(&key, keys).map_or(keys.join("\" or \""), str::to_owned);
            return Err(Diagnostic::coded(
                Code::UnknownKey,
                format!("unknown key \"{key}\"; did you mean \"{cure}\"?"),
            )
            .under(&at));
        };
        let values = match value {
            Value::Array(list) => Values::list(list, &at)?,
            Value::Object(_) => Values::range(&part(value, &at)?, &at)?,
            one => Values::List(vec![one]),
        };
        require_at(values.len() <= LEVEL_LIMIT, &at, format!("there are more than {LEVEL_LIMIT} levels; take fewer"))?;
        match &values {
            Values::List(list) => {
                (0..)
                    .zip(list)
                    .try_for_each(|(index, level)| measure.read(level, &format!("{at}/{index}")).map(drop))?;
            }
            Values::Range { count, .. } => {
                [0, count - 1].iter().try_for_each(|end| measure.read(&values.get(*end), &at).map(drop))?
            }
        }
        Self { measure, schedule: Schedule::Levels(values), period: None }.at_period(period, "/intensity/period")
    }

    fn search(ida: &file::Ida) -> Result<Self, Diagnostic> {
        let measure = ida.measure.unwrap_or(Measure::Sa);
        let start = ida.start.as_ref().map_or(Ok(measure.traits().2), |start| measure.read(start, "/ida/start"))?;
        let search = Search {
            start,
            stop: ida.stop.as_ref().map_or(Ok(100.0 * start), |stop| measure.read(stop, "/ida/stop"))?,
            growth: ida.growth.unwrap_or(1.6),
            tolerance: ida.tolerance.map_or(0.02, |tolerance| tolerance.0),
            fill: ida.fill.unwrap_or(4) as usize,
            max_runs: ida.max_runs.unwrap_or(40) as usize,
            drift_limits: Vec::new(),
        };
        require_at(start > 0.0, "/ida/start", "an intensity must be above zero")?;
        require_at(search.stop.is_finite() && search.stop > start, "/ida/stop", "give a stop above the start")?;
        require_at((1.01..=10.0).contains(&search.growth), "/ida/growth", "give a ratio from 1.01 to 10")?;
        require_at(
            (1e-4..=0.5).contains(&search.tolerance),
            "/ida/tolerance",
            "give a width from \"0.01 %\" to \"50 %\"",
        )?;
        require_at((2..=1000).contains(&search.max_runs), "/ida/max_runs", "give a number from 2 to 1000")?;
        Self { measure, schedule: Schedule::Ida(search), period: None }.at_period(ida.period, "/ida/period")
    }

    /// How many tasks one frame under one record makes: a run for each level, or one IDA curve.
    pub(crate) fn tasks(&self) -> u64 {
        match &self.schedule {
            Schedule::Levels(levels) => levels.len(),
            Schedule::Ida(_) => 1,
        }
    }

    pub(crate) fn ida(&self) -> Option<&Search> {
        match &self.schedule {
            Schedule::Levels(_) => None,
            Schedule::Ida(search) => Some(search),
        }
    }

    /// The highest level; for an IDA, its start.
    pub(crate) fn strongest(&self) -> Intensity {
        let last = self.tasks() - 1;
        let stride = if matches!(self.schedule, Schedule::Levels(Values::Range { .. })) { last.max(1) } else { 1 };
        self.measure.at((0..=last).step_by(stride as usize).map(|index| self.level(index).abs()).fold(0.0, f64::max))
    }

    /// The SI value of a level; for an IDA, its start.
    pub(crate) fn level(&self, index: u64) -> f64 {
        match &self.schedule {
            Schedule::Levels(levels) => self.measure.read(&levels.get(index), "").expect("the levels were checked"),
            Schedule::Ida(search) => search.start,
        }
    }
}
