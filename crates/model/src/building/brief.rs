//! From the keys of a building file to a checked brief for the designer.

use pcframe_design::trial::{Additions, BeamBrief, Brief, ColumnBrief, HoopBrief, StoryBrief};
use pcframe_files::{Diagnostic, Within};
use pcframe_units::{Force, Length, Ratio, Stress};

use super::file::{BuildingFile, DesignMoments, Hoops};
use super::per_story::PerStory;
use crate::file::bars::BarArea;

const KGF_CM2: f64 = 98_066.5;
const MOST_STORIES: usize = 60;
const MOST_BAYS: usize = 10;

/// A range of sense, with the unit in which a message shows it.
#[derive(Clone, Copy)]
struct Range(f64, f64, &'static str, f64);

const SPAN: Range = Range(2.0, 60.0, " m", 1.0);
const HEIGHT: Range = Range(1.5, 20.0, " m", 1.0);
const SIZE: Range = Range(0.15, 5.0, " m", 1.0);
const CONCRETE: Range = Range(10.0, 200.0, " MPa", 1e6);
const STEEL: Range = Range(150.0, 2500.0, " MPa", 1e6);

impl Range {
    const fn plain(low: f64, high: f64) -> Self {
        Self(low, high, "", 1.0)
    }

    fn check(self, value: f64) -> Result<f64, Diagnostic> {
        let Self(low, high, unit, size) = self;
        if (low * size..=high * size).contains(&value) {
            return Ok(value);
        }
        let found = (value / size) as f32;
        Err(Diagnostic::new(format!("found {found:?}{unit}; write a value from {low} to {high}{unit}")))
    }

    fn ratio(self, key: &str, value: Option<Ratio>) -> Result<Option<f64>, Diagnostic> {
        value.map(|ratio| self.check(ratio.0)).transpose().within(key)
    }

    fn length(self, key: &str, value: Option<Length>) -> Result<Option<f64>, Diagnostic> {
        value.map(|length| self.check(length.si())).transpose().within(key)
    }

    fn stress(self, key: &str, value: Option<Stress>, default: f64) -> Result<f64, Diagnostic> {
        self.check(value.map_or(default, Stress::si)).within(key).within("materials")
    }
}

/// The modulus of concrete by the AIJ RC standard (assumed for the thesis).
fn modulus(fc: f64) -> f64 {
    2.1e5 * (fc / (200.0 * KGF_CM2)).sqrt() * KGF_CM2
}

impl BuildingFile {
    pub(super) fn brief(&self) -> Result<Brief, Diagnostic> {
        if self.format.is_some_and(|format| format != 1) {
            return Err(Diagnostic::new("this version of pcframe reads format 1").within("format"));
        }
        let (materials, spans) = (&self.materials, self.spans()?);
        let bar_yield = STEEL.stress("bar_fy", materials.bar_fy, 3500.0 * KGF_CM2)?;
        let tendon_yield = STEEL.stress("tendon_fy", materials.tendon_fy, 15000.0 * KGF_CM2)?;
        let prestress =
            Range::plain(0.1, 0.85).ratio("prestress_ratio", materials.prestress_ratio).within("materials")?;
        let beam_fc = CONCRETE.stress("beam_fc", materials.beam_fc, 360.0 * KGF_CM2)?;
        let column_fc = CONCRETE.stress("column_fc", materials.column_fc, 270.0 * KGF_CM2)?;
        let cover = Range(10.0, 150.0, " mm", 1e-3).length("cover", self.cover)?.unwrap_or(0.05);
        let bar_inset = Range(10.0, 400.0, " mm", 1e-3).length("bar_inset", self.bar_inset)?.unwrap_or(cover + 0.03);
        if bar_inset <= cover {
            return Err(
                Diagnostic::new("the bars lie outside the hoops; write more than \"cover\"").within("bar_inset")
            );
        }
        Ok(Brief {
            stories: self.stories(spans.iter().sum())?,
            spans,
            base_shear: Range::plain(0.01, 2.0).ratio("base_shear", self.base_shear)?.unwrap_or(0.3),
            seismic_only: self.moments == DesignMoments::Seismic,
            rigid_zones: Range::plain(0.0, 1.0).ratio("rigid_zones", self.rigid_zones)?.unwrap_or(1.0),
            bar_yield,
            hoop_yield: STEEL.stress("hoop_fy", materials.hoop_fy, bar_yield)?,
            bar_inset,
            cover,
            beams: self.beams(beam_fc, tendon_yield, prestress.unwrap_or(0.68)).within("beams")?,
            columns: self.columns(column_fc).within("columns")?,
        })
    }

    /// Call it after [`Self::brief`], which checks the number of stories.
    pub(super) fn additions(&self) -> Result<Additions, Diagnostic> {
        let mut added = Additions::default();
        if let Some(beam) = &self.foundation_beam {
            let side = |key, side: Length| SIZE.check(side.si()).within(key).within("foundation_beam");
            added.foundation_beam = Some([side("width", beam.width)?, side("depth", beam.depth)?]);
        }
        if let Some(weights) = &self.leaning_weight {
            let check = |weight: Force| Range(0.0, 1e6, " kN", 1e3).check(weight.si());
            added.leaning_weights = weights.resolve(self.stories, check).within("leaning_weight")?;
        }
        if let Some(bars) = &self.beams.bars {
            let check = |area: BarArea| Range(0.0, 1e4, " cm2", 1e-4).check(area.si());
            added.beam_bars = bars.resolve(self.stories, check).within("bars").within("beams")?;
        }
        added.unbonded_share = self.unbonded_share().within("beams")?;
        for (index, brace) in self.braces.iter().flatten().enumerate() {
            let numbers = Range::plain(1.0, self.stories as f64);
            for (place, &story) in brace.stories.iter().flatten().enumerate() {
                numbers.check(story as f64).within(place).within("stories").within(index).within("braces")?;
            }
        }
        Ok(added)
    }

    fn unbonded_share(&self) -> Result<Option<f64>, Diagnostic> {
        let Some(unbonded) = &self.beams.unbonded else { return Ok(None) };
        if self.beams.hinges.as_ref().is_some_and(|hinges| hinges.get("model").unwrap_or(hinges) != "fiber") {
            let message = "unbonded tendons stretch only as fibre hinges open; write \"fiber\", or remove \"unbonded\"";
            return Err(Diagnostic::new(message).within("hinges"));
        }
        Range(0.02, 10.0, " m", 1.0).length("debonded_length", unbonded.debonded_length).within("unbonded")?;
        let share = Range::plain(0.1, 1.0).ratio("moment_share", unbonded.moment_share).within("unbonded")?;
        Ok(share.or(Some(1.0)))
    }

    fn spans(&self) -> Result<Vec<f64>, Diagnostic> {
        let count = |bays: usize| match bays {
            1..=MOST_BAYS => Ok(bays),
            _ => Err(Diagnostic::new(format!("found {bays} bays; write from 1 to {MOST_BAYS}"))),
        };
        match (self.span, self.bays, &self.spans) {
            (Some(span), bays, None) => {
                Ok(vec![SPAN.check(span.si()).within("span")?; count(bays.unwrap_or(1)).within("bays")?])
            }
            (None, None, Some(spans)) => {
                count(spans.len()).within("spans")?;
                spans.iter().enumerate().map(|(bay, span)| SPAN.check(span.si()).within(bay).within("spans")).collect()
            }
            _ => {
                Err(Diagnostic::new("write either \"span\", with \"bays\" if there are several, or the list \"spans\""))
            }
        }
    }

    fn stories(&self, width: f64) -> Result<Vec<StoryBrief>, Diagnostic> {
        let count = self.stories;
        if !(1..=MOST_STORIES).contains(&count) {
            return Err(Diagnostic::new(format!("found {count}; write from 1 to {MOST_STORIES}")).within("stories"));
        }
        let mut heights = self.height.resolve(count, |height| HEIGHT.check(height.si())).within("height")?;
        heights[0] = HEIGHT.length("first_height", self.first_height)?.unwrap_or(heights[0]);
        let weights = match (&self.weight, &self.line_load) {
            (Some(weight), None) => {
                weight.resolve(count, |weight| Range(1.0, 1e6, " kN", 1e3).check(weight.si())).within("weight")
            }
            (None, Some(load)) => load
                .resolve(count, |load| Ok(width * Range(0.1, 1e4, " kN/m", 1e3).check(load.si())?))
                .within("line_load"),
            _ => Err(Diagnostic::new("write either \"weight\" (of a floor) or \"line_load\" (per length of beam)")),
        }?;
        let sizes = |size: &Option<PerStory<Length>>| {
            size.as_ref().map(|size| size.resolve(count, |size| SIZE.check(size.si()))).transpose()
        };
        let sides = sizes(&self.columns.size).within("size").within("columns")?;
        let widths = sizes(&self.beams.width).within("width").within("beams")?;
        let depths = sizes(&self.beams.depth).within("depth").within("beams")?;
        let q = self.beams.q.as_ref().map(|q| q.resolve(count, |q| Range::plain(0.0, 0.5).check(q.0)));
        let q = q.transpose().within("q").within("beams")?;
        let story = |index: usize| {
            let [column_side, beam_width, beam_depth, q] =
                [&sides, &widths, &depths, &q].map(|list| list.as_ref().map(|list| list[index]));
            StoryBrief { height: heights[index], weight: weights[index], column_side, beam_width, beam_depth, q }
        };
        Ok((0..count).map(story).collect())
    }

    fn beams(&self, fc: f64, tendon_yield: f64, prestress_ratio: f64) -> Result<BeamBrief, Diagnostic> {
        let beams = &self.beams;
        Ok(BeamBrief {
            fc,
            modulus: modulus(fc),
            stiffness_factor: Range::plain(0.1, 10.0).ratio("stiffness_factor", beams.stiffness_factor)?.unwrap_or(2.0),
            tendon_yield,
            prestress: prestress_ratio * tendon_yield,
            end_depth_ratio: Range::plain(0.1, 0.5)
                .ratio("end_depth_ratio", beams.end_depth_ratio)?
                .unwrap_or(1.0 / 3.0),
            mid_depth_ratio: Range::plain(0.5, 0.95).ratio("mid_depth_ratio", beams.mid_depth_ratio)?,
            minimum_bars: Range::plain(0.0, 0.02).ratio("minimum_bars", beams.minimum_bars)?.unwrap_or(0.004),
            hoops: beams.hoops.brief().within("hoops")?,
        })
    }

    fn columns(&self, fc: f64) -> Result<ColumnBrief, Diagnostic> {
        let columns = &self.columns;
        Ok(ColumnBrief {
            fc,
            modulus: modulus(fc),
            minimum_bars: Range::plain(0.0, 0.02).ratio("minimum_bars", columns.minimum_bars)?.unwrap_or(0.002),
            overstrength: Range::plain(1.0, 5.0).ratio("overstrength", columns.overstrength)?,
            base_strength: Range::plain(0.1, 5.0).ratio("base_strength", columns.base_strength)?.unwrap_or(1.0),
            added_axial: Range::plain(0.0, 5.0).ratio("added_axial", columns.added_axial)?.unwrap_or(0.0),
            hoops: columns.hoops.brief().within("hoops")?,
        })
    }
}

impl Hoops {
    fn brief(&self) -> Result<Option<HoopBrief>, Diagnostic> {
        const D13: f64 = 126.7e-6;
        let leg_area = Range(10.0, 1000.0, " mm2", 1e-6).check(self.bar.map_or(D13, BarArea::si)).within("bar")?;
        let pitch = Range(20.0, 600.0, " mm", 1e-3).length("pitch", self.pitch)?;
        Range::plain(0.0, 20.0).check(self.cross_ties.unwrap_or(0).into()).within("cross_ties")?;
        let rotation = Range::plain(0.001, 0.1).ratio("rotation", self.rotation)?.or(pitch.is_none().then_some(0.02));
        Ok(self.confined.unwrap_or(true).then_some(HoopBrief {
            leg_area,
            pitch,
            cross_ties: self.cross_ties,
            rotation,
        }))
    }
}
