//! From `vary`, `cases` and `sampling` to axes.

use std::path::Path;

use pcframe_files::archive::read_tables;
use pcframe_files::{Code, Diagnostic, require_at};
use serde_json::Value;

use super::cases::{self, CasesError, NAME_COLUMN};
use super::sampling::Sampling;
use super::values::{self, Values};
use super::{Drawn, Listed, MODEL, Parameter, Sweep};
use crate::error::unknown;
use crate::input::file::Varied;
use crate::input::pointer;
use crate::results::rows::is_column;

const PARAMETER_LIMIT: usize = 1000;
const TABLE_LIMIT: u64 = 16 << 20;

fn place(name: &str) -> String {
    format!("/vary/{}", pointer::escape(name))
}

fn parameter(name: &str, Varied { path, as_built, .. }: &Varied) -> Result<Parameter, Diagnostic> {
    let taken = name.trim().is_empty() || is_column(name);
    require_at(
        !taken,
        &place(name),
        "the results already have a column of this name; call the parameter something else",
    )?;
    let at = format!("{}/path", place(name));
    let paths = path.as_array().map_or(std::slice::from_ref(path), Vec::as_slice);
    let paths: Vec<String> = paths.iter().map(|path| path.as_str().unwrap_or_default().to_owned()).collect();
    require_at(!paths.is_empty(), &at, "the list is empty; give at least one path")?;
    paths.iter().try_for_each(|path| pointer::check(path, &at))?;
    Ok(Parameter { name: name.to_owned(), paths, as_built: *as_built })
}

fn names(name: &str, values: Vec<Value>) -> Listed {
    let parameter = Parameter { name: name.to_owned(), paths: Vec::new(), as_built: None };
    Listed { parameter, values: Values::List(values), labels: None }
}

impl Sweep {
    /// `vary` is in the order of the file, which is the order of the columns and of the nesting.
    pub(crate) fn new(
        models: Vec<Value>,
        vary: Vec<(String, Varied)>,
        table: Option<&Path>,
        sampling: Option<Sampling>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        require_at(
            vary.len() <= PARAMETER_LIMIT,
            "/vary",
            format!("there are more than {PARAMETER_LIMIT} parameters"),
        )?;
        let mut sweep = Self { axes: vec![vec![names(MODEL, models)]], random: Vec::new(), sampling };
        let (mut columns, mut linked) = (Vec::new(), Vec::new());
        for (name, varied) in vary {
            let (at, parameter) = (place(&name), parameter(&name, &varied)?);
            let listed = varied.values.is_some() || varied.range.is_some();
            require_at(listed || varied.labels.is_none(), &at, "\"labels\" go with \"values\" or \"range\"")?;
            let values = match (varied.values, varied.range, varied.random) {
                (Some(list), None, None) => Values::list(list, &format!("{at}/values"))?,
                (None, Some(range), None) => Values::range(&range, &format!("{at}/range"))?,
                (None, None, Some(random)) => {
                    let (law, unit) = values::distribution(&random, &format!("{at}/random"))?;
                    sweep.random.push(Drawn { parameter, law, unit, stream: varied.with.unwrap_or(name) });
                    continue;
                }
                (None, None, None) if table.is_some() && varied.with.is_none() => {
                    columns.push(parameter);
                    continue;
                }
                _ => {
                    return Err(Diagnostic::at(
                        at,
                        "give one of \"values\", \"range\" and \"random\", or take the values from a \"cases\" table",
                    ));
                }
            };
            let fits = varied.labels.as_ref().is_none_or(|labels| labels.len() as u64 == values.len());
            require_at(
                fits,
                &format!("{at}/labels"),
                format!("give one label for each of the {} values", values.len()),
            )?;
            let listed = Listed { parameter, values, labels: varied.labels };
            match varied.with {
                Some(leader) => linked.push((leader, listed)),
                None => sweep.axes.push(vec![listed]),
            }
        }
        if let Some(table) = table {
            sweep.axes.insert(1, table_axis(table, columns, warnings)?);
        }
        sweep.link(linked)?;
        sweep.check_random()?;
        sweep.check_names_and_paths()?;
        Ok(sweep)
    }

