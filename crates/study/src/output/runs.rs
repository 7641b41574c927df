//! The tables with rows for each run, and the list of variants.

use crate::conclude::stored::StoredRuns;
use crate::conclude::tally::{Cautions, Counts, DampingShares, Tally};
use crate::error::Error;
use crate::input::sweep::Choice;
use crate::plan::{Plan, Task};
use crate::results::reader::Row as _;
use crate::results::rows::{RunRow, VariantRow};
use crate::results::summary::{
    BEAMS, DEMAND_RATIO, EVENTS, FAILURE_TIME, HINGES, LINKS, RUN, Row, STORIES, Summary, Table,
};
use crate::store::folder::{Folder, Sheet, finish};

/// A table with a row for each run and part of the frame.
struct Parts {
    sheet: Sheet,
    width: usize,
    /// Whether it ends in the column `failure`.
    can_fail: bool,
    compared: Vec<usize>,
}

impl Parts {
    fn new<T>(folder: &Folder, table: &Table<T>) -> Result<Self, Error> {
        let titles = ["run"].into_iter().chain(table.titles()).map(str::to_owned);
        let ratios = table.compared.iter().map(|(_, title)| (*title).to_owned());
        let compared = table.compared.iter().map(|(name, _)| table.position(name)).collect();
        let can_fail = table.titles().any(|title| title == FAILURE_TIME);
        let sheet = folder.sheet(table.file, titles.chain(ratios).chain(can_fail.then(|| "failure".to_owned())))?;
        Ok(Self { sheet, width: table.width(), can_fail, compared })
    }

    /// A part is compared with the baseline's part of the same labels, so frames of other sizes compare where they can.
    fn write(&mut self, run: u64, rows: &[Row], baseline: &[Row]) -> Result<(), Error> {
        for (index, row) in rows.iter().enumerate() {
            let other = baseline.get(index).into_iter().chain(baseline).find(|other| other.labels == row.labels);
            let ratios = self.compared.iter().map(|column| row.ratio(other?, *column));
            let values = (0..self.width).map(|column| row.value(column));
            self.sheet.ordinal(run).texts(&row.labels).numbers(values).numbers(ratios);
            self.sheet.texts(self.can_fail.then_some(&row.failure)).end()?;
        }
        Ok(())
    }
}

struct Sheets<'a> {
    plan: &'a Plan,
    folder: &'a Folder,
    runs: Sheet,
    variants: Sheet,
    stories: Parts,
    hinges: Parts,
    beams: Parts,
    /// Only where a record is a sequence.
    events: Option<Sheet>,
    /// From the first run that has any.
    links: Option<Parts>,
    last_variant: Option<u64>,
    counts: Counts,
    cautions: Cautions,
    shares: DampingShares,
    /// The places, among the choices, of the parameters that are amounts.
    amounts: Vec<usize>,
}

pub(super) fn write(results: &StoredRuns, folder: &Folder) -> Result<Tally, Error> {
    let (plan, shard) = (results.plan, results.shard);
    let mut sheets = Sheets::new(plan, folder)?;
    for number in (0..shard.share(plan.tasks())).map(|turn| shard.task(turn)) {
        let task = plan.task(number);
        if let Some(search) = plan.intensities.ida() {
            for (intensity, summary) in results.curve(search, task)?.1 {
                sheets.write(sheets.counts.total(), task, intensity, &summary, None)?;
            }
        } else {
            let (summary, baseline) = (results.run(task)?, results.baseline(task)?);
            sheets.write(
                number,
                task,
                plan.intensities.level(task.level),
                &summary,
                summary.comparable(baseline.as_ref()),
            )?;
        }
    }
    let parts = [sheets.stories, sheets.hinges, sheets.beams].into_iter().chain(sheets.links).map(|parts| parts.sheet);
    parts.chain(sheets.events).chain([sheets.variants, sheets.runs]).try_for_each(finish)?;
    sheets.shares.finish(&mut sheets.cautions);
    Ok((sheets.counts, sheets.cautions))
}

