//! `pcframe record`.

use std::path::{Path, PathBuf};

use pcframe_ground_motion::{DuctilityOrdinate, RecordSummary, catalogue, standard_periods, structural_periods};
use pcframe_report::{
    catalogue_table, ductility_csv, ductility_files, ductility_table, record_files, record_report, record_table,
    spectrum_csv,
};
use pcframe_units::{Ratio, Time, UnitError};

use crate::error::CommandError;
use crate::record_flags::{IntensityFlags, RecordFlags};
use crate::{files, output};

const EXAMPLES: &str = "\
Examples:
  pcframe record el_centro_ns --periods 0.5,1,2
  pcframe record site.txt --dt \"0.01 s\" --unit gal --pgv \"50 kine\" --out site
  pcframe record el_centro_ns --ductility 2,4
  pcframe record --list";

/// The few periods of the table for people; files and JSON get the full grid.
const TABLE_PERIODS: [f64; 11] = [0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 5.0];

/// Show a ground motion's header, intensity measures and response spectra, or list the catalogue
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// A file or a catalogue name; without one, the catalogue is listed
    record: Option<String>,
    /// List the records known by name
    #[arg(long, conflicts_with = "record")]
    list: bool,
    /// Periods of the spectra, in seconds [default: 121 from 0.01 to 10; the table shows 11]
    #[arg(long, value_name = "T,T,...", value_delimiter = ',', value_parser = seconds, allow_negative_numbers = true)]
    periods: Option<Vec<f64>>,
    /// Damping ratio of the spectra
    #[arg(long, value_name = "RATIO", default_value = "0.05", allow_negative_numbers = true)]
    damping: Ratio,
    /// Also give the strengths at which an oscillator reaches these ductilities [periods: 81 from 0.05 to 5]
    #[arg(long, value_name = "MU,MU,...", value_delimiter = ',', requires = "record")]
    ductility: Vec<f64>,
    /// That oscillator's stiffness after yield over its elastic one
    #[arg(long, value_name = "RATIO", default_value = "0", requires = "ductility")]
    hardening: Ratio,
    /// The period T1 for --sa and --sa-avg, in seconds
    #[arg(long, value_name = "T", value_parser = seconds)]
    t1: Option<f64>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// Print the spectra as CSV; with --ductility, those for it
    #[arg(long, conflicts_with = "json", requires = "record")]
    csv: bool,
    /// Write a page, the summary as JSON, and measures, histories and spectra as CSV and SVG, into this folder
    #[arg(long, value_name = "DIR", requires = "record")]
    out: Option<PathBuf>,
    /// Replace files in --out that this command did not write
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    reading: RecordFlags,
    #[command(flatten)]
    scaling: IntensityFlags,
}

pub(super) fn seconds(text: &str) -> Result<f64, UnitError> {
    text.trim().parse().or_else(|_| text.parse().map(Time::si))
}

#[derive(serde::Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    summary: &'a RecordSummary,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    ductility_spectrum: &'a [DuctilityOrdinate],
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let here = Path::new(".");
    let Some(file) = &arguments.record else {
        return if arguments.json { output::json(&catalogue()) } else { output::print(catalogue_table(here)) };
    };
    let record = arguments.reading.request(file).load(here).map_err(CommandError::input)?;
    let intensity = arguments.scaling.intensity();
    if intensity.needs_period() && arguments.t1.is_none() {
        return Err(CommandError::input("--sa and --sa-avg need the period to scale at; give --t1, such as --t1 0.7"));
    }
    let factor = intensity.factor(&record, arguments.t1.unwrap_or_default()).map_err(CommandError::input)?;
    let summary_at = |default: Vec<f64>| {
        let periods = arguments.periods.as_ref().unwrap_or(&default);
        let mut summary = record.summary(factor, periods, arguments.damping.0).map_err(CommandError::input)?;
        summary.warnings.extend(intensity.warning(&record, false));
        Ok::<_, CommandError>(summary)
    };
    let summary = summary_at(if arguments.json || arguments.csv { standard_periods() } else { TABLE_PERIODS.into() })?;
    summary.warnings.iter().for_each(output::warn);
    let is_table = !(arguments.json || arguments.csv || arguments.out.is_some());
    let mut ductility_spectrum = Vec::new();
    if !arguments.ductility.is_empty() {
        let periods = arguments
            .periods
            .clone()
            .unwrap_or_else(|| if is_table { TABLE_PERIODS.into() } else { structural_periods() });
        ductility_spectrum = record
            .scaled(factor)
            .ductility_spectrum(&periods, &arguments.ductility, arguments.damping.0, arguments.hardening.0)
            .map_err(CommandError::input)?;
    }
    let ductility_spectrum = &ductility_spectrum[..];
    if let Some(folder) = &arguments.out {
        let full = summary_at(standard_periods())?;
        let scaled = record.scaled(factor);
        let mut written = record_files(&scaled, &full);
        written.extend(record_report(&scaled, &full).map_err(CommandError::other)?);
        if !ductility_spectrum.is_empty() {
            written.extend(ductility_files(ductility_spectrum));
        }
        written.push(("record.json".to_owned(), output::json_text(&Document { summary: &full, ductility_spectrum })?));
        files::write_folder(folder, "record", &written, arguments.force)?;
    }
    match (arguments.json, arguments.csv) {
        (true, _) => output::json(&Document { summary: &summary, ductility_spectrum }),
        (_, true) if !ductility_spectrum.is_empty() => output::print(ductility_csv(ductility_spectrum)),
        (_, true) => output::print(spectrum_csv(&summary)),
        _ if !ductility_spectrum.is_empty() => {
            output::print(format_args!("{}\n{}", record_table(&summary), ductility_table(ductility_spectrum)))
        }
        _ => output::print(record_table(&summary)),
    }
}
