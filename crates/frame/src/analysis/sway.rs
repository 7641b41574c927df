//! The modes in which the floors sway, told apart from those in which beams bounce or columns stretch.

use super::modes::Mode;
use crate::error::FrameError;
use crate::structure::frame::Frame;
use crate::structure::story::Story;

/// Past this many modes the search gives up, and takes the modes of the horizontal mass alone.
const MOST_SEARCHED: usize = 64;

impl Frame {
    /// The periods of the first `count` modes in which the floors sway. Where the frame has fewer of them, the modes
    /// that follow the last one make up the number, as far as there are any.
    pub fn sway_periods(&self, count: usize) -> Result<Vec<f64>, FrameError> {
        Ok(self.sway_modes(count)?.into_iter().map(|(period, _)| period).collect())
    }

    /// The first `count` modes in which the floors sway, or as many as there are floors with mass.
    #[doc(hidden)]
    pub fn swaying_modes(&self, count: usize) -> Result<Vec<Mode>, FrameError> {
        Ok(self.scaled_modes(self.sway_modes(count.min(self.massive_floors().count()).max(1))?))
    }

    /// The periods of [`Frame::sway_periods`] with their shapes.
    pub(crate) fn sway_modes(&self, count: usize) -> Result<Vec<(f64, Vec<f64>)>, FrameError> {
        let floors = self.massive_floors().count();
        let mut searched = count;
        loop {
            let modes = self.eigenpairs(searched)?;
            let mut found = swaying(modes.iter().map(|(_, shape)| self.sway_share(shape)), count.min(floors));
            if found.len() == count.min(floors) {
                let next = found.last().map_or(0, |last| last + 1);
                found.extend((next..modes.len()).take(count - found.len()));
            }
            if found.len() == count || modes.len() < searched {
                return Ok(found.into_iter().map(|mode| modes[mode].clone()).collect());
            }
            if searched >= MOST_SEARCHED {
                let directions = self.directions();
                let horizontal: Vec<_> = self.massive().into_iter().filter(|&at| directions[at] == 0).collect();
                return self.eigenpairs_of(&horizontal, count);
            }
            searched *= 2;
        }
    }

    /// The floors that have horizontal mass, with that mass. A base that can move is one of them.
    fn massive_floors(&self) -> impl Iterator<Item = (&Story, f64)> {
        let mass = |story: &Story| story.joints.iter().map(|&joint| self.layout.joints[joint].mass[0]).sum();
        self.stories.iter().chain([&self.base]).map(move |story| (story, mass(story))).filter(|(_, mass)| *mass > 0.0)
    }

    /// The share of a mode's kinetic energy that lies in the horizontal motion of each floor as a whole.
    fn sway_share(&self, shape: &[f64]) -> f64 {
        let whole: f64 = self.mass.iter().zip(shape).map(|(mass, value)| mass * value * value).sum();
        let each = self.massive_floors().map(|(story, mass)| {
            let momentum = |&joint: &usize| self.layout.joints[joint].mass[0] * shape[self.numbering.dofs[joint][0]];
            story.joints.iter().map(momentum).sum::<f64>().powi(2) / mass
        });
        each.sum::<f64>() / whole
    }
}

/// The places of up to `count` sway modes. Over all modes the `shares` add up to one for each floor, and a sway that
/// is spread over several modes of like period counts once, in the mode that holds the most of it.
fn swaying(shares: impl Iterator<Item = f64>, count: usize) -> Vec<usize> {
    let (mut found, mut sum, mut best) = (Vec::new(), 0.0, (0, 0.0));
    for (mode, share) in shares.enumerate() {
        sum += share;
        best = if share > best.1 { (mode, share) } else { best };
        if found.len() < count && sum >= found.len() as f64 + 0.5 {
            found.push(std::mem::take(&mut best).0);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sway_that_is_spread_over_several_modes_counts_once() {
        assert_eq!(super::swaying([0.0, 0.45, 0.3, 0.25, 0.0, 0.9].into_iter(), 2), [1, 5]);
    }
}
