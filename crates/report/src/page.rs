//! A report page and the files that go with it.

use minijinja::{AutoEscape, Environment, Value, context};
use serde::Serialize;

use crate::error::ReportError;
use crate::figure::panels::Figure;
use crate::table::Table;
use crate::text::printable;

const PAGE_FILE: &str = "report.html";
pub(crate) const FIGURE_FOLDER: &str = "figures";
/// An energy error above this share of the input energy is pointed out.
pub(crate) const ENERGY_TOLERANCE: f64 = 0.02;

/// A figure of more pixels than this is folded under its title, and the first of a section if twice that.
const TALLEST: f64 = 640.0;

/// Sections of figures, tables and remarks under a heading.
#[derive(Default)]
pub(crate) struct Page {
    title: String,
    facts: Vec<(String, String)>,
    /// The file and the name of another page.
    links: Vec<(&'static str, &'static str)>,
    notices: Vec<String>,
    warnings: Vec<String>,
    sections: Vec<Section>,
    /// The only text that reaches the page unescaped: SVG, whose own text the plotting library has escaped.
    pictures: Vec<Value>,
    /// The name and the CSV of each picture.
    data: Vec<(String, String)>,
}

#[derive(Serialize)]
struct Section {
    title: &'static str,
    blocks: Vec<Block>,
}

#[derive(Serialize)]
#[serde(tag = "kind")]
enum Block {
    Figure {
        name: String,
        title: String,
        caption: String,
        picture: usize,
        folded: bool,
    },
    Table {
        title: String,
        caption: String,
        header: Vec<String>,
        numeric: Vec<bool>,
        rows: Vec<Vec<String>>,
    },
    Remark {
        text: String,
    },
    List {
        items: Vec<(String, String)>,
    },
    /// The blocks from a `Fold` to the next `Unfold` show when its title is clicked.
    Fold {
        title: String,
    },
    Unfold,
}

impl Page {
    pub fn new(title: &str) -> Self {
        Self { title: printable(title), ..Self::default() }
    }

    /// A short item under the heading.
    pub fn fact(&mut self, name: &str, value: impl ToString) {
        self.facts.push((name.to_owned(), printable(&value.to_string())));
    }

    pub fn link(&mut self, file: &'static str, name: &'static str) {
        self.links.push((file, name));
    }

    /// Something that the reader must know before trusting the figures.
    pub fn notice(&mut self, text: &str) {
        self.notices.push(printable(text));
    }

    /// Warnings about the inputs. A long list is folded.
    pub fn warnings<'a>(&mut self, warnings: impl IntoIterator<Item = &'a String>) {
        self.warnings.extend(warnings.into_iter().map(|warning| printable(warning)));
    }

    /// Starts a section, which is left out if it stays empty.
    pub fn section(&mut self, title: &'static str) {
        self.sections.push(Section { title, blocks: Vec::new() });
    }

    /// Shows a figure and saves it as `figures/NAME.svg` and `.csv`, unless it has no point to show.
    pub fn figure(&mut self, name: &str, figure: Figure, caption: &str) {
        if !figure.has_data() {
            return;
        }
        let figure = figure.without_heading();
        let (title, caption, picture) = (printable(figure.title()), printable(caption.trim()), self.pictures.len());
        let is_first = self.sections.last().is_none_or(|section| section.blocks.is_empty());
        let folded = figure.height() > TALLEST * if is_first { 2.0 } else { 1.0 };
        self.push(Block::Figure { name: name.into(), title, caption, picture, folded });
        self.pictures.push(Value::from_safe_string(figure.svg()));
        self.data.push((name.into(), figure.csv()));
    }

    /// Shows a table, unless it has no rows.
    pub fn table(&mut self, title: &str, table: Table, caption: &str) {
        let numeric = table.numeric_columns();
        let (header, rows) = table.into_cells();
        let header = header.iter().map(|title| title.replace(" %", "\u{a0}%")).collect();
        if !rows.is_empty() {
            self.push(Block::Table { title: printable(title), caption: printable(caption), header, numeric, rows });
        }
    }

    pub fn remark(&mut self, text: &str) {
        self.push(Block::Remark { text: printable(text) });
    }

    /// The box of modelling choices, each a title and a phrase.
    pub fn assumptions<T: AsRef<str>>(&mut self, choices: impl IntoIterator<Item = (T, String)>) {
        let items =
            Vec::from_iter(choices.into_iter().map(|(title, phrase)| (printable(title.as_ref()), printable(&phrase))));
        self.section("Assumptions");
        let program = format!(
            "pcframe {}, a plane frame of elastic members with hinges at their ends",
            env!("CARGO_PKG_VERSION")
        );
        if !items.is_empty() {
            self.push(Block::List { items: [("Program".to_owned(), program)].into_iter().chain(items).collect() });
        }
    }

    /// Puts what `fill` adds under a `title` that opens it.
    pub fn fold(&mut self, title: &str, fill: impl FnOnce(&mut Self)) {
        self.push(Block::Fold { title: printable(title) });
        fill(self);
        self.push(Block::Unfold);
    }

    fn push(&mut self, block: Block) {
        if let Some(section) = self.sections.last_mut() {
            section.blocks.push(block);
        }
    }

    /// The relative name and the text of every file, the page last.
    pub fn finish(self, provenance: &str) -> Result<Vec<(String, String)>, ReportError> {
        let Self { title, facts, links, notices, warnings, mut sections, pictures, data } = self;
        sections.retain(|section| !section.blocks.is_empty());
        let mut environment = Environment::new();
        environment.set_auto_escape_callback(|_| AutoEscape::Html);
        let (version, provenance) = (env!("CARGO_PKG_VERSION"), printable(provenance));
        let values = context! { title, facts, links, notices, warnings, sections, pictures, version, provenance };
        let page = environment.render_str(include_str!("page.html"), values);
        let page = page.map_err(|error| ReportError::Template(error.into()))? + "\n";
        let mut files = Vec::new();
        for (picture, (name, csv)) in pictures.into_iter().zip(data) {
            files.push((format!("{FIGURE_FOLDER}/{name}.svg"), picture.to_string()));
            files.push((format!("{FIGURE_FOLDER}/{name}.csv"), csv));
        }
        files.push((PAGE_FILE.into(), page));
        Ok(files)
    }
}
