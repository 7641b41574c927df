//! A hazard curve, from a table as people save it.

use std::path::Path;

use pcframe_files::archive::read_tables;
use pcframe_files::table::{Dialect, Row};
use pcframe_units::{Dimension, unit_factor};
use serde::{Deserialize, Serialize};

use crate::input::measure::Measure;

const FILE_LIMIT: u64 = 1 << 20;
const EXAMPLE: &str = "such as \"Sa (g),annual rate\"";

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Hazard {
    /// As the study names it.
    pub file: String,
    /// Two or more of intensity, rising, and annual rate of exceedance, above zero and never rising.
    pub points: Vec<(f64, f64)>,
}

impl Hazard {
    pub(crate) fn read(file: &str, folder: &Path, measure: Measure) -> Result<Self, String> {
        let path = Some(folder.join(file)).filter(|path| path.exists());
        let path = path.unwrap_or_else(|| folder.join(file.replace('\\', "/")));
        let (tables, _) = read_tables(&path, FILE_LIMIT).map_err(|cause| cause.to_string())?;
        let read = tables.iter().map(|(name, text)| points(text, measure).map_err(|cause| format!("{name}: {cause}")));
        let mut curves = Vec::from_iter(read);
        curves.sort_by_key(Result::is_err);
        if curves.get(1).is_some_and(Result::is_ok) {
            return Err(format!("several sheets hold a curve; name one, as in \"{file}/Sheet1\""));
        }
        Ok(Self { file: file.to_owned(), points: curves.swap_remove(0)? })
    }
}

/// A hazard table has no thousands, so a comma inside a cell is a decimal mark; but see [`rate`].
fn number(cell: &str) -> Option<f64> {
    cell.replacen(',', ".", 1).parse().ok().filter(|number: &f64| number.is_finite())
}

fn points(text: &str, measure: Measure) -> Result<Vec<(f64, f64)>, String> {
    let Some(dimension) = measure.traits().0 else {
        return Err("a scale factor has no hazard; use the measure of the curve, such as \"sa\", in the study".into());
    };
    let heading = |row: &Row| {
        let mut titles = row.cells.iter().enumerate().filter_map(|(at, title)| Some((at, unit_in(title, dimension)?)));
        Some((titles.next().filter(|_| row.cells.len() > 1)?, titles.next().is_some()))
    };
    let tables = [';', '\t', ',', '|'].into_iter().filter_map(|separator| {
        let mut rows = Vec::from_iter(Dialect::parted_by(separator).rows(text));
        let first = rows.iter().position(|row| row.cells.iter().filter_map(|cell| number(cell)).count() > 1)?;
        let body = rows.split_off(1 + rows[..first].iter().rposition(|row| heading(row).is_some())?);
        let header = rows.pop()?;
        Some((heading(&header)?, header, body))
    });
    let Some((((intensity, factor), is_one_of_several), header, body)) = tables.into_iter().next() else {
        let unit = dimension.usual_units()[0];
        return Err(format!(
            "found no columns of numbers under a heading with the unit of {dimension}; start with a row such as \
             \"{} ({unit}),annual rate\"",
            measure.key()
        ));
    };
    let (line, title) = (header.line, header.cells[intensity].to_lowercase());
    let named = ["pga", "pgv", "avg", "sa"].into_iter().find(|name| title.contains(name));
    if named.is_some_and(|name| !measure.key().contains(name)) {
        let (title, key) = (&header.cells[intensity], measure.key());
        return Err(format!(
            "line {line}: the curve is for \"{title}\", but the fragility is in {key}; use one measure for both"
        ));
    }
    let others = Vec::from_iter((0..header.cells.len()).filter(|at| *at != intensity && !header.cells[*at].is_empty()));
    let rates = Vec::from_iter(others.iter().copied().filter(|at| header.cells[*at].to_lowercase().contains("rate")));
    let ((&[column], _) | (_, &[column]), false) = ((&others[..], &rates[..]), is_one_of_several) else {
        return Err(format!(
            "line {line}: it is unclear which columns to take; keep one intensity and one rate, {EXAMPLE}"
        ));
    };

    let mut points = Vec::new();
    for Row { line, cells, .. } in body.iter().filter(|row| !row.cells[0].starts_with('#') && row.cells != header.cells)
    {
        if cells.len() > header.cells.len() {
            return Err(format!("line {line}: the row has more cells than the heading; write decimals with a point"));
        }
        let [x, y] = [intensity, column].map(|at| cells.get(at).map_or("", String::as_str));
        let wrong = |cell: &str| {
            format!("line {line}: \"{cell}\" is not a number from zero up; correct it, or start a note with #")
        };
        let [x, _] = [x, y].map(|cell| number(cell).filter(|number| *number >= 0.0).ok_or_else(|| wrong(cell)));
        let rate = rate(&header.cells[column], y).map_err(|cause| format!("line {line}: {cause}"))?;
        points.push((x? * factor, rate.ok_or_else(|| wrong(y))?, *line));
    }
    // Programs pad a curve with zeros, which have no logarithm.
    points.retain(|&(x, rate, _)| x > 0.0 && x.is_finite() && rate > 0.0 && rate.is_finite());
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some(pair) = points.windows(2).find(|pair| pair[1].0.ln() <= pair[0].0.ln() || pair[1].1 > pair[0].1) {
        let (first, second) = (pair[0].2, pair[1].2);
        return Err(format!(
            "lines {first} and {second}: the rate must fall as the intensity rises; give one curve of exceedance"
        ));
    }
    if points.len() < 2 || points[0].1 == points[points.len() - 1].1 {
        return Err("a curve needs two or more points whose rates are above zero and differ".into());
    }
    Ok(points.into_iter().map(|(x, rate, _)| (x, rate)).collect())
}

