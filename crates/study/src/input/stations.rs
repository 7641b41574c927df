//! Which records come from one station in one earthquake, and so count as one observation.

use std::collections::HashMap;

use pcframe_files::Diagnostic;
use pcframe_ground_motion::{Record, catalogue};

use crate::error::unknown;
use crate::input::motion::RecordFacts;

/// The words by which the name of a file tells its component.
const DIRECTIONS: &str = "ns ew ud ns1 ew1 ns2 ew2 n e x y h1 h2 l t fn fp hn1 hn2 hne hnn hge hgn 000 090 180 270 360";

/// Sets the `station` of each of the `records`. `read` holds them as they were read, or nothing, and `stated` the groups
/// that the study file names.
pub(crate) fn assign(records: &mut [RecordFacts], read: &[&Record], stated: &[Vec<String>]) -> Result<(), Diagnostic> {
    let mut groups = HashMap::new();
    for (group, names) in stated.iter().enumerate() {
        for (index, name) in names.iter().enumerate() {
            let at = format!("/stations/{group}/{index}");
            if records.iter().all(|record| record.name != *name) {
                return Err(unknown(at, name, records.iter().map(|record| &record.name[..])));
            } else if groups.insert(name, group).is_some() {
                return Err(Diagnostic::at(at, format!("\"{name}\" is listed twice; a record has one station")));
            }
        }
    }
    let mut known: HashMap<String, String> = HashMap::new();
    for (index, record) in records.iter_mut().enumerate() {
        let signs = match groups.get(&record.name) {
            Some(group) => vec![format!("stated {group}")],
            None if !record.events.is_empty() => {
                let strongest = read.get(index).and_then(|read| strongest_event(read));
                [&record.events[0]].into_iter().chain(strongest).map(|name| by_name(name)).collect()
            }
            None => {
                let place = read.get(index).and_then(|read| by_header(read)).unwrap_or_else(|| by_name(&record.name));
                // The same motion under another name, perhaps turned round.
                vec![place, format!("samples {} {} {}", record.npts, record.pga_m_s2, record.pgv_m_s)]
            }
        };
        let station = signs.iter().find_map(|sign| known.get(sign)).unwrap_or(&record.name).clone();
        for sign in signs {
            known.entry(sign).or_insert_with(|| station.clone());
        }
        record.station = Some(station);
    }
    Ok(())
}

/// For each record the number of its station, from 0 in order of appearance.
pub(crate) fn numbers(records: &[RecordFacts]) -> Vec<usize> {
    let mut records = records.to_vec();
    if records.iter().any(|record| record.station.is_none()) {
        // The plan of version 0.1.0 holds only the names; with no stated groups nothing can be refused.
        let _ = assign(&mut records, &[], &[]);
    }
    let mut numbers = HashMap::new();
    let number = |record: RecordFacts| {
        let next = numbers.len();
        *numbers.entry(record.station).or_insert(next)
    };
    records.into_iter().map(number).collect()
}

/// The name of the event of a sequence with the highest ground velocity.
fn strongest_event(sequence: &Record) -> Option<&String> {
    let velocity = sequence.velocity();
    let peak = (0..velocity.len()).max_by(|a, b| velocity[*a].abs().total_cmp(&velocity[*b].abs()))?;
    let event = sequence.events().iter().rfind(|event| event.start_s <= peak as f64 * sequence.dt())?;
    Some(&event.record)
}

/// A title of the catalogue or of PEER is "earthquake, station, component".
fn without_component(title: &str) -> Option<String> {
    title.rsplit_once(',').map(|(place, _)| format!("title {place}"))
}

fn by_header(record: &Record) -> Option<String> {
    if let Some(station) = record.fact("station") {
        return Some(format!(
            "station {station} {}",
            record.fact("event").or(record.fact("start")).unwrap_or_default()
        ));
    }
    let title = record.fact("title")?;
    let is_peer = record.fact("file_format").is_some_and(|format| format.contains("AT2"));
    without_component(title).filter(|_| is_peer || catalogue().iter().any(|entry| entry.title == title))
}

fn by_name(name: &str) -> String {
    // A second record of one name has its number in brackets.
    let first = name.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).map_or(name, |(first, _)| first);
    // A pair goes by its horizontal record, and a sequence by its first.
    let horizontal =
        [" + ", " then "].iter().fold(first, |name, join| name.split(join).next().unwrap_or(name)).to_lowercase();
    let listed = catalogue().iter().find(|entry| entry.name == horizontal);
    listed.and_then(|entry| without_component(&entry.title)).unwrap_or_else(|| {
        let words = horizontal.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let place = Vec::from_iter(words.filter(|word| DIRECTIONS.split(' ').all(|direction| direction != *word)));
        format!("name {}", if place.is_empty() { horizontal.clone() } else { place.join(" ") })
    })
}

#[cfg(test)]
mod tests {
    use super::by_name;

    #[test]
    fn names_that_differ_only_in_a_direction_share_a_station() {
        let same = [
            ["site_NS.txt", "site_EW.txt"],
            ["a.csv", "a.csv (2)"],
            ["p695_07a", "kobe_nishi_akashi_ew"],
            ["p695_02a then b", "p695_02b then c"],
        ];
        assert!(same.iter().all(|[a, b]| by_name(a) == by_name(b)));
        let other = [["wave_001", "wave_002"], ["p695_07a", "p695_08a"], ["x", "y"], ["a_ns", "b_ns"]];
        assert!(other.iter().all(|[a, b]| by_name(a) != by_name(b)));
    }
}
