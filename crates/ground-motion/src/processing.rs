//! Changes to the acceleration, made only on request: window, baseline, band-pass, polarity and tail, in that order.

use std::f64::consts::PI;

use pcframe_units::{Frequency, Time};

use crate::error::{Fault, figure};
use crate::limits;
use crate::record::{Cut, Record};
use crate::request::RecordRequest;
use crate::series::{energy_outside, remove_polynomial};

pub(crate) fn apply(request: &RecordRequest, record: &mut Record) -> Result<(), Fault> {
    if let Some(span) = request.window {
        window(record, span)?;
    }
    if let Some(baseline) = request.baseline {
        remove_polynomial(&mut record.acceleration, baseline as usize);
    }
    if let Some(corners) = request.band_pass {
        band_pass(record, corners)?;
    }
    if request.reverse {
        record.acceleration.iter_mut().for_each(|value| *value = -*value);
    }
    if let Some(tail) = request.tail {
        let (length, samples) = (record.acceleration.len(), (tail.si() / record.dt - 1e-6).ceil());
        let room = limits::SAMPLES - length;
        if !(tail.si() >= 0.0 && samples <= room as f64) {
            return Err(Fault::option("tail", format!("between 0 s and {} s", figure(room as f64 * record.dt))));
        }
        record.tail_samples = samples as usize;
        record.acceleration.resize(length + record.tail_samples, 0.0);
    }
    Ok(())
}

fn window(record: &mut Record, span: [Time; 2]) -> Result<(), Fault> {
    let (start, end) = ((span[0].si() / record.dt - 1e-6).ceil(), (span[1].si() / record.dt + 1e-6).floor());
    let (last, length) = ((record.acceleration.len() - 1) as f64, figure(record.duration()));
    if !(span[0].si() >= 0.0 && start < end && start < last) {
        return Err(Fault::option("window", format!("a start and a later end inside the record's {length} s")));
    }
    if end > last + 1.0 {
        record.warnings.push(format!("the window ends after the record, which lasts {length} s"));
    }
    let kept = start as usize..end.min(last) as usize + 1;
    let share = energy_outside(&record.acceleration, kept.clone());
    record.cut = (share > limits::WARNING_LOSS).then(|| Cut { span: span.map(Time::si), share });
    record.warnings.extend(record.cut.iter().map(Cut::warning));
    record.acceleration = record.acceleration[kept].to_vec();
    Ok(())
}

/// Fourth-order Butterworth high-pass and low-pass, run forward and back so that no phase shifts; the gain at a corner
/// is one half. Zeros pad the end while the filter rings, for six periods of the lowest corner (Boore 2005).
fn band_pass(record: &mut Record, corners: [Frequency; 2]) -> Result<(), Fault> {
    let [low, high] = corners.map(|corner| corner.si() * record.dt);
    let nyquist = figure(0.5 / record.dt);
    let pad = 6.0 / if low > 0.0 { low } else { high };
    if !((0.0..0.5).contains(&low) && low < high && pad <= limits::SAMPLES as f64) {
        let least = figure(6.0 / (limits::SAMPLES as f64 * record.dt));
        let needs = format!("a low corner of 0 Hz or from {least} Hz to below {nyquist} Hz, then a higher one");
        return Err(Fault::option("band_pass", needs));
    }
    if high >= 0.5 {
        record.warnings.push(format!("the record holds nothing above {nyquist} Hz, so the high corner has no effect"));
    }
    let values = &mut record.acceleration;
    let length = values.len();
    values.resize(length + pad.ceil() as usize, 0.0);
    for _direction in 0..2 {
        for pole_angle in [PI / 8.0, 3.0 * PI / 8.0] {
            if low > 0.0 {
                second_order_section(values, low, libm::cos(pole_angle), Pass::High);
            }
            if high < 0.5 {
                second_order_section(values, high, libm::cos(pole_angle), Pass::Low);
            }
        }
        values.reverse();
    }
    values.truncate(length);
    Ok(())
}

enum Pass {
    Low,
    High,
}

/// One pole pair by the bilinear transform, with the `corner` in cycles a sample.
fn second_order_section(values: &mut [f64], corner: f64, damping: f64, pass: Pass) {
    let k = libm::tan(PI * corner);
    let norm = 1.0 + 2.0 * damping * k + k * k;
    let (outer, middle) = match pass {
        Pass::Low => (k * k / norm, 2.0 * k * k / norm),
        Pass::High => (1.0 / norm, -2.0 / norm),
    };
    let feedback = [2.0 * (k * k - 1.0) / norm, (1.0 - 2.0 * damping * k + k * k) / norm];
    let mut delayed = [0.0; 2];
    for value in values {
        let output = outer * *value + delayed[0];
        delayed = [middle * *value - feedback[0] * output + delayed[1], outer * *value - feedback[1] * output];
        *value = output;
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::series::{integral, peak};

    fn processed(options: serde_json::Value, values: impl Iterator<Item = f64>) -> Record {
        let mut request = json!({ "file": "wave", "dt": "0.01 s", "unit": "m/s2" });
        request.as_object_mut().unwrap().extend(options.as_object().unwrap().clone());
        serde_json::from_value::<RecordRequest>(request).unwrap().with_values(values.collect()).unwrap()
    }

    #[test]
    fn the_band_pass_has_the_butterworth_gain_and_no_phase_shift() {
        for frequency in [0.25, 0.5, 2.0, 10.0, 20.0] {
            let wave = |step: u32| (2.0 * PI * frequency * 0.01 * f64::from(step)).sin();
            let record = processed(json!({ "band_pass": ["0.5 Hz", "10 Hz"] }), (0..8000).map(wave));
            let warped = |hertz: f64| (PI * hertz * 0.01).tan();
            let gain = 1.0
                / (1.0 + (warped(0.5) / warped(frequency)).powi(8))
                / (1.0 + (warped(frequency) / warped(10.0)).powi(8));
            for step in 3900..4100 {
                assert!((record.acceleration()[step as usize] - gain * wave(step)).abs() < 1e-9, "{frequency} Hz");
            }
        }
    }

    #[test]
    fn baseline_correction_removes_its_polynomial_and_brings_the_ground_to_rest() {
        let cubic =
            (0..2000).map(|step| f64::from(step) / 2000.0).map(|x| 1.0 - 2.0 * x + 0.5 * x * x + 3.0 * x.powi(3));
        assert!(processed(json!({ "baseline": "cubic" }), cubic.clone()).pga() < 1e-12);
        assert!(processed(json!({ "baseline": "quadratic" }), cubic).pga() > 0.1);

        let drifting = (0..4000).map(|step| 0.02 + (0.05 * f64::from(step)).sin() * (-0.002 * f64::from(step)).exp());
        let velocity = integral(processed(json!({ "baseline": "linear" }), drifting).acceleration(), 0.01);
        let displacement = integral(&velocity, 0.01);
        assert!(velocity[3999].abs() < 0.01 * peak(&velocity) && displacement[3999].abs() < 0.01 * peak(&displacement));
    }

    #[test]
    fn window_polarity_and_tail_follow_one_another() {
        let options = json!({ "window": ["0.03 s", "0.06 s"], "reverse": true, "tail": "0.02 s" });
        let record = processed(options, (0..10).map(f64::from));
        assert_eq!(record.acceleration(), [-3.0, -4.0, -5.0, -6.0, 0.0, 0.0]);
        assert_eq!((record.tail(), record.velocity().len()), (0.02, 4));
    }
}
