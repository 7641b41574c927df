//! How strongly the records shake: fixed levels or an IDA search, and the limits for fragility curves.

use pcframe_ground_motion::Intensity;
use pcframe_units::{Dimension, GRAVITY};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::{Mistake, require};
use crate::file;
use crate::ida::Search;
use crate::sweep::amount::label;
use crate::sweep::values::Values;

const LEVEL_LIMIT: u64 = 100_000;

/// A measure of intensity.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Measure {
    Scale,
    Pga,
    Pgv,
    Sa,
    SaAvg,
}

impl Measure {
    const ALL: [Self; 5] = [Self::Scale, Self::Pga, Self::Pgv, Self::Sa, Self::SaAvg];

    pub(crate) fn at(self, value: f64) -> Intensity {
        match self {
            Self::Scale => Intensity::Scale(value),
            Self::Pga => Intensity::Pga(value),
            Self::Pgv => Intensity::Pgv(value),
            Self::Sa => Intensity::Sa(value),
            Self::SaAvg => Intensity::SaAverage(value),
        }
    }

    pub(crate) fn key(self) -> &'static str {
        self.at(1.0).key()
    }

    /// The dimension, its SI unit, and the default start of an IDA.
    fn traits(self) -> (Option<Dimension>, &'static str, f64) {
        match self {
            Self::Scale => (None, "", 0.5),
            Self::Pgv => (Some(Dimension::Velocity), "m/s", 0.2),
            Self::Pga | Self::Sa | Self::SaAvg => (Some(Dimension::Acceleration), "m/s2", 0.2 * GRAVITY),
        }
    }

    pub(crate) fn unit(self) -> &'static str {
        self.traits().1
    }

    fn read(self, value: &Value, pointer: &str) -> Result<f64, Mistake> {
        let si = match self.traits().0 {
            Some(dimension) => pcframe_units::parse(&label(value), dimension),
            None => pcframe_units::parse_ratio(&label(value)),
        };
        let si = si.map_err(|cause| Mistake::at(pointer, cause))?;
        require(si > 0.0 || matches!(self, Self::Scale), pointer, "an intensity must be above zero")?;
        Ok(si)
    }
}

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
}

impl Intensities {
    pub(crate) fn new(levels: Option<Map<String, Value>>, ida: Option<file::Ida>) -> Result<Self, Mistake> {
        match (levels, ida) {
            (Some(_), Some(_)) => {
                Err(Mistake::at("/ida", "an IDA chooses its own intensities; remove \"intensity\" or \"ida\""))
            }
            (Some(levels), None) => Self::stripes(levels),
            (None, Some(ida)) => Self::search(&ida),
            (None, None) => {
                Ok(Self { measure: Measure::Scale, schedule: Schedule::Levels(Values::List(vec![1.into()])) })
            }
        }
    }

    fn stripes(levels: Map<String, Value>) -> Result<Self, Mistake> {
        let mut entries = levels.into_iter();
        let (Some((key, value)), None) = (entries.next(), entries.next()) else {
            return Err(Mistake::at(
                "/intensity",
                "give exactly one of \"scale\", \"pga\", \"pgv\", \"sa\" and \"sa_avg\"",
            ));
        };
        let at = format!("/intensity/{key}");
        let Some(measure) = Measure::ALL.into_iter().find(|measure| measure.key() == key) else {
            let keys = Measure::ALL.map(Measure::key);
            let cure = pcframe_units::nearest(&key, keys).map_or(keys.join("\" or \""), str::to_owned);
            return Err(Mistake::at(at, format!("unknown key \"{key}\"; did you mean \"{cure}\"?")));
        };
        let values = match value {
            Value::Array(list) => Values::list(list, &at)?,
            Value::Object(_) => Values::range(&crate::study::part(value, &at)?, &at)?,
            one => Values::List(vec![one]),
        };
        require(values.len() <= LEVEL_LIMIT, &at, &format!("there are more than {LEVEL_LIMIT} levels; take fewer"))?;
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
        Ok(Self { measure, schedule: Schedule::Levels(values) })
    }

    fn search(ida: &file::Ida) -> Result<Self, Mistake> {
        let measure = ida.measure.unwrap_or(Measure::Sa);
        let start = ida.start.as_ref().map_or(Ok(measure.traits().2), |start| measure.read(start, "/ida/start"))?;
        let search = Search {
            start,
            stop: ida.stop.as_ref().map_or(Ok(100.0 * start), |stop| measure.read(stop, "/ida/stop"))?,
            growth: ida.growth.unwrap_or(1.6),
            tolerance: ida.tolerance.map_or(0.02, |tolerance| tolerance.0),
            fill: ida.fill.unwrap_or(4) as usize,
            max_runs: ida.max_runs.unwrap_or(40) as usize,
        };
        require(start > 0.0, "/ida/start", "an intensity must be above zero")?;
        require(search.stop.is_finite() && search.stop > start, "/ida/stop", "give a stop above the start")?;
        require((1.01..=10.0).contains(&search.growth), "/ida/growth", "give a ratio from 1.01 to 10")?;
        require(
            (1e-4..=0.5).contains(&search.tolerance),
            "/ida/tolerance",
            "give a width from \"0.01 %\" to \"50 %\"",
        )?;
        require((2..=1000).contains(&search.max_runs), "/ida/max_runs", "give a number from 2 to 1000")?;
        Ok(Self { measure, schedule: Schedule::Ida(search) })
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

/// The limits to which fragility curves are fitted, collapse last.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Fragility {
    pub limits: Vec<Limit>,
    pub confidence: f64,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Limit {
    pub label: String,
    /// `None` for collapse.
    pub drift: Option<f64>,
}

impl Fragility {
    pub(crate) fn new(written: Option<file::Fragility>, intensities: &Intensities) -> Result<Option<Self>, Mistake> {
        let is_ida = intensities.ida().is_some();
        let Some(written) = written.or_else(|| is_ida.then(Default::default)) else { return Ok(None) };
        require(
            is_ida || intensities.tasks() > 1,
            "/fragility",
            "a fragility curve needs \"ida\", or two or more levels of \"intensity\"",
        )?;
        let positive = (0..intensities.tasks()).all(|index| intensities.level(index) > 0.0);
        require(
            positive,
            "/intensity",
            "a fragility curve needs levels above zero; to turn a record round, give it \"reverse\": true",
        )?;
        let confidence = written.confidence.map_or(0.95, |confidence| confidence.0);
        require(
            (0.5..=0.9999).contains(&confidence),
            "/fragility/confidence",
            "give a level from \"50 %\" to \"99.99 %\"",
        )?;
        let mut limits = Vec::new();
        for (index, limit) in written.drift_limits.iter().enumerate() {
            let at = format!("/fragility/drift_limits/{index}");
            let drift = pcframe_units::parse_ratio(&label(limit)).map_err(|cause| Mistake::at(&at, cause))?;
            require(
                drift > 0.0 && drift < 0.5,
                &at,
                "a drift limit is a ratio between 0 and 0.5, such as \"1/50\" or \"2 %\"",
            )?;
            limits.push(Limit { label: label(limit), drift: Some(drift) });
        }
        limits.push(Limit { label: "collapse".to_owned(), drift: None });
        Ok(Some(Self { limits, confidence }))
    }
}
