//! The response spectra of a study's records.

use pcframe_study::results::Rows;
use pcframe_study::results::rows::SpectrumRow;
use pcframe_units::GRAVITY;

use super::results::Results;
use super::runs::Runs;
use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::page::Page;
use crate::sample::{evenly, median};
use crate::table::Table;
use crate::text::{counted, significant};

const MOST_NAMED: usize = 7;
const MOST_DRAWN: usize = 100;

pub(super) fn add(page: &mut Page, results: &Results, runs: &Runs) -> Result<(), ReportError> {
    let (records, intensity) = (&results.manifest.records, &results.manifest.intensity);
    let drawn: Vec<usize> = evenly(records.len(), MOST_DRAWN).into_iter().map(|number| number - 1).collect();
    let scale = |record: usize| if intensity.ida { 1.0 } else { runs.scales[record] };
    // Period, Sa and Sd of each drawn record.
    let mut spectra: Vec<Vec<[f64; 3]>> = vec![Vec::new(); drawn.len()];
    Rows::<SpectrumRow>::each(&results.folder, |row| {
        if let Some(place) = drawn.iter().position(|&record| records[record].name == row.record) {
            let scale = scale(drawn[place]).abs();
            spectra[place].push([row.period_s, scale * row.sa_m_s2, scale * row.sd_m]);
        }
    })?;

    let [shortest, longest] = results.periods();
    let period = results.period_name();
    let rules = match (significant(shortest, 3), significant(longest, 3)) {
        (short, long) if short == long => vec![Series::vertical_rule(format!("{period} =  {short} s"), shortest)],
        (short, long) => {
            [shortest, longest].map(|at| Series::vertical_rule(format!("{period} =  {short} to {long} s"), at)).into()
        }
    };
    let axes = [Axis::new("Sa", "g").factor(1.0 / GRAVITY), Axis::new("Sd", "cm").factor(100.0)];
    let panels = axes.into_iter().zip(1..).map(|(axis, column)| {
        let lines = drawn.iter().zip(&spectra).map(|(&record, spectrum)| {
            Series::line(&records[record].name, spectrum.iter().map(|ordinate| (ordinate[0], ordinate[column])))
        });
        let panel = Panel::new("", Axis::new("Period", "s").log(), axis.including(0.0));
        if drawn.len() <= MOST_NAMED {
            return panel.with_all(lines).with_all(rules.clone());
        }
        let middle = spectra[0].iter().enumerate().map(|(index, ordinate)| {
            let values = spectra.iter().filter_map(|spectrum| Some(spectrum.get(index)?[column]));
            (ordinate[0], median(&mut values.filter(|value| value.is_finite()).collect::<Vec<_>>()))
        });
        panel
            .with(Series::line("single records", []).muted())
            .with_all(lines.map(|line| line.muted().unlisted()))
            .with(Series::line("median", middle).width(2.0))
            .with_all(rules.clone())
    });

    let level = results.level_name(results.top_level());
    let mut caption = match &intensity.measure[..] {
        _ if intensity.ida => "Unscaled.".to_owned(),
        "sa" | "sa_avg" if intensity.period_s.is_none() => format!("As scaled to {level} for the first variant."),
        _ => format!("As applied at {level}."),
    };
    if drawn.len() < records.len() {
        caption += &format!(" The figure and the table show {} of {}.", counted(drawn.len(), "record"), records.len());
    }
    page.section("Records");
    let figure = Figure::new("Response spectra at 5 % damping").panels(panels).panel_size(400, 240);
    page.figure("spectra", figure, &caption);

    let factor = (!intensity.ida).then(|| format!("Factor at {level}"));
    let mut table = Table::new(
        ["Record", "Samples", "Step (s)", "PGA (g)", "PGV (cm/s)"].map(String::from).into_iter().chain(factor),
    );
    for &index in &drawn {
        let record = &records[index];
        let facts = [record.name.clone(), record.npts.to_string(), significant(record.dt_s, 3)];
        let values = [record.pga_m_s2 / GRAVITY, record.pgv_m_s * 100.0]
            .into_iter()
            .chain((!intensity.ida).then(|| scale(index)));
        table.row(facts.into_iter().chain(values.map(|value| significant(value, 3))));
    }
    page.table("Records", table, "Peaks are before scaling.");
    Ok(())
}
