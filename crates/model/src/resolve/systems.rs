//! The keys of bases, braces and unbonded tendons as checked values.

use pcframe_files::{Diagnostic, Within, quoted, require};
use pcframe_frame::{LinkLaw, UnbondedTendon};
use pcframe_units::{Dimension, Force, Length};

use super::parts::Parts;
use super::sections::steel;
use crate::file::check::{named, not_negative, positive};
use crate::file::systems::{BaseEntry, BraceEntry, BraceLayout, UnbondedEntry};

/// The keys of `base` for `x`, `y` and rotation.
pub(crate) const DIRECTIONS: [&str; 3] = ["horizontal", "vertical", "rotation"];
/// In one list.
const MOST_ENTRIES: usize = 200;

/// A link's law, and the name of its device if it has one.
#[derive(Clone, Debug)]
pub(crate) struct Spring {
    pub law: LinkLaw,
    pub device: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Support {
    #[default]
    Fixed,
    Free,
    Spring(Box<Spring>),
}

impl Support {
    /// Whether it resists a load that stays.
    pub fn holds(&self) -> bool {
        match self {
            Self::Fixed => true,
            Self::Free => false,
            Self::Spring(spring) => !matches!(spring.law, LinkLaw::Viscous(_)),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Base {
    pub supports: [Support; 3],
    pub weight: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Brace {
    pub spring: Spring,
    /// From 0.
    pub bay: usize,
    pub layout: BraceLayout,
    pub mirrored: bool,
}

/// A tendon whose length is yet to be settled.
#[derive(Clone, Debug)]
pub(crate) struct Unbonded {
    tendon: UnbondedTendon,
    length: Option<f64>,
    pub depth: Option<f64>,
    pub stories: Option<usize>,
}

impl Unbonded {
    /// With its anchors `distance` apart.
    pub fn between(&self, distance: f64) -> UnbondedTendon {
        let mut tendon = self.tendon.clone();
        tendon.length = self.length.unwrap_or(distance);
        tendon
    }
}

/// Checks each entry of the list at `key`.
pub(super) fn each<T, U>(
    list: &mut Option<Vec<T>>,
    key: &str,
    mut check: impl FnMut(&mut T) -> Result<U, Diagnostic>,
) -> Result<Vec<U>, Diagnostic> {
    let entries = list.as_deref_mut().unwrap_or_default();
    require(entries.len() <= MOST_ENTRIES, key, format_args!("within the limit of {MOST_ENTRIES} entries"))?;
    entries.iter_mut().enumerate().map(|(index, entry)| check(entry).within(index).within(key)).collect()
}

fn device(parts: &Parts, name: &str, turns: bool) -> Result<Spring, Diagnostic> {
    let device = named(&parts.devices, "device", name)?;
    if device.turns != turns {
        let needed = if turns {
            "a moment a radian, such as \"500000 kN*m\""
        } else {
            "a force per length, such as \"60 kN/mm\""
        };
        return Err(Diagnostic::new(format!(
            "the stiffness of device {} must be {needed}, to serve here",
            quoted(name)
        )));
    }
    Ok(Spring { law: device.law.clone(), device: Some(name.to_owned()) })
}

impl BaseEntry {
    pub fn resolve(&mut self, parts: &Parts) -> Result<Base, Diagnostic> {
        let mut base = Base { weight: not_negative(self.weight.map_or(0.0, Force::si), "weight")?, ..Base::default() };
        let written = [&mut self.horizontal, &mut self.vertical, &mut self.rotation];
        for ((text, key), own) in written.into_iter().zip(DIRECTIONS).zip(&mut base.supports) {
            *own = support(text.get_or_insert_with(|| "fixed".to_owned()), key, parts)?;
            let cure =
                "\"fixed\", a stiffness, or a device that is not viscous; nothing else would hold the frame in place";
            require(own.holds() || key == "rotation", key, cure)?;
        }
        Ok(base)
    }
}

fn support(text: &str, key: &str, parts: &Parts) -> Result<Support, Diagnostic> {
    let turns = key == "rotation";
    match text.trim().to_lowercase().as_str() {
        _ if parts.devices.contains_key(text) => {
            device(parts, text, turns).map(|own| Support::Spring(own.into())).within(key)
        }
        "fixed" => Ok(Support::Fixed),
        "free" | "pinned" => Ok(Support::Free),
        word if word.starts_with(char::is_alphabetic) => {
            let words = ["fixed", "pinned", "free"].into_iter().take(if turns { 3 } else { 1 });
            Err(Diagnostic::unknown("support or device", text, words.chain(parts.devices.keys().map(String::as_str)))
                .within(key))
        }
        _ => {
            let dimension = if turns { Dimension::Moment } else { Dimension::LineLoad };
            let number = if turns { text.trim_end().trim_end_matches("/rad") } else { text };
            let stiffness = pcframe_units::parse(number, dimension).map_err(Diagnostic::new);
            Ok(Support::Spring(
                Spring { law: LinkLaw::Elastic(positive(stiffness.within(key)?, key)?), device: None }.into(),
            ))
        }
    }
}

impl BraceEntry {
    pub fn resolve(&mut self, bays: usize, parts: &Parts) -> Result<Brace, Diagnostic> {
        require(bays > 0, "bay", "a bay of the frame, which has none; give it a span")?;
        let within = format_args!("between 1 and {bays}, counted from the left; the frame has no bay {}", self.bay);
        require((1..=bays).contains(&self.bay), "bay", within)?;
        let (spring, layout) = (device(parts, &self.device, false).within("device")?, &mut self.layout);
        Ok(Brace {
            spring,
            bay: self.bay - 1,
            layout: *layout.get_or_insert(BraceLayout::Diagonal),
            mirrored: self.mirrored == Some(true),
        })
    }
}

impl UnbondedEntry {
    /// `stories` is the number that a column tendon may rise through; `None` for the tendon of a floor.
    pub fn resolve(&self, stories: Option<usize>, parts: &Parts) -> Result<Unbonded, Diagnostic> {
        let (material, stress) = (steel(&parts.materials, &self.material)?, self.stress.si());
        require(
            (0.0..material.properties().strength).contains(&stress),
            "stress",
            "at least zero and below the yield stress",
        )?;
        let area = positive(self.area.si(), "area")?;
        require(area < 0.1, "area", "less than 1000 cm2; check its unit")?;
        if let Some(most) = stories {
            require(self.depth.is_none(), "depth", "left out; the tendon runs up the axis of each column")?;
            let reaches = self.stories.is_none_or(|own| (1..=most).contains(&own));
            require(reaches, "stories", format_args!("between 1 and {most}, the number of stories"))?;
        } else {
            require(self.stories.is_none(), "stories", "left out; it is for column_tendons")?;
        }
        Ok(Unbonded {
            tendon: UnbondedTendon::new(material, area, stress, 0.0),
            length: self.unbonded_length.map(|length| positive(length.si(), "unbonded_length")).transpose()?,
            depth: self.depth.map(Length::si),
            stories: self.stories,
        })
    }
}
