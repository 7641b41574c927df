//! `explore.html`: the runs of a study in one page that needs no network. The scripts beside this file draw it with D3.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use pcframe_study::results::rows::{RunRow, StoryRow, VariantRow};
use pcframe_study::results::{Quantity, Rows};
use serde_json::{Value, json};

use crate::error::ReportError;
use crate::sample::is_sampled;
use crate::study::results::Results;

const MOST_RUNS: usize = 10_000;

macro_rules! vendored {
    ($($name:literal)*) => { [$(include_str!(concat!("../../vendor/d3/", $name))),*] };
}

const LICENCES: [&str; 2] = vendored!("LICENSE" "LICENSE.d3-ease");
/// Each after those that it needs.
const LIBRARY: [&str; 13] = vendored!(
    "d3-array.min.js" "d3-color.min.js" "d3-format.min.js" "d3-interpolate.min.js" "d3-scale.min.js"
    "d3-selection.min.js" "d3-axis.min.js" "d3-dispatch.min.js" "d3-drag.min.js" "d3-timer.min.js" "d3-ease.min.js"
    "d3-transition.min.js" "d3-brush.min.js"
);
const SCRIPTS: [&str; 3] = [include_str!("fields.js"), include_str!("plots.js"), include_str!("app.js")];

/// JSON that cannot end the element that holds it.
fn inert(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

/// Text, and beside it the cell as it is written if that differs.
fn text(written: &str) -> Value {
    match pcframe_units::plain_text(written) {
        plain if plain == written => plain.into(),
        plain => json!([plain, written]),
    }
}

/// Writes the page row by row, so that memory does not grow with the runs.
pub(crate) fn write(results: &Results) -> Result<(), ReportError> {
    let path = results.folder.join("explore.html");
    let fault = |error: io::Error| ReportError::write(&path, error);
    let (manifest, measure) = (&results.manifest, &results.measure);
    let (mut runs, mut stories) = (Rows::<RunRow>::open(&results.folder)?, Rows::open(&results.folder)?);
    let mut variants = Rows::open(&results.folder)?;
    let parameters = Vec::from_iter(manifest.parameters.iter().map(|parameter| &parameter.name[..]));
    let is_text = |title: &str| ["model", "record", "status", "cause"].contains(&title) || parameters.contains(&title);
    let texts = Vec::from_iter(runs.cells.titles.iter().map(|title| is_text(pcframe_units::plain_text(title))));
    let total = manifest.counts.total() as usize;
    let head = inert(&json!({
        "name": manifest.name,
        "total": total,
        "parameters": parameters,
        "measure": { "name": measure.name, "title": measure.titled(&measure.name), "factor": measure.factor },
        "levels": Vec::from_iter(manifest.intensity.levels.iter().map(|level| &level.label)),
        "columns": Vec::from_iter(runs.cells.titles.iter().map(text)),
    }));

    let mut page = BufWriter::new(File::create(&path).map_err(fault)?);
    let start = head.strip_suffix('}').unwrap_or_default();
    write!(page, "{}<script type=\"application/json\" id=\"study\">{start},\"rows\":[", include_str!("page.html"))
        .map_err(fault)?;
    let (mut separator, mut curve, mut drawn) = ("", None, 0);
    while let Some(run) = runs.next_row()? {
        // The curves of an IDA are sampled whole.
        let own = manifest.intensity.ida.then(|| (run.variant, run.sample, run.record.clone()));
        drawn += usize::from(own.is_none() || own != curve);
        curve = own;
        if is_sampled(drawn - 1, total, MOST_RUNS) {
            let row = row(run, &texts, &mut variants, &mut stories)?;
            write!(page, "{}\n{}", std::mem::replace(&mut separator, ","), inert(&row)).map_err(fault)?;
        }
    }
    let (licences, library, scripts) = (LICENCES.join("\n"), LIBRARY.join("\n"), SCRIPTS.join("\n"));
    writeln!(page, "]}}</script>\n<script>\n/* D3\n\n{licences}*/\n{library}</script>").map_err(fault)?;
    writeln!(page, "<script>\n\"use strict\";\n{{\n{scripts}}}\n</script>\n</body>\n</html>").map_err(fault)?;
    page.flush().map_err(fault)
}

/// The cells of a run, the number of its baseline variant, and three drifts for each story.
fn row(
    run: &Rows<RunRow>,
    texts: &[bool],
    variants: &mut Rows<VariantRow>,
    stories: &mut Rows<StoryRow>,
) -> Result<Value, ReportError> {
    let cells =
        run.cells.written.iter().zip(texts).enumerate().map(|(place, (cell, is_text))| match cell.parse::<i64>() {
            _ if *is_text => Ok(text(cell)),
            Ok(whole) => Ok(whole.into()),
            Err(_) => run.cells.at::<f64>(place).map(Value::from),
        });
    let cells = cells.collect::<Result<Vec<_>, _>>()?;
    let baseline = variants.seek(|row| row.variant, run.variant)?.map(|row| row.baseline_variant.unwrap_or(0));
    let mut drifts = Vec::new();
    while let Some(story) = stories.seek(|row| row.run, run.run)? {
        for quantity in [Quantity::DriftMin, Quantity::DriftMax, Quantity::Residual] {
            drifts.push(pcframe_units::round_to_digits(story.value(quantity)?, 4));
        }
        stories.next_row()?;
    }
    Ok(json!([cells, baseline, drifts]))
}