/// The annual rate from a `cell` under `title`, which may also be a return period or an annual probability.
fn rate(title: &str, cell: &str) -> Result<Option<f64>, String> {
    let (lower, value) = (title.to_lowercase(), number(cell).filter(|number| *number >= 0.0));
    let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
    if has(&["return", "再現"]) {
        let is_ambiguous = cell.split_once(',').is_some_and(|(_, rest)| rest.len() == 3);
        return if is_ambiguous { Err(format!("write \"{cell}\" without a comma")) } else { Ok(value.map(f64::recip)) };
    }
    // Digits other than those of "1/yr" or "yr-1" give a span of years or a power of ten.
    let is_scaled = lower.contains(|letter: char| letter == '%' || letter.is_ascii_digit() && letter != '1');
    let is_probability = has(&["prob", "poe", "確率"]);
    if is_scaled || is_probability && !has(&["annual", "年超過"]) {
        return Err(format!("\"{title}\" is not an annual rate; give -ln(1 - P) / years under a heading {EXAMPLE}"));
    }
    Ok(if is_probability { value.filter(|p| *p <= 1.0).map(|p| -(-p).ln_1p()) } else { value })
}

/// The factor to SI of the unit in a title such as `Sa(T1) [g]`, `PGV cm/s` or `sa_m_s2`.
fn unit_in(title: &str, dimension: Dimension) -> Option<f64> {
    let bare = title.trim_end_matches([')', ']', '）', ' ']);
    let starts = bare.match_indices(['(', '[', '（', ' ', '_', ',']).map(|(at, mark)| at + mark.len());
    starts.into_iter().find_map(|start| {
        let unit = bare[start..].replace('_', "/");
        unit_factor(&unit, dimension).or_else(|_| unit_factor(&unit.to_lowercase(), dimension)).ok()
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn tables_as_people_save_them_read_alike() {
        for text in [
            "Sa (g),annual rate\n0.1,0.01\n1,1e-4\n",
            "Site A\n\nRATE (1/yr);SA(T1) [G];\n1,0E-04;1\n0,01;0,1\n0;3\n# end\n",
            "sa_m_s2\treturn period (years)\n0.980665\t100\n9.80665\t10000",
            "no,Sa (gal),rate\n1,98.0665,0.01\n2,980.665,0.0001",
        ] {
            let found = points(text, Measure::Sa).unwrap();
            assert_eq!(found.len(), 2);
            for (found, expected) in found.into_iter().zip([(0.980665, 0.01), (9.80665, 1e-4)]) {
                assert!((found.0 / expected.0 - 1.0).abs() + (found.1 / expected.1 - 1.0).abs() < 1e-12, "{text}");
            }
        }
    }

    #[test]
    fn doubtful_tables_are_refused_with_the_cause() {
        for (text, cause) in [
            ("Sa,rate\n0.1,0.01\n1,1e-4", "the unit of an acceleration"),
            ("PGA (g),rate\n0.1,0.01\n1,1e-4", "the curve is for \"PGA (g)\""),
            ("Sa (g),probability in 50 years\n0.1,0.4\n1,0.02", "not an annual rate"),
            ("Sa (g),rate\n0.1,0.01\n1,0.1", "lines 2 and 3"),
            ("Sa (g),rate\n0.1,0.01\n1,n/a", "line 3: \"n/a\""),
            ("Sa (g),rate\nn/a,0.01\n1,1e-4\n2,1e-5", "line 2: \"n/a\""),
            ("Sa (g),rate\n0,1,0,01\n1,0,001", "more cells"),
            ("Sa (g),mean rate,median rate\n0.1,0.01,0.01", "unclear"),
            ("Sa (g),rate\n0.1,0.01", "two or more"),
        ] {
            assert!(points(text, Measure::Sa).unwrap_err().contains(cause), "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]
        #[test]
        fn any_table_gives_a_falling_curve_or_an_error(text in "Sa（g）[,;](rate|return)\n([0-9,.;\n\"#e柱 -]|1,|2;){0,24}") {
            if let Ok(points) = points(&text, Measure::Sa) {
                prop_assert!(points.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 >= pair[1].1 && pair[1].1 > 0.0));
            }
        }
    }
}
