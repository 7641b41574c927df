//! What a reader found in a file, and the choice among its components.

use std::rc::Rc;

use super::numbers::leading_number;
use super::unit::Unit;
use crate::component::{direction, is_downward, nearest_axis, quadrant_bearing, simplified};
use crate::error::{Fault, RecordError, excerpt, figure};

/// A component this far from the axis by which it was chosen gets a warning.
const SKEW_DEGREES: f64 = 30.0;

/// A reader answers `None` to a file that is not in its format.
pub(super) type Reading = Result<Option<Contents>, RecordError>;

pub(crate) struct Contents {
    pub(crate) format: &'static str,
    /// At least one.
    pub(crate) channels: Vec<Channel>,
}

/// One series as the file has it, with whatever the file states about it.
pub(crate) struct Channel {
    /// A fault here matters only if the channel is chosen.
    pub(crate) values: Result<Vec<f64>, RecordError>,
    /// What `--component` may call it.
    pub(crate) labels: Vec<String>,
    /// Degrees from north.
    pub(crate) bearing: Option<f64>,
    /// Whether positive values point down.
    pub(crate) downward: bool,
    pub(crate) unit: Option<Unit>,
    pub(crate) step: Option<f64>,
    /// Seconds, at least as many as there are values; these outrank `step`.
    pub(crate) times: Option<Rc<[f64]>>,
    /// The header's own peak, in the unit of the values: a check on the reading.
    pub(crate) stated_peak: Option<f64>,
    /// How far the header may have rounded that peak.
    pub(crate) peak_rounding: f64,
    pub(crate) facts: Vec<(String, String)>,
    pub(crate) warnings: Vec<String>,
}

impl Channel {
    pub(crate) fn new(values: Vec<f64>) -> Self {
        Self {
            values: Ok(values),
            labels: Vec::new(),
            bearing: None,
            downward: false,
            unit: None,
            step: None,
            times: None,
            stated_peak: None,
            peak_rounding: 0.001,
            facts: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// One of several, whose fault should not stop the use of the others.
    pub(crate) fn faulty(error: RecordError) -> Self {
        Self { values: Err(error), ..Self::new(Vec::new()) }
    }

    pub(crate) fn fact(&mut self, key: &str, value: &str) {
        let value = excerpt(value, 400).split_whitespace().collect::<Vec<_>>().join(" ");
        if !value.is_empty() {
            self.facts.push((key.to_owned(), value));
        }
    }

    /// Adds a name, and the direction or bearing that it implies.
    pub(crate) fn label(&mut self, label: &str) {
        self.downward |= is_downward(label);
        for label in [Some(excerpt(label, 60)), direction(label).map(str::to_owned)].into_iter().flatten() {
            if !label.is_empty() && !self.answers_to(&label) {
                self.labels.push(label);
            }
        }
        if let Some(degrees) = quadrant_bearing(label) {
            self.bearing(degrees);
        }
    }

    /// Adds a horizontal bearing, such as "90 deg", with its direction if it lies on an axis.
    pub(crate) fn bearing(&mut self, degrees: f64) {
        self.bearing = Some(degrees);
        self.label(&format!("{degrees} deg"));
        if degrees % 90.0 == 0.0 {
            self.label(if degrees % 180.0 == 0.0 { "NS" } else { "EW" });
        }
    }

    /// Adds what a network's header gives as the orientation: a bearing, or a name that is known to be a component's.
    pub(crate) fn orient(&mut self, word: &str) {
        let word = word.trim().to_uppercase();
        if let Some((degrees, _)) = leading_number(&word) {
            return self.bearing(degrees);
        }
        self.label(&word);
        let stem = word.trim_matches(|letter: char| !letter.is_alphabetic());
        if matches!(stem, "V" | "U" | "D" | "Z" | "XV") {
            self.label("UD");
            self.downward |= stem == "D";
        }
    }

    /// Takes the values as pairs of a time and a value. A digitiser's pen may step back a little; such points go.
    pub(crate) fn pair_up(&mut self) {
        let Ok(values) = &mut self.values else { return };
        let mut latest = f64::NEG_INFINITY;
        let is_kept = |pair: &&[f64; 2]| {
            let is_slip = (latest - 0.02..latest).contains(&pair[0]);
            latest = if is_slip { latest } else { pair[0] };
            !is_slip
        };
        let pairs = values.as_chunks::<2>().0;
        let (times, kept): (Vec<f64>, Vec<f64>) = pairs.iter().filter(is_kept).map(|pair| (pair[0], pair[1])).unzip();
        if kept.len() < pairs.len() {
            self.warnings.push(format!("{} point(s) that step back in time are left out", pairs.len() - kept.len()));
        }
        (*values, self.times) = (kept, Some(times.into()));
    }

    pub(crate) fn direction(&self) -> Option<&'static str> {
        self.labels.iter().find_map(|label| direction(label))
    }

    /// Its direction, or else the axis nearest to its bearing.
    pub(crate) fn axis(&self) -> Option<&'static str> {
        self.direction().or(self.bearing.map(|bearing| nearest_axis(bearing).0))
    }

