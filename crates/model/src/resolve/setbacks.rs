//! What a frame with members left out must still be: whole, and standing on the ground.

use pcframe_files::Diagnostic;

use super::grid::Grid;

pub(super) fn check(grid: &Grid) -> Result<(), Diagnostic> {
    let lines = grid.spans.len() + 1;
    for (story, own) in (1..).zip(&grid.stories) {
        let refuse =
            |key: &str, message: String| Err(Diagnostic::new(message).within(key).within(own.entry).within("stories"));
        let stands = |line: usize| grid.column_below(story, line).is_some();
        let meets_beam = |floor: usize, line: usize| grid.beams_at(floor, line).next().is_some();
        if !(0..lines).any(stands) {
            return refuse("column", format!("story {story} has no column, so its floor is left hanging; restore one"));
        }
        let mut first = 0;
        for last in (0..lines).filter(|&line| line + 1 == lines || grid.beam(story, line).is_none()) {
            if last > first && !(first..=last).any(stands) {
                let bays =
                    if last == first + 1 { format!("bay {last}") } else { format!("bays {} to {last}", first + 1) };
                let cure = "restore a column there, or write null for the beams too";
                return refuse(
                    "beam",
                    format!("the floor of story {story} is left hanging in {bays}, with no column under it; {cure}"),
                );
            }
            first = last + 1;
        }
        let has_beams = (0..lines).any(|line| meets_beam(story, line));
        for line in (0..lines).filter(|&line| stands(line)) {
            let name = format!("story {story} column {}", line + 1);
            if story > 1 && grid.column_below(story - 1, line).is_none() && !meets_beam(story - 1, line) {
                return refuse(
                    "column",
                    format!(
                        "{name} is left hanging, with no column or beam under it; write null for it too, or restore one"
                    ),
                );
            }
            if has_beams && grid.column_above(story, line).is_none() && !meets_beam(story, line) {
                return refuse(
                    "column",
                    format!(
                        "{name} carries nothing, yet would count in the drift; write null for it too, or restore a beam"
                    ),
                );
            }
        }
    }
    Ok(())
}
