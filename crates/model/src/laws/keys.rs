//! What a law is told, and what it gives.

use std::sync::Arc;

use pcframe_fiber_section::FiberSection;
use pcframe_files::{Code, Diagnostic, Warnings, Within, quoted, require};
use pcframe_frame::{HingeLaw, LinkLaw};
use pcframe_hysteresis::{Hysteresis, HysteresisError};
use pcframe_units::Ratio;

use crate::file::check::positive;
use crate::file::shorthand::OrList;
use crate::resolve::part::{Part, debonded};

/// The keys of one law, as a struct that denies unknown fields.
pub(crate) trait Keys: Sized {
    const ROLES: &'static [Role] = &[Role::Hinge, Role::Along, Role::About];
    const STRENGTH: Strength = Strength::Required;

    /// Refuses wrong values, and fills in the defaults that depend on other keys.
    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic>;

    /// Whether it is computed from a section.
    fn needs_section(&self) -> bool {
        false
    }

    fn build(&self, site: &Site, warnings: &mut Warnings) -> Result<Built, Diagnostic>;

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic>;

    /// For a hinge with no exact counterpart, the nearest law that has one. `notes` say what changed.
    fn nearest(&self, _notes: &mut Vec<String>) -> Option<Nearest<Self>> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Moment against curvature.
    Hinge,
    /// A device of force against displacement.
    Along,
    /// A device of moment against rotation.
    About,
}

/// What a law makes of a hinge's `yield_moment` or a device's `yield_force`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strength {
    Unused,
    Required,
    /// A hinge may leave it to its section.
    OrFromSection,
}

/// Where a law stands, in SI units.
pub(crate) struct Site<'a> {
    pub role: Role,
    /// The member's EI, or the device's stiffness.
    pub stiffness: f64,
    /// Its size in the negative and in the positive direction.
    pub strength: [f64; 2],
    /// A rotation over the deformation: the length of a hinge, and 1 for a device.
    pub length: f64,
    pub section: Option<OfSection<'a>>,
}

pub(crate) struct OfSection<'a> {
    pub name: &'a str,
    pub part: &'a Part,
    /// The member's axial force under the permanent loads.
    pub axial: f64,
    /// Whether the hinge takes part in that force.
    pub is_coupled: bool,
}

impl Site<'_> {
    /// The section, and its fibres with the bars that are debonded over this length.
    pub fn fibers(&self) -> Result<(&OfSection<'_>, Arc<FiberSection>), Diagnostic> {
        let own = self
            .section
            .as_ref()
            .ok_or_else(|| Diagnostic::new("a device has no section; give the law's constants"))?;
        let bonded = own.part.fibers(own.name)?;
        let debonded = debonded(bonded, &own.part.unbonded, self.length).map_err(|error| self.of_section(error))?;
        Ok((own, debonded.map_or(bonded.clone(), Arc::new)))
    }

    fn of_section(&self, error: impl std::fmt::Display) -> Diagnostic {
        let name = self.section.as_ref().map(|own| format!("section {}: ", quoted(own.name)));
        Diagnostic::new(format_args!("{}{error}", name.unwrap_or_default()))
    }

    /// What a law says, at the place of the wrong key if there is one.
    pub fn refuse(&self, error: HysteresisError) -> Diagnostic {
        if let HysteresisError::Parameter { parameter, .. } = error {
            Diagnostic::new(error).within(parameter)
        } else {
            self.of_section(error)
        }
    }
}

pub(crate) enum Built {
    /// Serves in every role.
    Hysteretic(Arc<dyn Hysteresis>),
    Hinge(HingeLaw),
    Link(LinkLaw),
}

impl Built {
    pub fn hysteretic(law: impl Hysteresis + 'static) -> Self {
        Self::Hysteretic(Arc::new(law))
    }

    pub fn into_hinge(self) -> Result<HingeLaw, Diagnostic> {
        match self {
            Self::Hysteretic(law) => Ok(HingeLaw::Flexure(law)),
            Self::Hinge(law) => Ok(law),
            Self::Link(_) => Err(Diagnostic::new("this law cannot be a hinge")),
        }
    }

    pub fn into_link(self) -> Result<LinkLaw, Diagnostic> {
        match self {
            Self::Hysteretic(law) => Ok(LinkLaw::Hysteretic(law)),
            Self::Link(law) => Ok(law),
            Self::Hinge(_) => Err(Diagnostic::new("this law cannot be a device")),
        }
    }
}

/// The same law in OpenSees.
pub(crate) enum Counterpart {
    /// The name and the arguments of a uniaxial material.
    Uniaxial(&'static str, Vec<f64>),
    /// A bilinear section with the site's two strengths.
    Yielding { hardening: f64 },
    /// The fibres of the section, and what they cannot do there.
    Fibers { strength_factor: f64, lacking: Vec<&'static str> },
    /// There is none for what these words name.
    Lacking(&'static str),
}

pub(crate) enum Nearest<K> {
    /// The same law with other keys.
    Keys(K),
    /// A fiber hinge of the same section.
    Fibers,
}

/// What a law knows while its keys are checked.
pub(crate) struct Checking<'a> {
    pub role: Role,
    pub has_rules: bool,
    pub strength: Option<[f64; 2]>,
    pub warnings: &'a mut Warnings,
}

impl Checking<'_> {
    pub const RADIANS: &'static str = "a plain number is in radians, so write 2 % as 0.02 or \"2 %\"";
    pub const SHARE: &'static str = "a plain number is a ratio, so write 2 % as 0.02";

    /// Points out a plain number, which has no unit to show a slip, of a size that no tested member has. The ranges are
    /// assumed, and hold what the rules supply.
    pub fn usually(&mut self, key: &str, values: impl IntoIterator<Item = f64>, [least, most]: [f64; 2], cure: &str) {
        let unusual = values.into_iter().find(|&value| value > 0.0 && !(least..=most).contains(&value));
        let Some(value) = unusual.filter(|_| self.role != Role::Along) else { return };
        // Where every member has its own number, the first one tells of the slip.
        let opening = format!("a {}'s {key} is ", if self.role == Role::Hinge { "hinge" } else { "device" });
        let warnings = &mut *self.warnings;
        if !warnings.list().iter().any(|own| own.place == warnings.subject && own.message.starts_with(&opening)) {
            let (side, bound) = if value > most { ("above", most) } else { ("below", least) };
            warnings.add(
                Code::UnusualValue,
                format_args!("{opening}{value}, and a value {side} {bound} is unlikely; {cure}"),
            );
        }
    }

    pub fn hardening(&mut self, Ratio(hardening): Ratio) -> Result<(), Diagnostic> {
        if self.role == Role::Hinge {
            self.usually("hardening", [hardening], [0.0, 0.3], Self::SHARE);
        }
        require((0.0..1.0).contains(&hardening), "hardening", "at least 0 and below 1")
    }
}

/// The positive sizes for negative and for positive bending.
pub(crate) fn by_direction<T>(list: &OrList<T>, key: &str, size: impl Fn(&T) -> f64) -> Result<[f64; 2], Diagnostic> {
    list.check_count(2, "direction of bending").within(key)?;
    Ok([positive(size(list.at(0)), key)?, positive(size(list.at(1)), key)?])
}
