//! The ground motion of a run.

use std::sync::atomic::AtomicBool;

use pcframe_frame::{DampingModel, GroundMotion};
use pcframe_ground_motion::Record;

use crate::error::Error;
use crate::model::Model;

/// What a model is put through.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Shaking<'a> {
    /// The horizontal ground motion.
    pub horizontal: Option<&'a Record>,
    /// The vertical ground motion, positive upward.
    pub vertical: Option<&'a Record>,
    /// The factor on both.
    pub scale: f64,
    /// Another factor for the vertical motion.
    pub vertical_scale: Option<f64>,
    /// Whether to keep every step in [`RunResult::history`](crate::RunResult::history).
    pub keep_history: bool,
    /// Set this from another thread to end the run with an error.
    pub cancel: Option<&'a AtomicBool>,
}

impl<'a> Shaking<'a> {
    /// Horizontal motion alone.
    pub fn new(record: &'a Record, scale: f64) -> Self {
        Self { horizontal: Some(record), scale, ..Self::default() }
    }

    /// Vertical motion alone.
    pub fn vertical_only(record: &'a Record, scale: f64) -> Self {
        Self { vertical: Some(record), scale, ..Self::default() }
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = &'a Record> {
        self.horizontal.into_iter().chain(self.vertical)
    }
}

impl Model {
    /// The period that scales a record to Sa: [`Model::period`], or with no horizontal motion the longest of any mode.
    #[doc(hidden)]
    pub fn period_under(&self, horizontal: bool) -> f64 {
        if horizontal { self.period() } else { self.frame.period().unwrap_or(self.period()) }
    }

    pub(crate) fn damping_model_under(&self, shaking: &Shaking) -> &DampingModel {
        self.vertical_damping_model.as_ref().filter(|_| shaking.horizontal.is_none()).unwrap_or(&self.damping_model)
    }

    pub(crate) fn motion<'a>(&self, shaking: &Shaking<'a>) -> Result<pcframe_frame::Shaking<'a>, Error> {
        let longest = |time: fn(&Record) -> f64| shaking.records().map(time).reduce(f64::max);
        let recorded = longest(|record| record.duration() - record.tail())
            .ok_or_else(|| Error::invalid(&self.parts.file, "", "a run needs a horizontal or a vertical record"))?;
        if self.duration().is_none() && self.dynamics.step > recorded {
            let message = format!("dt is longer than the record, which lasts {recorded} s; check the units of both");
            return Err(Error::invalid(&self.parts.file, "/analysis/dt", message));
        }
        let ground = |record: Option<&'a Record>, scale| {
            record.map(|record| GroundMotion { acceleration: record.acceleration(), interval: record.dt(), scale })
        };
        let vertical_scale = shaking.vertical_scale.unwrap_or(shaking.scale);
        Ok(pcframe_frame::Shaking {
            ground: [ground(shaking.horizontal, shaking.scale), ground(shaking.vertical, vertical_scale)],
            duration: self.duration().unwrap_or(recorded),
            free_vibration: longest(Record::tail).unwrap_or(0.0),
            keep_history: shaking.keep_history,
            cancel: shaking.cancel,
            ..Default::default()
        })
    }
}
