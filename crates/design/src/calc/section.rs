//! The inputs that a section supplies.

use pcframe_fiber_section::{Bond, Outline, Section};

use super::given::Given;
use crate::capacity::HoopedSection;

/// A section of a model, on which a method can be worked.
#[derive(Clone, Debug, PartialEq)]
pub struct ModelSection {
    pub(super) section: Section,
    pub(super) hoops: Option<HoopedSection>,
}

/// Area, yield force, modulus and centroid of some layers of steel.
#[derive(Clone, Copy)]
struct Steel {
    area: f64,
    force: f64,
    modulus: f64,
    depth: f64,
}

impl Steel {
    fn sum(layers: impl Iterator<Item = Self>) -> Option<Self> {
        layers.filter(|layer| layer.area > 0.0).reduce(|a, b| Self {
            area: a.area + b.area,
            force: a.force + b.force,
            modulus: (a.modulus * a.area + b.modulus * b.area) / (a.area + b.area),
            depth: (a.depth * a.force + b.depth * b.force) / (a.force + b.force),
        })
    }

    fn of(material: pcframe_material::Material, area: f64, depth: f64) -> Self {
        let properties = material.properties();
        Self { area, force: area * properties.strength, modulus: properties.modulus, depth }
    }
}

impl ModelSection {
    /// The `section`, with its top face in compression, and its `hoops` if it has any.
    pub fn new(section: Section, hoops: Option<HoopedSection>) -> Self {
        Self { section, hoops }
    }

    /// The same upside down, for a hogging moment.
    pub fn turned_over(mut self) -> Self {
        let depth = self.section.outline.depth();
        self.section.outline.0.reverse();
        self.section.bars.iter_mut().for_each(|bar| bar.depth = depth - bar.depth);
        self.section.tendons.iter_mut().for_each(|tendon| tendon.depth = depth - tendon.depth);
        self
    }

    /// The distance from a face to the core.
    pub(super) fn cover(&self) -> Option<f64> {
        let from_area = self.hoops.map(|HoopedSection { width, depth, core_area, .. }| {
            0.25 * (width + depth - ((width - depth).powi(2) + 4.0 * core_area).sqrt())
        });
        from_area.or(self.section.core.map(|core| core.cover))
    }

    /// A circle as the square of the same area, with the depths of its steel in proportion (assumed).
    fn squared(&self, diameter: f64) -> Self {
        let (mut section, scale) = (self.section.clone(), std::f64::consts::FRAC_PI_4.sqrt());
        section.outline = Outline::rectangle(scale * diameter, scale * diameter);
        section.core.iter_mut().for_each(|core| core.cover *= scale);
        section.bars.iter_mut().for_each(|bar| bar.depth *= scale);
        section.tendons.iter_mut().for_each(|tendon| tendon.depth *= scale);
        Self { section, hoops: None }
    }

    /// Every input that the section knows. A method that does not know flanges gets the web.
    pub(super) fn inputs(&self, knows_flanges: bool) -> Given {
        if let Some(diameter) = self.section.outline.diameter() {
            return self.squared(diameter).inputs(false);
        }
        let (section, mut given) = (&self.section, Given::default());
        let (width, depth, fc) =
            (section.outline.web_width(), section.outline.depth(), section.concrete.properties().strength);
        let mut set = |pairs: &[(&str, f64)]| pairs.iter().for_each(|&(name, value)| given.set(name, value));
        set(&[("width", width), ("depth", depth), ("fc", fc)]);
        if let (true, [top, .., bottom]) = (knows_flanges, &section.outline.0[..]) {
            set(&[("width", top.width), ("web-width", width), ("flange", top.height)]);
            if bottom.width > width {
                set(&[("bottom-width", bottom.width), ("bottom-flange", bottom.height)]);
            }
        }
        if let Some(cover) = self.cover() {
            set(&[("core-width", width - 2.0 * cover), ("core-depth", depth - 2.0 * cover)]);
        }
        if let Some(hoops) = self.hoops {
            let leg = hoops.hoop_area / f64::from(2 + hoops.cross_ties);
            set(&[
                ("hoop-ratio", hoops.hoop_area / (hoops.pitch * width)),
                ("hoop-fy", hoops.hoop_yield),
                ("pitch", hoops.pitch),
                ("cross-ties", hoops.cross_ties.into()),
                ("hoop-diameter", (leg / std::f64::consts::FRAC_PI_4).sqrt()),
            ]);
        }

        let layers = || section.bars.iter().map(|bar| Steel::of(bar.material, bar.area, bar.depth));
        let bars = |keep: &dyn Fn(f64) -> bool| Steel::sum(layers().filter(|layer| keep(layer.depth / depth)));
        let (tension, compression) = (bars(&|level| level > 0.501), bars(&|level| level < 0.499));
        if let Some(all) = bars(&|_| true) {
            let inset =
                layers().filter(|bar| bar.area > 0.0).map(|bar| bar.depth.min(depth - bar.depth)).fold(depth, f64::min);
            let outer = bars(&|level| level.min(1.0 - level) < inset / depth + 0.001).map_or(0.0, |outer| outer.area);
            set(&[("bar-area", all.area), ("bar-ratio", all.area / (width * depth)), ("fy", all.force / all.area)]);
            set(&[("es", all.modulus), ("bar-inset", inset), ("outer-share", outer / all.area)]);
            // One yield strength stands for all, so a layer of another grade counts by its force.
            for (names, layer) in
                [(["tension-bars", "bar-depth"], tension), (["compression-bars", "compression-bar-depth"], compression)]
            {
                layer.inspect(|layer| set(&[(names[0], layer.force * all.area / all.force), (names[1], layer.depth)]));
            }
        }
        let tendons =
            Steel::sum(section.tendons.iter().map(|tendon| Steel::of(tendon.material, tendon.area, tendon.depth)));
        let [tendon_force, tension, compression] =
            [tendons, tension, compression].map(|steel| steel.map_or(0.0, |steel| steel.force));
        let concrete = width * depth * fc;
        set(&[
            ("q", (tendon_force + tension - compression) / concrete),
            ("tension-index", (tendon_force + tension) / concrete),
        ]);
        if let Some(tendons) = tendons {
            let mean = |of: &dyn Fn(&pcframe_fiber_section::Tendon) -> f64| {
                section.tendons.iter().map(|tendon| tendon.area * of(tendon)).sum::<f64>() / tendons.area
            };
            set(&[
                ("tendon-area", tendons.area),
                ("tendon-depth", tendons.depth),
                ("fpy", tendons.force / tendons.area),
            ]);
            set(&[("ep", tendons.modulus), ("fpe", mean(&|tendon| tendon.stress))]);
            set(&[("bond", mean(&|tendon| tendon.bond.factor(1.0)).min(1.0))]);
            for (word, law) in [("eq_4.3-1", Bond::DECAY_TO_035), ("eq_4.3-2", Bond::DECAY_TO_052)] {
                if section.tendons.iter().all(|tendon| tendon.bond == law) {
                    given.choose("bond-law", word);
                }
            }
        }
        given
    }

    /// Whether the bars of the two halves differ, which the column formulas cannot follow.
    pub(super) fn is_lopsided(&self) -> bool {
        let depth = self.section.outline.depth();
        let sum =
            |lever: &dyn Fn(f64) -> f64| self.section.bars.iter().map(|bar| bar.area * lever(bar.depth)).sum::<f64>();
        sum(&|level| level - 0.5 * depth).abs() > 0.01 * sum(&|_| depth)
    }
}
