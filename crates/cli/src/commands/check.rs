//! `pcframe check`.

use std::path::PathBuf;

use pcframe_model::{Building, Document, FrameError, Model};
use pcframe_report::significant;
use pcframe_study::Study;

use crate::error::CommandError;
use crate::inputs::model_of;
use crate::output;

const EXAMPLES: &str = "\
Examples:
  pcframe check models/five_story/q01.json
  pcframe check frame.json --resolved > frame.resolved.json";

/// Check a model, study or building file without running it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// The file; its keys tell which kind it is
    file: PathBuf,
    /// Print the model with every shorthand and default spelt out
    #[arg(long)]
    resolved: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), CommandError> {
    let document = Document::read(&arguments.file).map_err(CommandError::input)?;
    let has = |keys: &[&str]| keys.iter().any(|key| document.value().get(key).is_some());
    if has(&["models", "records", "intensity", "vary"]) && !has(&["frame", "sections"]) {
        if arguments.resolved {
            return Err(CommandError::input(
                "--resolved is for a model or a building; a study writes its own under inputs/",
            ));
        }
        let study = Study::read(&arguments.file)?;
        study.check(None)?.into_iter().for_each(output::warn);
        return output::print(format_args!("{}: a valid study; {study}", document.name()));
    }
    let model = model_of(&document)?;
    if arguments.resolved {
        return output::json(&model.resolved());
    }
    if let Err(cause @ FrameError::Gravity(_)) = model.frame().initial_state() {
        let cure = "check the units of its weights, sizes and strengths, or make its members larger";
        return Err(CommandError::input(format!("{}: {cause}; {cure}", document.name())));
    }
    let kind = if Building::describes(document.value()) { "building" } else { "model" };
    output::print(format_args!("{}: a valid {kind}; {}", document.name(), outline(&model)))
}

fn outline(model: &Model) -> String {
    let hinges = model.frame().layout().members.iter().flat_map(|member| member.hinges.iter().flatten()).count();
    let (stories, bays) = (model.story_heights().len(), model.spans().len());
    format!("stories {stories}, bays {bays}, hinges {hinges}, period {} s", significant(model.period(), 4))
}
