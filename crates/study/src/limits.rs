//! The limits to which fragility curves are fitted.

use serde::{Deserialize, Serialize};

use crate::error::{Mistake, require};
use crate::file;
use crate::intensity::Intensities;
use crate::sweep::amount::label;

/// The limits to which fragility curves are fitted, collapse last.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Fragility {
    pub limits: Vec<Limit>,
    pub confidence: f64,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Limit {
    pub label: String,
    /// `None` for collapse.
    pub drift: Option<f64>,
}

impl Fragility {
    pub(crate) fn new(written: Option<file::Fragility>, intensities: &Intensities) -> Result<Option<Self>, Mistake> {
        let is_ida = intensities.ida().is_some();
        let Some(written) = written.or_else(|| is_ida.then(Default::default)) else { return Ok(None) };
        require(
            is_ida || intensities.tasks() > 1,
            "/fragility",
            "a fragility curve needs \"ida\", or two or more levels of \"intensity\"",
        )?;
        let positive = (0..intensities.tasks()).all(|index| intensities.level(index) > 0.0);
        require(
            positive,
            "/intensity",
            "a fragility curve needs levels above zero; to turn a record round, give it \"reverse\": true",
        )?;
        let confidence = written.confidence.map_or(0.95, |confidence| confidence.0);
        require(
            (0.5..=0.9999).contains(&confidence),
            "/fragility/confidence",
            "give a level from \"50 %\" to \"99.99 %\"",
        )?;
        let mut limits = Vec::new();
        for (index, limit) in written.drift_limits.iter().enumerate() {
            let at = format!("/fragility/drift_limits/{index}");
            let drift = pcframe_units::parse_ratio(&label(limit)).map_err(|cause| Mistake::at(&at, cause))?;
            require(
                drift > 0.0 && drift < 0.5,
                &at,
                "a drift limit is a ratio between 0 and 0.5, such as \"1/50\" or \"2 %\"",
            )?;
            limits.push(Limit { label: label(limit), drift: Some(drift) });
        }
        limits.push(Limit { label: "collapse".to_owned(), drift: None });
        Ok(Some(Self { limits, confidence }))
    }
}
