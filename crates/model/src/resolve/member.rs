//! The keys of a member as checked values.

use pcframe_files::{Diagnostic, Warnings, Within, require};
use pcframe_frame::Drape;
use pcframe_units::{Force, Length, LineLoad, LineMass, Stress};

use super::part::Part;
use super::parts::Parts;
use crate::file::check::{bounded, given, named, not_negative, positive, warn_unless_usual};
use crate::file::hinge::{HingeEntry, HingesEntry};
use crate::file::inherit;
use crate::file::member::{DrapeEntry, MemberEntry};
use crate::file::shorthand::OrText;
use crate::results::common::MemberKind;

const MOST_SEGMENTS: usize = 100;
/// `E/G` at a Poisson's ratio of 0.2.
const MODULUS_RATIO: f64 = 2.4;

/// A member's values in SI units.
#[derive(Clone, Debug)]
pub(crate) struct Checked {
    pub section: String,
    pub axial_rigidity: f64,
    pub flexural_rigidity: f64,
    pub shear_rigidity: Option<f64>,
    pub depth: Option<f64>,
    /// The depth of its axis.
    pub centroid: f64,
    pub rigid_ends: Option<[f64; 2]>,
    pub mass: f64,
    pub load: f64,
    pub segments: usize,
    pub drape: Option<Drape>,
    pub hinges: [Option<CheckedHinge>; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct CheckedHinge {
    pub entry: HingeEntry,
    pub section: String,
    pub length: f64,
}

impl MemberEntry {
    /// Checks the keys that are present. The frame's defaults pass through here too, so errors keep their place.
    pub fn check(&mut self, kind: MemberKind, parts: &Parts, warnings: &mut Warnings) -> Result<(), Diagnostic> {
        warnings.subject = format!("{kind}s");
        if let Some(name) = &self.section {
            named(&parts.sections, "section", name).within("section")?;
        }
        if let Some(modulus) = self.modulus {
            positive(modulus.si(), "E")?;
            warn_unless_usual(warnings, "E", modulus, 1e3..=300e3);
        }
        self.shear_modulus.map(|modulus| positive(modulus.si(), "G")).transpose()?;
        self.stiffness_factor.map(|factor| positive(factor, "stiffness_factor")).transpose()?;
        self.rigid_ends.iter().flatten().try_for_each(|length| not_negative(length.si(), "rigid_ends").map(drop))?;
        self.mass.map(|mass| not_negative(mass.si(), "mass")).transpose()?;
        self.load.map(|load| bounded(load.si(), "load")).transpose()?;
        let segments = self.segments.unwrap_or(1);
        require((1..=MOST_SEGMENTS).contains(&segments), "segments", format_args!("between 1 and {MOST_SEGMENTS}"))?;
        for (key, used) in [("load", self.load.is_some()), ("segments", segments > 1), ("drape", self.drape.is_some())]
        {
            require(kind == MemberKind::Beam || !used, key, "left out of a column; it is for beams")?;
        }
        self.hinges.as_mut().map_or(Ok(()), |hinges| hinges.0.resolve(kind, parts, warnings).within("hinges"))
    }

    /// Takes what it lacks from the checked `defaults`, then from its section. It is `pressed` if the unbonded tendon
    /// of a floor runs through it.
    pub fn resolve(
        &mut self,
        defaults: &Self,
        kind: MemberKind,
        pressed: bool,
        parts: &Parts,
    ) -> Result<Checked, Diagnostic> {
        inherit!(self, defaults, section, modulus, shear_modulus, stiffness_factor, shear_deformation, rigid_ends);
        inherit!(self, defaults, mass, load, segments, drape, hinges);
        let name = given(&self.section, "section", "the name of a section")?;
        let part = named(&parts.sections, "section", name)?;
        let concrete = part.fibers.as_ref().map(|fibers| fibers.section().concrete.properties().modulus);
        self.modulus = self.modulus.or(concrete.map(Stress::from_si));
        let modulus = given(&self.modulus, "E", "\"25 GPa\"")?.si();
        let shears = *self.shear_deformation.get_or_insert(part.shear_area.is_some());
        require(!shears || part.shear_area.is_some(), "shear_deformation", "false, or the section needs a shear_area")?;
        let shear_modulus = self.shear_modulus.map_or(modulus / MODULUS_RATIO, Stress::si);
        if parts.rules.is_some() && self.hinges.is_none() && (part.has_steel() || (pressed && part.fibers.is_some())) {
            let mut both = HingesEntry { both: Some(OrText::default()), ..HingesEntry::default() };
            if pressed {
                both.couple();
            }
            both.resolve(kind, parts, &mut Warnings::default())?;
            (self.hinges, self.has_default_hinges) = (Some(OrText(both)), true);
        }
        let mut hinges = [None, None];
        let written = self.hinges.as_ref().map_or([None; 2], |hinges| hinges.0.ends());
        for ((hinge, entry), end) in hinges.iter_mut().zip(written).zip(kind.ends()) {
            *hinge = entry.map(|entry| place_hinge(entry, name, parts)).transpose().within(end).within("hinges")?;
        }
        // A factor that depends on the member's loads is supplied once the frame stands.
        if parts.rules.is_none() && !hinges.iter().flatten().any(|hinge| hinge.entry.takes_stiffness_from_section()) {
            self.has_default_factor |= self.stiffness_factor.is_none();
            self.stiffness_factor.get_or_insert(1.0);
        }
        Ok(Checked {
            section: name.clone(),
            axial_rigidity: modulus * part.area,
            flexural_rigidity: modulus * part.inertia * self.stiffness_factor.unwrap_or(1.0),
            shear_rigidity: part.shear_area.filter(|_| shears).map(|area| shear_modulus * area),
            depth: part.depth,
            centroid: part.centroid,
            rigid_ends: self.rigid_ends.map(|ends| ends.map(Length::si)),
            mass: self.mass.map_or(0.0, LineMass::si),
            load: self.load.map_or(0.0, LineLoad::si),
            segments: if kind == MemberKind::Beam { *self.segments.get_or_insert(1) } else { 1 },
            drape: self.drape.as_mut().map(|drape| drape.resolve(part)).transpose().within("drape")?,
            hinges,
        })
    }
}

fn place_hinge(entry: &HingeEntry, member_section: &str, parts: &Parts) -> Result<CheckedHinge, Diagnostic> {
    let section = entry.section.as_deref().unwrap_or(member_section);
    let own = named(&parts.sections, "section", section)?;
    if let (Some((key, example)), None) = (entry.open_imk_key(), &own.fibers) {
        given(&None::<()>, key, &format!("{example} (or give the section its concrete and bars)"))?;
    } else if entry.needs_section() {
        own.fibers(section)?;
    }
    let depth = named(&parts.sections, "section", member_section)?.depth.or(own.depth);
    let length = entry.length.map(Length::si).or(entry.length_ratio.zip(depth).map(|(ratio, depth)| ratio.0 * depth));
    // The rules supply a length once the frame stands.
    let length = length.or((entry.length_ratio.is_none()).then_some(0.0));
    let length = *given(&length, "length", "\"50 cm\" (or give the section a depth)")?;
    Ok(CheckedHinge { entry: entry.clone(), section: section.to_owned(), length })
}

impl DrapeEntry {
    fn resolve(&mut self, part: &Part) -> Result<Drape, Diagnostic> {
        let depth =
            part.depth.ok_or_else(|| Diagnostic::new("a drape needs the depth of the beam; add it to the section"))?;
        let tendons = || part.fibers.iter().flat_map(|fibers| &fibers.section().tendons);
        let force: f64 = tendons().map(|tendon| tendon.area * tendon.stress).sum();
        let first_moment: f64 = tendons().map(|tendon| tendon.area * tendon.stress * tendon.depth).sum();
        if tendons().next().is_some() {
            self.force.get_or_insert(Force::from_si(force));
            self.end_depth.get_or_insert(Length::from_si(if force > 0.0 {
                first_moment / force
            } else {
                part.centroid
            }));
        }
        let force =
            not_negative(given(&self.force, "force", "\"1500 kN\" (or give the section tendons)")?.si(), "force")?;
        let left = *given(&self.end_depth, "end_depth", "\"30 cm\"")?;
        let depths =
            [(left, "end_depth"), (self.mid_depth, "mid_depth"), (self.right_depth.unwrap_or(left), "right_depth")];
        for (own, key) in depths {
            require(own.si() > 0.0 && own.si() < depth, key, "inside the section: between zero and its depth")?;
        }
        Ok(Drape { force, eccentricity: depths.map(|(own, _)| own.si() - part.centroid) })
    }
}
