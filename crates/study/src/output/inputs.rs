//! What a folder records about its inputs: the spectra of the records and the resolved models.

use pcframe_units::round_to_digits;
use rayon::prelude::*;

use crate::error::Error;
use crate::plan::variants::{Inputs, Variants};
use crate::results::reader::Row as _;
use crate::results::rows::SpectrumRow;
use crate::store::folder::{Folder, finish};
use crate::store::names::{SAVED_MODELS, model_file};

const DAMPING: f64 = 0.05;

pub(crate) fn write(study: &Inputs, variants: &Variants, folder: &Folder) -> Result<(), Error> {
    (0..study.plan.sweep.variants().min(SAVED_MODELS)).into_par_iter().try_for_each(|variant| {
        let model = variants.get(study, variant, 0);
        model.map_or(Ok(()), |model| folder.write_json(&model_file(variant), &model.resolved()))
    })?;

    // From 0.05 to 5 s in equal ratios.
    let periods: Vec<f64> =
        (0..=48).map(|step| round_to_digits(0.05 * libm::pow(100.0, f64::from(step) / 48.0), 3)).collect();
    let spectra = study.motions.par_iter().map(|motion| {
        let parts =
            periods.par_chunks(4).flat_map_iter(|some| motion.measured.spectrum(some, DAMPING).unwrap_or_default());
        parts.collect::<Vec<_>>()
    });
    let mut sheet = folder.sheet(SpectrumRow::FILE, SpectrumRow::TITLES)?;
    for (record, spectrum) in study.plan.records.iter().zip(spectra.collect::<Vec<_>>()) {
        for point in spectrum {
            sheet.text(&record.name).numbers([point.period_s, point.sd_m, point.sa_m_s2]).end()?;
        }
    }
    finish(sheet)
}
