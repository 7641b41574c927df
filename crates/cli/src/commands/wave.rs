//! `pcframe wave`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pcframe_ground_motion::{Level, RecordRequest, TargetRequest, Wave, WaveRequest};
use pcframe_report::significant;
use pcframe_units::{Acceleration, Time};
use serde_json::json;

use crate::error::CommandError;
use crate::{files, keywords, output};

const EXAMPLES: &str = "\
Examples:
  pcframe wave kokuji --level very-rare --soil 2 --seed 1 --out random.csv
  pcframe wave kokuji --level rare --phase el_centro_ns --out el_centro_phase.csv
  pcframe wave asce7 --sds 1g --sd1 0.6g --out asce.csv
  pcframe wave ec8 --ag 0.3g --ground C --out ec8.csv";

/// Make a ground motion whose spectrum fits a code's, or your own
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// kokuji (Japan), asce7, ec8, or a table of period and Sa
    target: String,
    /// The file to write: time and acceleration as CSV, which reads back as a record
    #[arg(long, value_name = "FILE", required = true)]
    out: Option<PathBuf>,
    /// Replace that file if it holds something else
    #[arg(long)]
    force: bool,
    /// Print one JSON document
    #[arg(long)]
    json: bool,

    /// For kokuji
    #[arg(long, value_parser = levels(), help_heading = "The target")]
    level: Option<Level>,
    /// For kokuji: the soil class, 1 to 3 [default: the engineering bedrock]
    #[arg(long, value_name = "N", help_heading = "The target")]
    soil: Option<u8>,
    /// For kokuji: the zone factor [default: 1]
    #[arg(long, value_name = "Z", help_heading = "The target")]
    zone: Option<f64>,
    /// For asce7: the plateau, such as 1g
    #[arg(long, value_name = "Q", help_heading = "The target")]
    sds: Option<Acceleration>,
    /// For asce7: the value at 1 s
    #[arg(long, value_name = "Q", help_heading = "The target")]
    sd1: Option<Acceleration>,
    /// For asce7: the long-period transition [default: 8s]
    #[arg(long, value_name = "Q", help_heading = "The target")]
    tl: Option<Time>,
    /// For ec8: the design ground acceleration on ground A
    #[arg(long, value_name = "Q", help_heading = "The target")]
    ag: Option<Acceleration>,
    /// For ec8: the ground type
    #[arg(long, value_name = "A-E", help_heading = "The target")]
    ground: Option<String>,
    /// For ec8: the type of spectrum, 1 or 2 [default: 1]
    #[arg(long = "type", value_name = "N", help_heading = "The target")]
    kind: Option<u8>,
    /// For a table that does not state the unit of Sa
    #[arg(long, value_name = "U", help_heading = "The target")]
    sa_unit: Option<String>,

    /// Chooses the random phases [default: 1]
    #[arg(long, value_name = "N", conflicts_with = "phase", help_heading = "The phases")]
    seed: Option<u64>,
    /// The envelope of random phases: rare lasts 60 s and very-rare 120 s [default: the level, or rare]
    #[arg(long, value_name = "LEVEL", value_parser = levels(), conflicts_with = "phase", help_heading = "The phases")]
    envelope: Option<Level>,
    /// Take the phases and the length of this record instead
    #[arg(long, value_name = "RECORD", help_heading = "The phases")]
    phase: Option<String>,
    /// Its component, if its file has several
    #[arg(long, value_name = "C", requires = "phase", help_heading = "The phases")]
    component: Option<String>,
    /// Its time step, if its file does not state it
    #[arg(long, value_name = "Q", requires = "phase", help_heading = "The phases")]
    dt: Option<Time>,
    /// Its unit, if its file does not state it
    #[arg(long, value_name = "U", requires = "phase", help_heading = "The phases")]
    unit: Option<String>,
    /// Its Fortran format, if its fields touch
    #[arg(long, value_name = "FORMAT", requires = "phase", help_heading = "The phases")]
    layout: Option<String>,
}

fn levels() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(["rare", "very-rare"]).try_map(|name| serde_json::from_value(name.into()))
}

/// `pcframe wave` with `words` after it, as a value; so `--out` may be left out.
pub fn fit_wave(words: Vec<OsString>) -> Result<Wave, CommandError> {
    make(keywords::read(words, |command| command.mut_arg("out", |out| out.required(false)))?, |_| {})
}

fn make(given: Arguments, warn: fn(&String)) -> Result<Wave, CommandError> {
    let mut target = TargetRequest::new(&given.target);
    (target.level, target.soil, target.zone) = (given.level, given.soil, given.zone);
    (target.sds, target.sd1, target.tl) = (given.sds, given.sd1, given.tl);
    (target.ag, target.ground, target.kind, target.unit) = (given.ag, given.ground, given.kind, given.sa_unit);
    let mut request = WaveRequest::new(target);
    (request.seed, request.envelope) = (given.seed, given.envelope);
    request.phase = given.phase.map(|file| {
        let mut phase = RecordRequest::new(&file);
        (phase.component, phase.dt, phase.unit, phase.layout) = (given.component, given.dt, given.unit, given.layout);
        phase
    });
    let wave = request.generate(Path::new(".")).map_err(CommandError::input)?;
    wave.record.warnings().iter().for_each(warn);
    if let Some(out) = &given.out {
        files::write_file(out, &wave.csv(), given.force)?;
    }
    Ok(wave)
}

pub(crate) fn run(given: Arguments) -> Result<(), CommandError> {
    let (out, as_json) = (given.out.clone().unwrap_or_default(), given.json);
    let wave = make(given, |warning| output::warn(warning))?;
    let record = &wave.record;
    if as_json {
        return output::json(&json!({
            "format": 1, "record": record.name(), "file": out.to_string_lossy(), "hash": record.hash(),
            "npts": record.acceleration().len(), "dt_s": record.dt(), "pga_m_s2": record.pga(), "pgv_m_s": record.pgv(),
            "fit": wave.fit, "warnings": record.warnings(),
        }));
    }
    let [pga, pgv] = [record.pga(), record.pgv()].map(|peak| significant(100.0 * peak, 3));
    let (name, length) = (record.name(), significant(record.duration(), 4));
    output::print(format_args!("{}: {name}, {length} s, PGA {pga} gal, PGV {pgv} cm/s\n{}", out.display(), wave.fit))
}
