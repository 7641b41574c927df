//! Pushes models under trial constants of the rules, for `scripts/fit_rules.py`.
//!
//! Each line of the input has a `model`, its `constants`, the `drifts` to visit and the `step`. The answer is a line
//! with the status and the number of points, then each point's drift and base shear as little-endian floats.

use std::error::Error;
use std::io::{Write, stdin, stdout};

use pcframe_frame::{LoadPattern, Pushover, Status};
use pcframe_model::Model;
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct Request {
    model: Value,
    constants: Value,
    drifts: Vec<f64>,
    step: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    for line in stdin().lines() {
        let Request { model, constants, drifts, step } = serde_json::from_str(&line?)?;
        let model = Model::with_constants("column", &model, &constants)?;
        let curve = model.frame().pushover(&Pushover { pattern: LoadPattern::Uniform, targets: drifts, step })?;
        let status = match curve.status {
            Status::Completed => "completed",
            Status::Collapsed(_) => "collapsed",
            Status::NotConverged(_) => "not_converged",
        };
        let mut answer = format!("{status} {}\n", curve.points.len()).into_bytes();
        for point in &curve.points {
            answer.extend_from_slice(&point.roof_drift.to_le_bytes());
            answer.extend_from_slice(&point.base_shear.to_le_bytes());
        }
        stdout().write_all(&answer)?;
        stdout().flush()?;
    }
    Ok(())
}
