//! A section as an engineer describes it. Depths are measured from the top face.

use pcframe_material::Material;

use crate::outline::Outline;
use crate::resultants::Forces;

/// The most concrete layers, bar layers or tendons that a section may have.
pub const MOST_LAYERS: usize = 2000;

/// Concrete, bars and tendons. Steel does not displace concrete.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    /// The concrete shape.
    pub outline: Outline,
    /// The number of concrete layers, of equal thickness, each sampled at its centroid.
    pub layers: usize,
    /// The concrete outside the core.
    pub concrete: Material,
    /// The confined concrete, if any.
    pub core: Option<Core>,
    /// Layers of bars.
    pub bars: Vec<Bar>,
    /// Prestressed tendons.
    pub tendons: Vec<Tendon>,
}

/// The rectangle that lies `cover` in from the top, the bottom and both sides of the web; in a circle, the
/// circle that lies `cover` in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Core {
    /// Its concrete.
    pub concrete: Material,
    /// The thickness of concrete around it.
    pub cover: f64,
}

/// A layer of bars.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// Their steel.
    pub material: Material,
    /// Their total area.
    pub area: f64,
    /// Their depth.
    pub depth: f64,
}

/// A layer of tendons.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tendon {
    /// Their steel.
    pub material: Material,
    /// Their total area.
    pub area: f64,
    /// Their depth.
    pub depth: f64,
    /// The effective stress after all losses, elastic shortening included.
    pub stress: f64,
    /// How closely they follow the concrete.
    pub bond: Bond,
}

/// The factor F: a tendon's change of strain over that of the section at its height.
///
/// `F = limit + (1 - limit)*exp(-decay*|curvature|)` (Kishimoto 2000, eqs 4.3-1 and 4.3-2). It is applied to the
/// total change since the prestressed state (assumed).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bond {
    pub(crate) limit: f64,
    /// In metres; `None` for a constant factor.
    pub(crate) decay: Option<f64>,
}

impl Bond {
    /// Kishimoto's eq 4.3-1, which falls to 0.35. Its constant is read with curvature in 1/cm (assumed).
    pub const DECAY_TO_035: Self = Self { limit: 0.35, decay: Some(200.0) };
    /// Kishimoto's eq 4.3-2, which falls to 0.5204. Its constant is read with curvature in 1/cm (assumed).
    pub const DECAY_TO_052: Self = Self { limit: 0.5204, decay: Some(515.2) };

    /// The same factor at every curvature: 1 for perfect bond, 0 for a tendon of constant force.
    pub const fn constant(factor: f64) -> Self {
        Self { limit: factor, decay: None }
    }

    /// The factor at `curvature`.
    pub fn factor(&self, curvature: f64) -> f64 {
        self.limit + self.decay.map_or(0.0, |decay| (1.0 - self.limit) * (-decay * curvature.abs()).exp())
    }
}

/// A section that cannot exist.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SectionError {
    /// A value is out of its range.
    #[error("{place} must be {requirement}")]
    Value {
        /// The value's path inside the section, such as `bars/1/depth`.
        place: String,
        /// What it must be, worded to follow "must be".
        requirement: &'static str,
    },
    /// No state of the concrete and bars balances the tendons.
    #[error(
        "the concrete cannot carry the prestress of {:.0} kN; lower the tendon area or stress, \
         move the tendons towards the centre, or enlarge the section", force / 1e3
    )]
    Prestress {
        /// The total tendon force.
        force: f64,
    },
    /// An analysis asks for more axial force than the section has.
    #[error(
        "the section cannot carry {:.0} kN in {}: its strength is {:.0} kN in compression and {:.0} kN in tension",
        force.abs() / 1e3, if *force > 0.0 { "tension" } else { "compression" }, -compression / 1e3, tension / 1e3
    )]
    Axial {
        /// The force asked for, positive in tension.
        force: f64,
        /// The strength in compression, which is negative.
        compression: f64,
        /// The strength in tension.
        tension: f64,
    },
}

impl Section {
    /// The resultants of the tendons at their effective stress.
    pub fn prestress(&self) -> Forces {
        let (mut sum, centroid) = (Forces::default(), self.outline.centroid());
        for tendon in &self.tendons {
            sum.add_fiber(centroid - tendon.depth, tendon.area * tendon.stress);
        }
        sum
    }

    pub(crate) fn check(&self) -> Result<(), SectionError> {
        let require = |holds: bool, place: std::fmt::Arguments, requirement| {
            if holds { Ok(()) } else { Err(SectionError::Value { place: place.to_string(), requirement }) }
        };
        let positive = |value: f64| value > 0.0 && value.is_finite();
        let (strips, depth) = (&self.outline.0, self.outline.depth());
        require(strips.iter().all(|strip| positive(strip.width)), format_args!("width"), "greater than zero")?;
        let heights = positive(depth) && strips.iter().all(|strip| positive(strip.height));
        require(heights, format_args!("depth"), "greater than zero, and greater than its flanges")?;
        require((2..=MOST_LAYERS).contains(&self.layers), format_args!("layers"), "between 2 and 2000")?;
        require(self.bars.len() <= MOST_LAYERS, format_args!("bars"), "at most 2000 layers")?;
        require(self.tendons.len() <= MOST_LAYERS, format_args!("tendons"), "at most 2000 layers")?;
        if let Some(core) = &self.core {
            let fits = core.cover >= 0.0 && 2.0 * core.cover < depth.min(self.outline.web_width());
            require(fits, format_args!("core/cover"), "at least zero and less than half the width and half the depth")?;
        }
        let bars = self.bars.iter().enumerate().map(|(index, bar)| ("bars", index, bar.area, bar.depth));
        let tendons = self.tendons.iter().enumerate().map(|(index, one)| ("tendons", index, one.area, one.depth));
        for (list, index, area, position) in bars.chain(tendons) {
            let fits = area >= 0.0 && area < self.outline.area();
            require(fits, format_args!("{list}/{index}/area"), "at least zero and less than the area of the section")?;
            let inside = position > 0.0 && position < depth;
            require(inside, format_args!("{list}/{index}/depth"), "inside the section: between zero and its depth")?;
        }
        for (index, tendon) in self.tendons.iter().enumerate() {
            let elastic = (0.0..tendon.material.properties().strength).contains(&tendon.stress);
            require(elastic, format_args!("tendons/{index}/stress"), "at least zero and below the yield stress")?;
            require((0.0..=1.0).contains(&tendon.bond.limit), format_args!("tendons/{index}/bond"), "between 0 and 1")?;
        }
        Ok(())
    }
}
