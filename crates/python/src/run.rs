//! One earthquake: its records on the way in, and its result and histories on the way out.

use std::sync::Arc;

use pcframe_ground_motion::{self as ground_motion, Intensity};
use pcframe_model::{Model, RunResult, Shaking};
use pcframe_report::{run_report, run_table};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::convert::{Figures, doubles, figures, input, intensity, json};
use crate::record::Record;

/// The horizontal and the vertical one.
pub(crate) type Records<'py> = [Option<PyRef<'py, Record>>; 2];

/// The values of each history, step by step; one with a series for each story or hinge has those one after another.
type Histories<'py> = Vec<(&'static str, bool, Bound<'py, PyByteArray>)>;

/// The JSON document, the table, the histories, the names of the tendons in them, and the figures.
pub(crate) type Answer<'py> = (String, String, Histories<'py>, Vec<String>, Figures);

/// Records and how to scale them, as a working thread can hold them.
pub(crate) struct Motion {
    call: &'static str,
    records: [Option<Arc<ground_motion::Record>>; 2],
    intensity: Intensity,
    vertical_scale: Option<f64>,
}

impl Motion {
    pub(crate) fn new(
        call: &'static str,
        records: Records,
        scaling: &str,
        vertical_scale: Option<f64>,
    ) -> PyResult<Self> {
        let records = records.map(|record| record.map(|record| Arc::clone(&record.0)));
        Ok(Self { call, records, intensity: intensity(call, scaling)?, vertical_scale })
    }

    /// Also gives the record by which the factor was found.
    pub(crate) fn shaking(&self, model: &Model) -> PyResult<(Shaking<'_>, &ground_motion::Record)> {
        let mut shaking = Shaking::default();
        [shaking.horizontal, shaking.vertical] = self.records.each_ref().map(Option::as_deref);
        let scaled =
            shaking.horizontal.or(shaking.vertical).ok_or_else(|| input(format!("{}: give a record", self.call)))?;
        shaking.scale =
            self.intensity.factor(scaled, model.period_under(shaking.horizontal.is_some())).map_err(input)?;
        shaking.vertical_scale = self.vertical_scale;
        Ok((shaking, scaled))
    }

    /// About the way in which the records are scaled.
    pub(crate) fn warning(&self) -> Option<String> {
        self.intensity.warning(self.records.iter().flatten().next()?, self.records.iter().all(Option::is_some))
    }
}

pub(crate) struct Run {
    pub result: RunResult,
    table: String,
    figures: Figures,
}

impl Run {
    /// As on the command line, the warnings of the records come first in those of the result. Any `warning` about
    /// the result comes last.
    pub(crate) fn new(
        model: &Model,
        shaking: &Shaking,
        record: &str,
        draw: bool,
        warning: impl FnOnce(&RunResult) -> Option<String>,
    ) -> PyResult<Self> {
        let mut result = model.run(shaking).map_err(input)?;
        result.warnings.extend(warning(&result));
        let records =
            shaking.horizontal.zip(Some(result.scale)).into_iter().chain(shaking.vertical.zip(result.vertical_scale));
        let own =
            records.flat_map(|(record, factor)| record.warnings().iter().cloned().chain(record.scale_warning(factor)));
        result.warnings.splice(..0, own);
        let figures = figures(draw, || run_report(model, shaking, &result))?;
        Ok(Self { table: run_table(model, record, &result), figures, result })
    }

    pub(crate) fn answer(self, py: Python<'_>) -> PyResult<Answer<'_>> {
        let tendons = self.result.tendon_histories().map(|(name, _)| name.to_owned()).collect();
        Ok((json(&self.result)?, self.table, histories(py, &self.result), tendons, self.figures))
    }
}

fn histories<'py>(py: Python<'py>, result: &RunResult) -> Histories<'py> {
    let Some(history) = result.history() else { return Vec::new() };
    let terms = Vec::from_iter(
        history.energy.iter().map(|now| [now.input, now.kinetic, now.damping, now.hinges, now.potential, now.links]),
    );
    let energies = [
        "energy_input_J",
        "energy_kinetic_J",
        "energy_damping_J",
        "energy_hinges_J",
        "energy_potential_J",
        "energy_links_J",
    ];
    let energies =
        energies.into_iter().enumerate().map(|(term, name)| (name, Vec::from_iter(terms.iter().map(|now| now[term]))));
    let [horizontal, vertical] = history.ground_acceleration.clone();
    let single = [
        ("time_s", history.time.iter().map(|time| (time * 1e9).round() / 1e9).collect()),
        ("ground_acceleration_m_s2", horizontal),
        ("ground_vertical_acceleration_m_s2", vertical),
    ];
    let several = [
        ("drift", &history.drifts),
        ("shear_N", &history.shears),
        ("floor_acceleration_abs_m_s2", &history.floor_accelerations),
        ("hinge_rotation_rad", &history.hinge_rotations),
        ("hinge_moment_N_m", &history.hinge_moments),
        ("floor_displacement_m", &history.floor_displacements),
        ("link_force_N", &history.link_forces),
        ("link_deformation_m", &history.link_deformations),
    ];
    let chosen = [
        ("column_axial_N", Vec::from_iter(result.column_axial_histories()).concat()),
        ("tendon_force_N", Vec::from_iter(result.tendon_histories().map(|(_, forces)| forces)).concat()),
    ];
    let several = several.into_iter().map(|(name, series)| (name, series.concat())).chain(chosen);
    let single = single.into_iter().chain(energies).map(|(name, values)| (name, false, doubles(py, &values)));
    single.chain(several.map(|(name, values)| (name, true, doubles(py, &values)))).collect()
}
