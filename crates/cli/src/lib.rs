//! Nonlinear earthquake analysis of prestressed-concrete frames: the one entry for Rust programs.
//!
//! Read a [`model`], load a [`record`] and get [`results`], or run a whole [`study`], as `examples/study.rs` does.
//! Numbers are in SI units. [`main`] is the `pcframe` command itself.
//!
//! ```
//! use pcframe::model::{Model, Shaking};
//! use pcframe::record::{Intensity, RecordRequest};
//! use pcframe::results::Status;
//!
//! let column = pcframe::serde_json::json!({
//!     "sections": { "C": { "width": "50 cm", "depth": "50 cm" } },
//!     "frame": {
//!         "spans": [],
//!         "stories": [{ "height": "4 m", "weight": "300 kN", "column": { "section": "C", "E": "25 GPa" } }]
//!     }
//! });
//! let model = Model::from_value("column", &column)?;
//! let record = RecordRequest::new("el_centro_ns").load(".".as_ref())?;
//! let scale = Intensity::Pgv(0.25).factor(&record, model.period())?;
//! let result = model.run(&Shaking::new(&record, scale))?;
//! assert_eq!(result.status, Status::Completed);
//! assert!(result.stories[0].drift_peak < 1.0 / 50.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod commands;
mod error;
mod files;
mod inputs;
mod keywords;
mod output;
mod record_flags;

use std::ffi::OsString;

use clap::Parser;
/// Model and study files are given and returned as its `Value`.
#[doc(no_inline)]
pub use serde_json;

use crate::commands::CommandLine;

/// Model and building files, and the options of what a [`Model`](model::Model) can do.
pub mod model {
    pub use pcframe_design::HoopedSection;
    pub use pcframe_design::trial::Design;
    pub use pcframe_fiber_section::{FiberSection, Section};
    pub use pcframe_frame::Frame;
    pub use pcframe_material::Material;
    pub use pcframe_model::{
        Building, Document, LoadPattern, Model, NearestExport, Parts, Pushover, SectionOptions, Shaking, schema,
    };
}

/// Ground motions: reading, measures, spectra, scaling, target spectra and fitted waves.
pub mod record {
    pub use pcframe_ground_motion::{
        Baseline, CatalogueEntry, DuctilityOrdinate, Event, Fit, Intensity, Level, Measures, Record, RecordRequest,
        RecordSummary, Scaling, SpectralOrdinate, Target, TargetRequest, TargetScaling, Wave, WaveRequest, catalogue,
        load_all, standard_periods, structural_periods,
    };
    pub use pcframe_units::{Acceleration, Frequency, Time, Velocity};
}

/// Parametric studies, from the file to the folder of tables and its report.
pub mod study {
    pub use pcframe_report::{study_table, write_study_report};
    pub use pcframe_study::{
        Assumption, Cautions, Counts, HingeDamping, IntensityFacts, Level, Manifest, ModelFacts, Outcome,
        ParameterFacts, Progress, RecordFacts, RunOptions, Shard, SlurmJob, Study, StudyRun, TEMPLATE, TargetFacts,
        TargetOrdinate, merge, schema,
    };
}

/// What the analyses of one model give. The fields are the keys of the result files.
pub mod results {
    pub use pcframe_frame::{History, TimeHistory};
    pub use pcframe_model::{
        BeamResult, ColumnResult, DampingResult, End, EnergyResult, EventResult, FailureMode, FiberResult,
        FloorOrdinate, ForceShares, HingeFormation, HingeResult, JointMotion, LinkKind, LinkResult, MemberKind,
        ModeResult, ModesResult, PushoverResult, PushoverStory, Reaction, RunResult, SectionAnalysis, SectionCurve,
        SectionCycles, SectionLimit, SectionLoop, SectionShare, SectionState, SectionStrength, StaticCase, StaticLink,
        StaticMember, StaticsResult, Status, StoryResult, Work,
    };
}

/// Why an input was refused or an analysis could not be made, and the warnings of models and studies.
///
/// A collapse is no error, but a [`results::Status`].
pub mod errors {
    pub use pcframe_ground_motion::RecordError;
    pub use pcframe_model::{Code, Diagnostic, Error as ModelError, FrameError, SectionAnalysisError, Severity};
    pub use pcframe_report::ReportError;
    pub use pcframe_study::Error as StudyError;
    pub use pcframe_units::UnitError;
}

/// The commands whose flags are the keywords of the Python package.
#[doc(hidden)]
pub mod bindings {
    pub use crate::commands::calc::{Calculation, calculate};
    pub use crate::commands::wave::fit_wave;
    pub use crate::error::CommandError;
}

/// Runs the command line `arguments`, the first of which is the program's name, and returns the exit status.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match CommandLine::try_parse_from(arguments) {
        Ok(line) => line.command.run(),
        Err(usage) => {
            // Help that nobody is left to read is not a failure.
            let _ = usage.print();
            return if usage.use_stderr() { 2 } else { 0 };
        }
    };
    let Err(error) = outcome else { return 0 };
    output::note(format_args!("error: {error}"));
    error.exit_status()
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    fn assert_has_example(command: &clap::Command) {
        let help = command.get_after_help().or(command.get_after_long_help()).map(ToString::to_string);
        assert!(help.is_some_and(|help| help.contains("pcframe ")), "{} has no example", command.get_name());
        command.get_subcommands().filter(|own| own.get_name() != "help").for_each(assert_has_example);
    }

    #[test]
    fn every_help_has_an_example() {
        let mut command = super::CommandLine::command();
        // Building fills in the subcommands that are deferred, and runs clap's own checks.
        command.build();
        assert_has_example(&command);
    }
}