    fn link(&mut self, linked: Vec<(String, Listed)>) -> Result<(), Diagnostic> {
        for (leader, listed) in linked {
            let at = format!("{}/with", place(&listed.parameter.name));
            let leads = |axis: &Vec<Listed>| axis.iter().any(|other| other.parameter.name == leader);
            let Some(axis) = self.axes.iter().position(leads) else {
                return Err(unknown(at, &leader, self.axes.iter().map(|axis| axis[0].parameter.name.as_str())));
            };
            let (own, theirs) = (listed.values.len(), self.axes[axis][0].values.len());
            require_at(
                own == theirs,
                &at,
                format!("this has {own} values and \"{leader}\" has {theirs}; give both as many"),
            )?;
            self.axes[axis].push(listed);
        }
        Ok(())
    }

    fn check_random(&self) -> Result<(), Diagnostic> {
        let leaders = || {
            self.random.iter().filter(|drawn| drawn.stream == drawn.parameter.name).map(|drawn| drawn.stream.as_str())
        };
        if let Some(drawn) = self.random.iter().find(|drawn| leaders().all(|leader| leader != drawn.stream)) {
            return Err(unknown(format!("{}/with", place(&drawn.parameter.name)), &drawn.stream, leaders()));
        }
        match (self.sampling, self.random.first()) {
            (None, Some(drawn)) => Err(Diagnostic::at(
                place(&drawn.parameter.name),
                "a random parameter needs samples; add \"sampling\": { \"count\": 100, \"seed\": 1 } to the study",
            )),
            (Some(_), None) => {
                Err(Diagnostic::at("/sampling", "nothing is sampled; give a parameter a \"random\" law"))
            }
            _ => require_at(self.samples() > 0, "/sampling/count", "take at least one sample"),
        }
    }

    /// A parameter that another overwrites would label runs with values that they never had.
    fn check_names_and_paths(&self) -> Result<(), Diagnostic> {
        let parameters: Vec<&Parameter> = self.parameters().map(|(parameter, _)| parameter).collect();
        for (index, later) in parameters.iter().enumerate() {
            for earlier in &parameters[..index] {
                require_at(
                    earlier.name != later.name,
                    &place(&later.name),
                    "the cases table takes this name; choose another",
                )?;
                if earlier.paths.iter().any(|path| later.paths.iter().any(|other| pointer::covers(other, path))) {
                    let message =
                        format!("this overwrites what \"{}\" sets; narrow its path, or list it first", earlier.name);
                    return Err(Diagnostic::at(format!("{}/path", place(&later.name)), message));
                }
            }
        }
        Ok(())
    }
}

fn table_axis(
    table: &Path,
    parameters: Vec<Parameter>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Listed>, Diagnostic> {
    let unused =
        "no parameter takes its values from the table; for each column add \"NAME\": { \"path\": ... } to \"vary\"";
    require_at(!parameters.is_empty(), "/cases", unused)?;
    let wanted: Vec<&str> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
    let (tables, guessed) = read_tables(table, TABLE_LIMIT).map_err(|cause| Diagnostic::at("/cases", cause))?;
    warnings.extend(guessed.into_iter().map(|line| Diagnostic::warning(Code::Encoding, "", line)));
    let mut read = Vec::from_iter(tables.iter().map(|(name, text)| (name, cases::read(text, &wanted))));
    // Of a workbook's sheets, the one with the columns counts.
    read.sort_by_key(|(_, cases)| matches!(cases, Err(CasesError::NoHeader(_))));
    if let [(first, _), (second, Ok(_)), ..] = &read[..] {
        return Err(Diagnostic::at("/cases", format!("both {first} and {second} have the columns; name one of them")));
    }
    let (file, cases) = read.swap_remove(0);
    let cases = cases.map_err(|cause| Diagnostic::at("/cases", format!("{file}: {cause}")))?;
    let unused = cases.unused.iter().map(|title| format!("no parameter uses the column \"{title}\""));
    warnings.extend(unused.map(|message| Diagnostic::warning(Code::UnusedKey, file, message)));
    let columns = parameters.into_iter().zip(cases.columns);
    let columns = columns.map(|(parameter, values)| Listed { parameter, values: Values::List(values), labels: None });
    Ok(std::iter::once(names(NAME_COLUMN, cases.names)).chain(columns).collect())
}
