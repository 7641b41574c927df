//! The flags that say how to read and scale a record, shared by `run`, `export` and `record`.

use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pcframe_ground_motion::{Baseline, Intensity, RecordRequest};
use pcframe_units::{Acceleration, Frequency, Time, UnitError, Velocity};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the record")]
pub(crate) struct RecordFlags {
    /// Time step, for a file that does not state it: "0.01 s"
    #[arg(long, value_name = "Q", allow_hyphen_values = true)]
    dt: Option<Time>,
    /// Unit of acceleration, for a file that does not state it: g, gal, m/s2, ...
    #[arg(long, value_name = "U")]
    unit: Option<String>,
    /// One of a file's several components: NS, EW, UD, a channel number or a column's name
    #[arg(long, visible_alias = "channel", value_name = "C")]
    component: Option<String>,
    /// Fortran format of fixed-width fields, such as 10F7.2, or "free" to read every number in order
    #[arg(long, value_name = "FORMAT")]
    layout: Option<String>,
    /// Peak velocity of the unscaled record, which --pgv takes instead of the computed one; it scales nothing
    #[arg(long, value_name = "Q")]
    stated_pgv: Option<Velocity>,
    /// Keep only this part: 2s,20s
    #[arg(long, value_name = "START,END", value_parser = pair::<Time>)]
    window: Option<[Time; 2]>,
    /// Take this least-squares polynomial out of the acceleration
    #[arg(long, value_name = "CURVE", value_parser = baselines())]
    baseline: Option<Baseline>,
    /// Filter between these corners, with no phase shift: 0.1Hz,25Hz
    #[arg(long, value_name = "LOW,HIGH", value_parser = pair::<Frequency>)]
    band_pass: Option<[Frequency; 2]>,
    /// Reverse the polarity
    #[arg(long)]
    reverse: bool,
    /// Append this time of free vibration to the run: 10s
    #[arg(long, value_name = "Q")]
    tail: Option<Time>,
    /// Multiply --scale by the FEMA P695 normalisation factor of a record of that set
    #[arg(long, alias = "normalise")]
    normalize: bool,
}

impl RecordFlags {
    pub(crate) fn request(&self, file: &str) -> RecordRequest {
        let mut request = self.shared(file);
        request.component = self.component.clone();
        // Result files name it under both keys.
        (request.stated_pgv, request.pgv) = (self.stated_pgv, self.stated_pgv);
        request.reverse = self.reverse;
        request.normalize = self.normalize;
        request
    }

    /// The vertical record that goes with the horizontal one. Where a component was chosen, it is the file's UD.
    pub(crate) fn vertical(&self, file: &str) -> RecordRequest {
        let mut request = self.shared(file);
        request.component = self.component.as_ref().map(|_| "UD".to_owned());
        request.vertical()
    }

    fn shared(&self, file: &str) -> RecordRequest {
        let mut request = RecordRequest::new(file);
        request.dt = self.dt;
        request.unit = self.unit.clone();
        request.layout = self.layout.clone();
        request.window = self.window;
        request.baseline = self.baseline;
        request.band_pass = self.band_pass;
        request.tail = self.tail;
        request
    }
}

#[derive(clap::Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Scaling (one of)")]
pub(crate) struct IntensityFlags {
    /// Multiply the record by this factor
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    scale: Option<f64>,
    /// Scale to this peak ground acceleration: 0.4g
    #[arg(long, value_name = "Q")]
    pga: Option<Acceleration>,
    /// Scale to this peak ground velocity: "75 kine"
    #[arg(long, value_name = "Q")]
    pgv: Option<Velocity>,
    /// Scale to this 5 %-damped spectral acceleration at the first-mode period T1
    #[arg(long, value_name = "Q")]
    sa: Option<Acceleration>,
    /// Scale to this geometric mean of the spectral acceleration from 0.2 T1 to 3 T1
    #[arg(long, value_name = "Q")]
    sa_avg: Option<Acceleration>,
}

impl IntensityFlags {
    pub(crate) fn intensity(&self) -> Intensity {
        let targets = [
            self.pga.map(|target| Intensity::Pga(target.si())),
            self.pgv.map(|target| Intensity::Pgv(target.si())),
            self.sa.map(|target| Intensity::Sa(target.si())),
            self.sa_avg.map(|target| Intensity::SaAverage(target.si())),
        ];
        targets.into_iter().flatten().next().unwrap_or(Intensity::Scale(self.scale.unwrap_or(1.0)))
    }
}

#[derive(Debug, thiserror::Error)]
enum PairError {
    #[error("give two values, each with its unit, and a comma between them")]
    NotTwo,
    #[error(transparent)]
    Unit(#[from] UnitError),
}

fn pair<Q: FromStr<Err = UnitError>>(text: &str) -> Result<[Q; 2], PairError> {
    let (first, second) = text.split_once(',').ok_or(PairError::NotTwo)?;
    Ok([first.parse()?, second.parse()?])
}

fn baselines() -> impl TypedValueParser<Value = Baseline> {
    PossibleValuesParser::new(["mean", "linear", "quadratic", "cubic"])
        .try_map(|name| serde_json::from_value(name.into()))
}
