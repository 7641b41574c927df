//! `pcframe section`.

use std::path::PathBuf;

use pcframe_model::{Document, Parts, SectionAnalysis, SectionAnalysisError, SectionOptions};
use pcframe_report::{moment_curvature_csv, section_files, section_report, section_table};
use pcframe_units::{Force, Ratio};

use crate::error::CommandError;
use crate::{files, output};

const EXAMPLES: &str = "\
Examples:
  pcframe section models/five_story/q01.json G1
  pcframe section models/five_story/q01.json C1 --axial \"200 tf\" --layers 200 --out c1";

/// Analyse one section: moment-curvature, limit points, loops and their damping, and N-M interaction
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// A model file, which needs no frame, or a building file to design first
    model: PathBuf,
    /// The section's name in it
    name: String,
    /// Axial force besides the tendons, positive in COMPRESSION, such as "2000 kN"
    #[arg(long, value_name = "Q", allow_hyphen_values = true)]
    axial: Option<Force>,
    /// Curvature times depth at which first loading ends [default: 1/10]
    #[arg(long, value_name = "RATIO", allow_hyphen_values = true)]
    curvature: Option<Ratio>,
    /// Amplitudes of the cycles, as curvature times depth [default: 1/200,1/100,1/50]
    #[arg(long, value_name = "RATIO,...", value_delimiter = ',', allow_hyphen_values = true)]
    cycles: Option<Vec<Ratio>>,
    /// Closed loops at each amplitude [default: 2]
    #[arg(long, value_name = "N")]
    repeats: Option<usize>,
    /// Hinge length over depth, which turns curvature into rotation [default: 0.75]
    #[arg(long, value_name = "RATIO", allow_hyphen_values = true)]
    length_ratio: Option<Ratio>,
    /// Concrete layers; the section's own number shows what its hinges do in a frame [default: 200]
    #[arg(long, value_name = "N")]
    layers: Option<usize>,
    /// Bauschinger factor of pc_trilinear [default: 0.5]
    #[arg(long, allow_negative_numbers = true)]
    beta: Option<f64>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// Print the curves of first loading as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write a page, and everything as JSON, CSV and SVG, into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace files in --out that this command did not write
    #[arg(long)]
    force: bool,
}

impl Arguments {
    fn options(&self) -> SectionOptions {
        let mut options = SectionOptions::default();
        options.axial_compression = self.axial.map_or(0.0, Force::si);
        options.curvature = self.curvature.map_or(options.curvature, |ratio| ratio.0);
        if let Some(cycles) = &self.cycles {
            options.cycles = cycles.iter().map(|ratio| ratio.0).collect();
        }
        options.repeats = self.repeats.unwrap_or(options.repeats);
        options.length_ratio = self.length_ratio.map_or(options.length_ratio, |ratio| ratio.0);
        options.layers = self.layers;
        options.beta = self.beta.unwrap_or(options.beta);
        options
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let document = Document::read(&arguments.model).map_err(CommandError::input)?;
    let parts = Parts::from_model_or_building(&document).map_err(CommandError::input)?;
    parts.warnings().iter().for_each(output::warn);
    let section = parts.section(&arguments.name).map_err(CommandError::input)?.section();
    let mut options = arguments.options();
    options.unbonded_lengths = parts.unbonded_lengths(&arguments.name).to_vec();
    let analysis = SectionAnalysis::new(&arguments.name, section, &options).map_err(|error| match error {
        SectionAnalysisError::Option { option, requirement } => {
            CommandError::input(format!("--{} must be {requirement}", option.replace('_', "-")))
        }
        other => CommandError::input(format!("{}: {other}", document.name())),
    })?;
    analysis.warnings.iter().for_each(output::warn);
    if let Some(folder) = &arguments.out {
        let mut written = section_files(&analysis);
        written.extend(section_report(&analysis).map_err(CommandError::other)?);
        written.push(("result.json".to_owned(), output::json_text(&analysis)?));
        files::write_folder(folder, "section", &written, arguments.force)?;
    }
    match (arguments.json, arguments.csv) {
        (true, _) => output::json(&analysis),
        (_, true) => output::print(moment_curvature_csv(&analysis)),
        _ => output::print(section_table(&analysis)),
    }
}
