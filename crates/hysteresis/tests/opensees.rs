//! The laws with stated constants against OpenSees 3.7.1; `scripts/opensees_hinge_laws.py` writes the data.

use pcframe_hysteresis::{Backbone, Deterioration, Flag, Hysteresis, Imk, Takeda, Trilinear};

fn numbers(text: &str) -> Vec<f64> {
    text.split(' ').map(|number| number.parse().unwrap()).collect()
}

fn law(name: &str, given: &[f64]) -> Box<dyn Hysteresis> {
    match name {
        "flag" => Box::new(Flag::new(1.0, 1.0, given[0], given[1]).unwrap()),
        "takeda" => {
            let envelope = |own: &[f64]| Trilinear::new((own[0] > 0.0).then_some(own[0]), own[1], own[2], own[3]);
            Box::new(Takeda::stated(1.0, [envelope(given), envelope(&given[4..])], given[8]).unwrap())
        }
        _ => {
            let backbone = |own: &[f64]| Backbone::new(own[0], own[1], own[2], own[3], own[4]);
            let mut cyclic = Deterioration::NONE;
            (cyclic.strength, cyclic.reloading, cyclic.unloading) = (given[10], given[11], given[12]);
            cyclic.exponent = given[13];
            let law = Imk::new(1.0, [backbone(given), backbone(&given[5..])], cyclic).unwrap();
            Box::new(if name == "imk" { law } else { law.with_pinching(given[14], given[15]).unwrap() })
        }
    }
}

#[test]
fn cyclic_paths_agree_within_half_a_percent_of_the_yield_moment() {
    let mut faults = Vec::new();
    for (row, line) in include_str!("data/opensees.csv").lines().enumerate() {
        let cells = Vec::from_iter(line.split(','));
        let mut hinge = law(cells[0], &numbers(cells[1])).at_rest();
        for (index, point) in cells[2..].iter().map(|cell| numbers(cell)).enumerate() {
            let moment = hinge.respond(point[0]).moment;
            hinge.commit(point[0]);
            if (moment - point[1]).abs() > 0.005 {
                faults.push(format!("row {row}, {}, point {index}: {moment} for {point:?}", cells[0]));
                break;
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
