//! `pcframe calc`: one subcommand for each section method, built from its description.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use pcframe_design::calc::{Chart, Input, Kind, Line, Method, ModelSection, Sheet, UnitSystem, Value};
use pcframe_model::{Document, Error, Parts};
use pcframe_report::{Axis, Figure, Series, Table};
use serde_json::json;

use crate::error::CommandError;
use crate::{files, keywords, output};

pub(crate) struct Arguments {
    method: &'static Method,
    inputs: Vec<(&'static str, String)>,
    subject: Subject,
    options: Options,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Inputs from a section")]
struct Subject {
    /// Take the inputs from a section of this model or building file, and show its fibre analysis too
    #[arg(long, value_name = "FILE", requires = "section")]
    model: Option<PathBuf>,
    /// The name of that section
    #[arg(long, value_name = "NAME", requires = "model")]
    section: Option<String>,
    /// Its face in compression: bottom for a hogging moment
    #[arg(long, value_name = "FACE", value_parser = ["top", "bottom"], default_value = "top", requires = "model")]
    compressed: String,
}

impl Subject {
    /// `text` stands for the contents of the file.
    fn read(&self, text: Option<&str>, warn: &mut dyn FnMut(&str)) -> Result<Option<ModelSection>, Error> {
        let (Some(path), Some(name)) = (&self.model, &self.section) else { return Ok(None) };
        let document = text.map_or_else(|| Document::read(path), |text| Document::parse(path.to_string_lossy(), text));
        let parts = Parts::from_model_or_building(&document?)?;
        parts.warnings().iter().for_each(|warning| warn(warning));
        let section = ModelSection::new(parts.section(name)?.section().clone(), parts.hoops(name));
        Ok(Some(if self.compressed == "bottom" { section.turned_over() } else { section }))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct Options {
    /// Print one JSON document, in SI units
    #[arg(long)]
    json: bool,
    /// Units of the table and the charts: mm, kN and MPa, or cm, tf and kgf/cm2
    #[arg(long, value_enum, default_value = "si")]
    units: Units,
    /// Write the charts as SVG, and their data as CSV, into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace files in that folder that pcframe did not write
    #[arg(long, requires = "out")]
    force: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Units {
    Si,
    Kgf,
}

impl Args for Arguments {
    fn augment_args(command: Command) -> Command {
        let methods =
            Method::all().iter().map(|method| Command::new(method.name).about(method.summary).defer(with_flags));
        command
            .about("Size or check a section by a closed-form method")
            .after_help(example(&Method::all()[0]))
            .subcommands(methods)
            .subcommand_value_name("METHOD")
            .subcommand_help_heading("Methods")
            .disable_help_subcommand(true)
            .subcommand_required(true)
            .arg_required_else_help(true)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Arguments {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let chosen = matches.subcommand().and_then(|(name, matches)| Some((Method::named(name)?, matches)));
        let (method, matches) = chosen.ok_or_else(|| clap::Error::new(clap::error::ErrorKind::MissingSubcommand))?;
        let text = |input: &Input| Some((input.name, matches.get_one::<String>(input.name)?.clone()));
        Ok(Self {
            method,
            inputs: method.inputs.iter().filter_map(text).collect(),
            subject: Subject::from_arg_matches(matches)?,
            options: Options::from_arg_matches(matches)?,
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|arguments| *self = arguments)
    }
}

fn example(method: &Method) -> String {
    format!("Example:\n  pcframe calc {} {}", method.name, method.example)
}

fn with_flags(command: Command) -> Command {
    let Some(method) = Method::named(command.get_name()) else { return command };
    let inputs = |required: bool| method.inputs.iter().filter(move |input| input.required == required);
    Options::augment_args(Subject::augment_args(command.args(inputs(true).chain(inputs(false)).map(flag))))
        .about(method.summary)
        .after_help(format!("Source: {}\n\n{}", method.source, example(method)))
}

fn flag(input: &Input) -> Arg {
    let show = |value: f64| input.kind.show(value, UnitSystem::Si);
    let mut help = input.about.to_owned();
    help.extend(input.default.map(|value| format!(" [default: {}]", show(value))));
    help.extend(input.range.map(|[low, high]| format!(" [range: {} to {}]", show(low), show(high))));
    let heading = if input.required { "Required inputs" } else { "Further inputs" };
    let flag = Arg::new(input.name).long(input.name).help(help).help_heading(heading);
    match (input.choices.first(), input.kind) {
        (Some(first), _) => flag
            .value_name("WORD")
            .value_parser(input.choices.to_vec())
            .help(format!("{} [default: {first}]", input.about)),
        (None, Kind::Ratio | Kind::Share | Kind::Rotation) => flag.value_name("X").allow_hyphen_values(true),
        (None, _) => flag.value_name("Q").allow_hyphen_values(true),
    }
}

/// A worked method in each of its forms.
#[non_exhaustive]
pub struct Calculation {
    /// What `--json` prints.
    pub document: serde_json::Value,
    /// What is printed without it.
    pub table: String,
    /// The charts, by name.
    pub figures: Vec<(&'static str, Figure)>,
    /// The names of the files that `--out` has written.
    written: Vec<String>,
}

/// `pcframe calc` with `words` after it, as values. `model` is the text of the file that `--model` names.
pub fn calculate(
    words: Vec<OsString>,
    model: Option<&str>,
    warn: &mut dyn FnMut(&str),
) -> Result<Calculation, CommandError> {
    keywords::read::<Arguments>(words, |command| command)?.calculate(model, warn)
}

impl Arguments {
    fn calculate(&self, model: Option<&str>, warn: &mut dyn FnMut(&str)) -> Result<Calculation, CommandError> {
        let Self { method, inputs, subject, options } = self;
        let given = method.read(inputs).map_err(CommandError::input)?;
        let sheet = match subject.read(model, warn).map_err(CommandError::input)? {
            Some(section) => method.run_on(&given, &section).map_err(|error| {
                let name = subject.section.as_deref().unwrap_or_default();
                CommandError::input(format!("with section {name:?}: {error}"))
            }),
            None => method.run(&given).map_err(CommandError::input),
        }?;
        let units = match options.units {
            Units::Si => UnitSystem::Si,
            Units::Kgf => UnitSystem::Gravitational,
        };
        sheet.warnings.iter().for_each(|warning| warn(warning));
        let figures = Vec::from_iter(sheet.charts.iter().map(|chart| (chart.name, figure(chart, units))));
        let (document, mut results) = (document(method, &sheet), Vec::new());
        if let Some(folder) = &options.out {
            results.push(("result.json".to_owned(), output::json_text(&document)?));
            for (name, figure) in &figures {
                results.extend([(format!("{name}.svg"), figure.svg()), (format!("{name}.csv"), figure.csv())]);
            }
            files::write_folder(folder, "calc", &results, options.force)?;
        }
        let written = results.into_iter().map(|(name, _)| name).collect();
        Ok(Calculation { document, table: table(method, &sheet, units), figures, written })
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let found = arguments.calculate(None, &mut |warning| output::warn(warning))?;
    if let Some(folder) = &arguments.options.out {
        output::note(format_args!("wrote {} in {}", found.written.join(", "), folder.display()));
    }
    if arguments.options.json { output::json(&found.document) } else { output::print(found.table) }
}

fn document(method: &Method, sheet: &Sheet) -> serde_json::Value {
    fn object<'a>(lines: impl Iterator<Item = &'a Line>) -> serde_json::Value {
        let entry = |line: &Line| match &line.value {
            Value::Number(number, _) => (line.key.clone(), json!(number)),
            Value::Word(word) => (line.key.clone(), json!(word)),
        };
        lines.map(entry).collect()
    }
    json!({
        "format": 1,
        "method": method.name,
        "source": method.source,
        "inputs": object(sheet.inputs.iter()),
        "results": object(sheet.results()),
        "warnings": sheet.warnings,
    })
}

fn table(method: &Method, sheet: &Sheet, units: UnitSystem) -> String {
    let mut text = format!("{}\nSource: {}\n", method.summary, method.source);
    let groups = sheet.groups.iter().map(|group| (group.title.as_str(), &group.lines));
    for (title, lines) in [("Inputs", &sheet.inputs)].into_iter().chain(groups) {
        let mut table = Table::default();
        for line in lines {
            let value = match &line.value {
                Value::Number(number, kind) => kind.show(*number, units),
                Value::Word(word) => word.clone(),
            };
            table.row([format!("  {}", line.label), value]);
        }
        text += &format!("\n{title}\n{}\n", table.to_string().trim_end());
    }
    text
}

fn figure(chart: &Chart, units: UnitSystem) -> Figure {
    let axis = |(title, kind): (&str, Kind)| {
        let (unit, size) = kind.unit(units);
        Axis::new(title, unit).factor(1.0 / size)
    };
    let curves = chart.curves.iter().map(|curve| Series::line(&curve.name, curve.points.iter().copied()));
    Figure::single(chart.title, axis(chart.x), axis(chart.y)).with_all(curves)
}
