//! The shapes of the codes' spectra.

use serde::{Deserialize, Serialize};

/// A spectrum of acceleration at 5 % damping.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Target {
    pub(crate) name: String,
    pub(super) shape: Shape,
}

/// In SI units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Shape {
    /// Japan's notification 1461 of 2000, times the simplified Gs of notification 1457.
    Japan { factor: f64, soil: Option<u8> },
    /// A ramp from 0.4 of the plateau, the plateau, then constant velocity and constant displacement, with these three
    /// corners. ASCE 7-16 (section 11.4.6) and EN 1998-1 (section 3.2.2.2) share it.
    Plateau { plateau: f64, corners: [f64; 3] },
    /// Rising periods with their values, joined by straight lines.
    Table(Vec<[f64; 2]>),
}

impl Target {
    /// What it is, in a few words.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The shortest and longest period at which it is defined.
    pub fn span(&self) -> [f64; 2] {
        match &self.shape {
            Shape::Table(rows) => [rows.first(), rows.last()].map(|row| row.map_or(0.0, |row| row[0])),
            _ => [0.0, f64::INFINITY],
        }
    }

    /// Sa in m/s². Outside the [span](Self::span) it is that at the nearer end.
    pub fn sa(&self, period: f64) -> f64 {
        match &self.shape {
            Shape::Japan { factor, soil } => {
                let bedrock = (3.2 + 30.0 * period).min(8.0).min(5.12 / period.max(0.64));
                let rising = 1.5 * period / 0.64;
                let amplification = match soil {
                    None => 1.0,
                    Some(1) => (0.864 / period).clamp(1.35, 1.5),
                    Some(2) => rising.clamp(1.5, 2.025),
                    Some(_) => rising.clamp(1.5, 2.7),
                };
                factor * amplification * bedrock
            }
            Shape::Plateau { plateau, corners: [ramp, velocity, displacement] } => {
                let shape = (0.4 + 0.6 * period / ramp).min(1.0)
                    * (velocity / period).min(1.0)
                    * (displacement / period).min(1.0);
                plateau * shape
            }
            Shape::Table(rows) => match rows.partition_point(|row| row[0] < period) {
                after if after == 0 || after == rows.len() => {
                    rows.get(after.saturating_sub(1)).map_or(0.0, |row| row[1])
                }
                after => {
                    let ([from, low], [to, high]) = (rows[after - 1], rows[after]);
                    low + (high - low) * (period - from) / (to - from)
                }
            },
        }
    }
}
