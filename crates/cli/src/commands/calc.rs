//! `pcframe calc`: one subcommand for each section method, built from its description.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use pcframe_design::calc::{Chart, Input, Kind, Line, Method, ModelSection, Sheet, UnitSystem, Value};
use pcframe_model::{Document, Parts};
use pcframe_report::{Axis, Figure, Series, Table};
use serde_json::json;

use crate::failure::Failure;
use crate::{files, output};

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
    fn read(&self) -> Result<Option<ModelSection>, pcframe_model::Error> {
        let (Some(path), Some(name)) = (&self.model, &self.section) else { return Ok(None) };
        let parts = Parts::from_model_or_building(&Document::read(path)?)?;
        parts.warnings().iter().for_each(output::warn);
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

pub(crate) fn run(Arguments { method, inputs, subject, options }: Arguments) -> Result<(), Failure> {
    let given = method.read(&inputs).map_err(Failure::input)?;
    let sheet = match subject.read().map_err(Failure::input)? {
        Some(section) => method.run_on(&given, &section).map_err(|error| {
            Failure::input(format!("with section {:?}: {error}", subject.section.unwrap_or_default()))
        }),
        None => method.run(&given).map_err(Failure::input),
    }?;
    let units = match options.units {
        Units::Si => UnitSystem::Si,
        Units::Kgf => UnitSystem::Gravitational,
    };
    sheet.warnings.iter().for_each(output::warn);
    if let Some(folder) = &options.out {
        let mut results = vec![("result.json".to_owned(), output::json_text(&document(method, &sheet))?)];
        for chart in &sheet.charts {
            let figure = figure(chart, units);
            results
                .extend([(format!("{}.svg", chart.name), figure.svg()), (format!("{}.csv", chart.name), figure.csv())]);
        }
        files::write_folder(folder, "calc", &results, options.force)?;
        let names: Vec<&str> = results.iter().map(|(name, _)| name.as_str()).collect();
        output::note(format_args!("wrote {} in {}", names.join(", "), folder.display()));
    }
    if options.json { output::json(&document(method, &sheet)) } else { output::print(table(method, &sheet, units)) }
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
