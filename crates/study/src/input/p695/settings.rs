//! What a study asks of FEMA P695.

use pcframe_files::{Code, Diagnostic, require_at};
use pcframe_ground_motion::{Record, catalogue};
use pcframe_units::Time;
use serde::{Deserialize, Serialize};

use super::factors::{Category, Rating};
use crate::input::file;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Settings {
    pub category: Category,
    pub ratings: [Rating; 3],
    pub period: Option<f64>,
    pub ductility: Option<f64>,
    /// The factor that normalises each record.
    pub normalizations: Vec<f64>,
}

impl Settings {
    pub(crate) fn new(
        written: &file::P695,
        records: &[&Record],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let &file::P695 { category, ratings, ductility, .. } = written;
        let period = written.period.map(Time::si);
        require_at(
            period.is_none_or(|period| period > 0.0 && period <= 10.0),
            "/p695/period",
            "give a period up to 10 s",
        )?;
        require_at(
            ductility.is_none_or(|ductility| ductility >= 1.0),
            "/p695/ductility",
            "give a ductility of 1 or more",
        )?;
        let factor = |record: &&Record| {
            catalogue().iter().find(|entry| Some(&entry.title[..]) == record.fact("title"))?.p695_normalization
        };
        let factors = Vec::from_iter(records.iter().map(factor));
        if factors.len() != 44 || factors.contains(&None) {
            let message = "the factors of FEMA P695 are those of its 44 far-field components, \"p695_far_field\"; the margins of this \
                           study rest on its own records, and take any from outside that set as normalised";
            warnings.push(Diagnostic::warning(Code::OutsideRange, "", message));
        }
        let normalizations = factors.into_iter().map(|factor| factor.unwrap_or(1.0)).collect();
        Ok(Self { category, ratings, period, ductility, normalizations })
    }
}