impl<'a> Sheets<'a> {
    fn new(plan: &'a Plan, folder: &'a Folder) -> Result<Self, Error> {
        let names = |with_random: bool| {
            let wanted = plan.sweep.parameters().filter(move |(_, random)| with_random || !random);
            wanted.map(|(parameter, _)| parameter.name.as_str())
        };
        let (first, listed) = (plan.sweep.choices(0, 0), names(false).count());
        let title = |place: &usize| format!("{}_si", first[*place].parameter.name);
        let is_amount = |place: &usize| !first[*place].parameter.paths.is_empty() && first[*place].si().is_some();
        let amounts = (0..first.len()).filter(is_amount).filter(|place| names(true).all(|name| name != title(place)));
        let amounts = Vec::from_iter(amounts);
        let measured = RUN.iter().map(|(name, _)| *name).chain([DEMAND_RATIO]);
        // The model is the first of the parameters.
        let ([run, _, of_run @ .., cause], [variant, label, _, of_variant @ ..]) = (RunRow::TITLES, VariantRow::TITLES);
        let runs = [run].into_iter().chain(names(true)).chain(of_run).chain(measured).map(str::to_owned);
        let variants = [variant, label].into_iter().chain(names(false)).chain(of_variant).map(str::to_owned);
        let of_variants = amounts.iter().filter(|place| **place < listed).map(title);
        Ok(Self {
            plan,
            runs: folder.sheet(RunRow::FILE, runs.chain(amounts.iter().map(title)).chain([cause.to_owned()]))?,
            variants: folder.sheet(VariantRow::FILE, variants.chain(of_variants))?,
            stories: Parts::new(folder, &STORIES)?,
            hinges: Parts::new(folder, &HINGES)?,
            beams: Parts::new(folder, &BEAMS)?,
            events: plan
                .records
                .iter()
                .any(|record| !record.events.is_empty())
                .then(|| folder.sheet(EVENTS.file, ["run"].into_iter().chain(EVENTS.titles()).chain(["record"])))
                .transpose()?,
            folder,
            links: None,
            last_variant: None,
            counts: Counts::default(),
            cautions: Cautions::default(),
            shares: DampingShares::default(),
            amounts,
        })
    }

    fn write(
        &mut self,
        run: u64,
        task: Task,
        intensity: f64,
        summary: &Summary,
        baseline: Option<&Summary>,
    ) -> Result<(), Error> {
        let sweep = &self.plan.sweep;
        self.counts.add(summary.status);
        self.cautions.add(summary);
        self.shares.add(task.variant, summary, &mut self.cautions);
        let (choices, listed) = (sweep.choices(task.variant, task.sample), sweep.listed(task.variant));
        let amounts = |choices: &[Choice]| {
            Vec::from_iter(self.amounts.iter().filter_map(|place| choices.get(*place)).map(Choice::si))
        };
        self.runs
            .ordinal(run)
            .texts(choices.iter().map(|choice| &choice.label))
            .text(&self.plan.records[task.record].name)
            .number(summary.scale)
            .text(summary.status.name())
            .number(summary.drift_peak())
            .ordinal(task.variant)
            .ordinal(task.sample)
            .number(self.plan.intensities.ida().is_none().then_some((task.level + 1) as f64))
            .number(intensity)
            .number(baseline.map(|baseline| summary.drift_peak() / baseline.drift_peak()))
            .numbers((0..RUN.len()).map(|column| *summary.values.get(column)?))
            .number(summary.worst_hinge(DEMAND_RATIO))
            .numbers(amounts(&choices))
            .text(&summary.cause)
            .end()?;
        self.stories.write(run, &summary.stories, baseline.map_or(&[], |baseline| &baseline.stories))?;
        self.hinges.write(run, &summary.hinges, baseline.map_or(&[], |baseline| &baseline.hinges))?;
        self.beams.write(run, &summary.beams, &[])?;
        if self.links.is_none() && !summary.links.is_empty() {
            self.links = Some(Parts::new(self.folder, &LINKS)?);
        }
        self.links.iter_mut().try_for_each(|links| links.write(run, &summary.links, &[]))?;
        if let Some(events) = &mut self.events {
            for (row, name) in summary.events.iter().zip(&self.plan.records[task.record].events) {
                let values = (0..EVENTS.width()).map(|column| row.value(column));
                events.ordinal(run).texts(&row.labels).numbers(values).text(name).end()?;
            }
        }

        if self.last_variant.replace(task.variant) == Some(task.variant) {
            return Ok(());
        }
        let baseline =
            self.plan.baseline.as_ref().map(|baseline| (sweep.baseline_of(task.variant, baseline) + 1) as f64);
        self.variants
            .ordinal(task.variant)
            .text(&sweep.label(task.variant))
            .texts(listed.iter().map(|choice| &choice.label))
            .numbers([baseline, summary.period()])
            .count(summary.stories.len() as u64)
            .numbers(amounts(&listed))
            .end()
    }
}
