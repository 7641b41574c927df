//! The series of one table, with the unit and step that its titles give.

use std::rc::Rc;

use super::dialect::Dialect;
use super::names::{self, Name};
use super::table::Table;
use super::{cards, roles};
use crate::component::{direction, quadrant_bearing};
use crate::error::{Fault, RecordError, excerpt, figure};
use crate::formats::channel::Channel;
use crate::formats::layout::Layout;
use crate::formats::lines::Lines;
use crate::formats::unit::Unit;
use crate::formats::{block, header};
use crate::request::RecordRequest;
use crate::sampling::even_step;

/// So many lines above the data are searched for a unit and a step.
const HEADER_LINES: usize = 200;
pub(super) const IF_COLUMNS: &str = "give --component if they are columns";

/// Reads the table at or after line `top`, whose titles start at line `titles`.
pub(super) fn read_block(
    lines: &Lines<'_>,
    titles: usize,
    top: usize,
    request: &RecordRequest,
) -> Result<Vec<Channel>, RecordError> {
    let layout = request.layout.as_deref();
    let free = layout.is_some_and(|layout| layout.trim().eq_ignore_ascii_case("free"));
    let fixed =
        layout.filter(|_| !free).map(|text| Layout::parse(text).ok_or_else(|| Fault::Layout(excerpt(text, 40))));
    // Not even a free layout should take line numbers for samples.
    let is_cards = |table: &Table<'_>| cards::series(table, true).is_ok_and(|series| series.is_some());
    let mut table = match free.then(|| Table::read(lines, top, None, false).ok()).flatten().filter(is_cards) {
        Some(table) => table,
        None => Table::read(lines, top, fixed.transpose()?.map(Dialect::Fixed), free)?,
    };
    let head = &lines[table.rows[0].saturating_sub(HEADER_LINES).max(titles)..table.rows[0]];
    let stated_step = header::step(head);
    let step = request.dt.map(|dt| dt.si()).or(stated_step);
    table.drop_rows(roles::header_rows(&table, step));
    let names = names::names(&table, head).filter(|_| !table.flattened);

    let series = series(&mut table, names.as_deref(), request, step, lines, head)?;
    let (title_unit, title_quantity) = (Unit::stated_in(head), header::other_quantity(head));
    let title = head.iter().find(|line| line.contains(char::is_alphabetic)).unwrap_or(&"");
    let stated_count = header::sample_count(head);
    let unapplied = header::factor(head).map(|factor| {
        format!("the header gives a factor of {}, which is not applied; if it should be, use --scale", figure(factor))
    });
    table.warnings.extend(unapplied);
    let (mut channels, is_alone, is_downward) = (Vec::new(), series.len() == 1, header::is_positive_downward(head));
    for (mut channel, name) in series {
        // Where the columns have units of their own, that of a neighbour says nothing about this one.
        let own_units = names.iter().flatten().any(|name| Unit::stated_in(&[&name.text]).is_some());
        channel.unit = match name {
            Some(name) if own_units => Unit::stated_in(&[&name.text]),
            _ => title_unit.clone(),
        };
        match title_quantity {
            Some(quantity) if request.unit.is_none() => return Err(Fault::PerhapsNotAcceleration(quantity).into()),
            Some(quantity) => {
                channel.warnings.push(format!("the header speaks of {quantity}; check that this is acceleration"))
            }
            None => {}
        }
        channel.step = stated_step.or(channel.step);
        if is_alone && channel.axis().is_none() {
            let named = head.iter().rev().find_map(|line| header::component(line)).unwrap_or_default().to_uppercase();
            if direction(&named).is_some() || quadrant_bearing(&named).is_some() {
                channel.label(&named);
            }
        }
        if is_downward && (channel.direction() == Some("UD") || (is_alone && channel.axis().is_none())) {
            channel.label("DOWN");
        }
        let counts = stated_count.zip(channel.values.as_ref().ok());
        channel.warnings.extend(counts.and_then(|(stated, values)| block::count_warning(stated, values.len())));
        channel.warnings.extend(table.warnings.iter().cloned());
        channel.fact("title", title.trim_matches(['#', '$', ';', '%', '!', ',', ' ']));
        channels.push(channel);
    }
    Ok(channels)
}

type Series<'n> = Vec<(Channel, Option<&'n Name>)>;