    /// The axis taken for a first (longitudinal) or second (transverse) horizontal component of unknown bearing.
    fn conventional_axis(&self) -> Option<&'static str> {
        self.labels.iter().filter(|_| self.axis().is_none()).find_map(|label| match simplified(label).as_str() {
            "l" | "l1" | "ln" | "long" | "longitudinal" | "h1" | "hn1" => Some("NS"),
            "t" | "t2" | "t3" | "tr" | "tran" | "trans" | "transverse" | "h2" | "hn2" => Some("EW"),
            _ => None,
        })
    }

    fn answers_to(&self, asked: &str) -> bool {
        let asked = simplified(asked);
        self.labels.iter().any(|label| simplified(label) == asked)
    }
}

impl Contents {
    pub(crate) fn single(format: &'static str, channel: Channel) -> Self {
        Self { format, channels: vec![channel] }
    }

    /// The channels that `asked` names most directly: by a label as written, by the direction or bearing that it
    /// implies, by the nearest axis, or by convention.
    pub(crate) fn named(&self, asked: &str) -> Vec<usize> {
        let axis = direction(asked).or(direction(&asked.to_uppercase()));
        let bearing =
            asked.trim().parse().ok().or(quadrant_bearing(asked)).map(|degrees: f64| format!("{degrees} deg"));
        let fits = |channel: &Channel, rank: usize| match rank {
            0 => channel.answers_to(asked),
            1 => axis.is_some_and(|axis| channel.answers_to(axis)),
            2 => bearing.as_ref().is_some_and(|bearing| channel.answers_to(bearing)),
            3 => axis.is_some() && channel.axis() == axis,
            _ => axis.is_some() && channel.conventional_axis() == axis,
        };
        let at = |rank| Vec::from_iter((0..self.channels.len()).filter(|index| fits(&self.channels[*index], rank)));
        (0..5).map(at).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// The channel that `asked` names, or the only one.
    pub(crate) fn choose(mut self, asked: Option<&str>) -> Result<Channel, Fault> {
        let choices = |channels: &[Channel]| {
            channels.iter().map(|channel| channel.labels.join(" = ")).collect::<Vec<_>>().join("; ")
        };
        let Some(asked) = asked else {
            return match self.channels.len() {
                1 => Ok(self.channels.remove(0)),
                _ => Err(Fault::ChooseComponent(choices(&self.channels))),
            };
        };
        let shown = excerpt(asked, 60);
        let (index, warning) = match (&self.named(asked)[..], &self.channels[..]) {
            (&[index], channels) if direction(asked).is_some() && channels[index].direction().is_none() => {
                let labels = channels[index].labels.join(" = ");
                let warning = match channels[index].bearing.map(nearest_axis) {
                    Some((_, skew)) if skew <= SKEW_DEGREES => None,
                    Some((_, skew)) => Some(format!("lies {} degrees off that axis and is not rotated", figure(skew))),
                    None => Some("has no stated bearing".to_owned()),
                };
                (index, warning.map(|warning| format!("the component taken as {shown} ({labels}) {warning}")))
            }
            (&[index], _) => (index, None),
            (_, [_]) if asked.trim() == "1" => (0, None),
            (_, [only]) if only.direction().is_none() => {
                (0, Some(format!("the file has one component, not known to be \"{shown}\"")))
            }
            (_, channels) => return Err(Fault::NoSuchComponent { asked: shown, choices: choices(channels) }),
        };
        let mut channel = self.channels.swap_remove(index);
        channel.warnings.extend(warning);
        Ok(channel)
    }
}