/// The table's series of acceleration, each with its heading.
fn series<'n>(
    table: &mut Table<'_>,
    names: Option<&'n [Name]>,
    request: &RecordRequest,
    step: Option<f64>,
    lines: &Lines<'_>,
    head: &Lines<'_>,
) -> Result<Series<'n>, RecordError> {
    let titled_unit = header::time_unit(head);
    if roles::has_pairs(table) {
        let mut channel = Channel::new(table.checked(1, 2)?);
        let times = table.checked(0, 2)?;
        channel.values = channel
            .values
            .and_then(|values| if values.len() > times.len() { Err(Fault::EmptyCell.into()) } else { Ok(values) });
        channel.times = Some(in_seconds(&times, titled_unit.unwrap_or(1.0)));
        return Ok(vec![(channel, None)]);
    }
    if let Some(mut channel) = cards::series(table, names.is_none() && request.component.is_none())? {
        channel.step = channel.step.map(|step| step * titled_unit.unwrap_or(1.0));
        return Ok(vec![(channel, None)]);
    }
    let mut clocks = roles::clocks(table, names);
    let numeric: Vec<usize> = (0..table.width()).filter(|column| table.numeric[*column]).collect();
    if let ([only], [_]) = (&numeric[..], &clocks[..]) {
        if step.is_none() || table.has_text || names.is_some_and(|names| names[*only].is_time()) {
            return Err(Fault::OnlyTimes(excerpt(lines[table.rows[table.rows.len() / 2]], 60)).into());
        }
        table
            .warnings
            .push("the values only rise or only fall, like times; check that they are accelerations".to_owned());
        clocks.clear();
    }
    if clocks.is_empty()
        && table.width() > 1
        && numeric.len() == table.width()
        && is_one_series(table, names.is_some(), request)
    {
        return Ok(vec![(Channel::new(table.checked(0, 1)?), None)]);
    }
    if let Some(quantity) =
        names.and_then(|names| names[*clocks.first()?].other_quantity()).filter(|quantity| *quantity == "a spectrum")
    {
        return Err(Fault::NotAcceleration(quantity).into());
    }
    let times = clocks
        .first()
        .map(|column| {
            times(
                table,
                *column,
                names.map_or(titled_unit, |names| {
                    names[*column].time_unit().or(titled_unit.filter(|_| !names[*column].text.contains(['(', '['])))
                }),
                lines,
            )
        })
        .transpose()?
        .flatten();
    let columns = numeric.into_iter().filter(|column| !clocks.contains(column));
    let quantity = |column: &usize| names.and_then(|names| names[*column].other_quantity());
    let (columns, others): (Vec<usize>, Vec<usize>) = columns.partition(|column| quantity(column).is_none());
    if columns.is_empty() {
        return Err(Fault::NotAcceleration(others.first().and_then(quantity).unwrap_or("other data")).into());
    }
    let several = columns.len() > 1;
    let channel = |(position, column): (usize, usize)| {
        let name = names.map(|names| &names[column]);
        let mut channel =
            Channel { values: table.checked(column, table.width()), times: times.clone(), ..Channel::new(Vec::new()) };
        let (found, rows) = (channel.values.as_ref().map_or(0, Vec::len), table.rows.len());
        if found < rows {
            channel.warnings.push(format!("the column ends after {found} of {rows} rows"));
        }
        if step.is_some() && table.width() == 1 && table.cells.first().copied() == step {
            channel.warnings.push("the first value equals the time step; delete its line if it is a header".to_owned());
        }
        if several {
            channel.label(&(position + 1).to_string());
            channel.label(&format!("column {}", column + 1));
        }
        if several && position != column && request.component.as_deref() == Some(&(position + 1).to_string()) {
            channel.warnings.push(format!("component {} is column {} of the file", position + 1, column + 1));
        }
        if let Some(name) = name
            .filter(|name| several || table.width() > 1 || name.label.len() <= 3 || direction(&name.label).is_some())
        {
            channel.label(&name.label);
            channel.label(&name.text);
            let axis = name
                .label
                .split([' ', '_'])
                .find(|word| direction(word).is_some_and(|axis| word.len() > 1 || axis == "UD"));
            channel.label(axis.unwrap_or_default());
        }
        (channel, name)
    };
    Ok(columns.into_iter().enumerate().map(channel).collect())
}

/// Without evidence in the values, names or a chosen component mean columns, and five or more a line mean one series.
fn is_one_series(table: &mut Table<'_>, named: bool, request: &RecordRequest) -> bool {
    if table.rows.len() == 1 || (request.layout.is_some() && request.component.is_none()) {
        return true;
    }
    roles::is_wrapped(table, 0..table.width()).unwrap_or_else(|| {
        let ends_short = table.cells.last().is_some_and(|cell| cell.is_infinite());
        let assumed =
            request.component.is_none() && (if ends_short { table.width() >= 4 } else { table.width() >= 5 && !named });
        if assumed && !ends_short {
            let width = table.width();
            table.warnings.push(format!("the {width} values of each line are read in order; {IF_COLUMNS}"));
        }
        assumed
    })
}

/// The seconds of a clock column, or nothing if it only counts the rows.
fn times(
    table: &Table<'_>,
    column: usize,
    unit: Option<f64>,
    lines: &Lines<'_>,
) -> Result<Option<Rc<[f64]>>, RecordError> {
    let times = table.checked(column, table.width())?;
    if let Some(index) = table.rows.get(times.len()) {
        return Err(Fault::EmptyCell.at(*index));
    }
    if let Some(row) = times.windows(2).position(|pair| pair[1] < pair[0]) {
        return Err(
            Fault::TimeGoesBack { sample: row + 2, from: times[row], to: times[row + 1] }.at(table.rows[row + 1])
        );
    }
    let step = even_step(&times).map(|(step, _)| step);
    if let (Some(step), Some(above)) = (step, table.line_above()) {
        // A line that carries the time before the first row is a row whose value is damaged.
        let time = table.dialect.cells(lines[above]).get(column).and_then(|cell| table.dialect.number(column, cell));
        if time.is_some_and(|time| (times[0] - step - time).abs() < 0.01 * step) {
            return Err(table.fault_at(above, usize::from(column == 0)));
        }
    }
    if let Some(unit) = unit {
        return Ok(Some(in_seconds(&times, unit)));
    }
    if step.is_none() && times.len() > 1 && times.windows(2).all(|pair| pair[1] - pair[0] >= 1.0) {
        return Err(Fault::UnevenIndex.into());
    }
    Ok(step.is_none_or(|step| step < 1.0).then(|| times.into()))
}

fn in_seconds(times: &[f64], unit: f64) -> Rc<[f64]> {
    // Dividing keeps 10 ms the very number 0.01.
    times.iter().map(|time| if unit < 1.0 { time / unit.recip().round() } else { time * unit }).collect()
}
