//! A model and its earthquake as an OpenSeesPy script: the tables of `script.py`, filled in.

use std::collections::{BTreeMap, BTreeSet};

use pcframe_fiber_section::{Bond, Fiber};
use pcframe_files::quoted;
use pcframe_frame::{Damping, GroundMotion, Integrator, Member};
use pcframe_ground_motion::Record;
use pcframe_material::Material;
use pcframe_units::Stress;

use super::links;
use super::python::{self, block, number, numbers, text, truth, uniaxial, unless_zero};
use crate::analyses::shaking::Shaking;
use crate::error::Error;
use crate::file::hinge::Axial;
use crate::file::material::MaterialEntry;
use crate::laws::Counterpart;
use crate::model::Model;
use crate::resolve::member::CheckedHinge;
use crate::resolve::part::debonded;
use crate::results::common::MemberKind;

const TEMPLATE: &str = include_str!("script.py");
const LIST: [char; 2] = ['[', ']'];
const DICTIONARY: [char; 2] = ['{', '}'];

impl Model {
    /// A warning if the script's damping differs from this model's in a way that `shaking` brings out.
    #[doc(hidden)]
    pub fn export_warning(&self, shaking: &Shaking) -> Option<String> {
        let layout = self.frame.layout();
        let vibrates = |whole: &Vec<usize>| {
            let [first, second] = layout.members[whole[0]].joints.map(|joint| layout.joints[joint].position);
            let across = usize::from(first[1] == second[1]);
            let has_mass =
                whole[1..].iter().any(|&piece| layout.joints[layout.members[piece].joints[0]].mass[across] > 0.0);
            has_mass && [shaking.horizontal, shaking.vertical][across].is_some()
        };
        let damps_hinges =
            !self.damps_elastic_parts() && self.damping_model_under(shaking).coefficients.stiffness > 0.0;
        (damps_hinges && layout.divided_members().iter().any(vibrates)).then(|| {
            format!(
                "{}: in OpenSees the hinges of a divided member also carry the viscous force of its own vibration, so the drifts \
                 may differ by several per cent; with elastic_parts damping both programs have the same model",
                self.parts.file
            )
        })
    }

    fn damps_elastic_parts(&self) -> bool {
        matches!(self.dynamics.damping, Damping::ElasticParts { .. } | Damping::RayleighElasticParts { .. })
    }

    /// The script of this very model, or the names of what OpenSees lacks for it.
    pub(super) fn exact_script(&self, shaking: &Shaking) -> Result<String, Error> {
        let (motion, layout) = (self.motion(shaking)?, self.frame.layout());
        let step = if self.finds_its_step() { self.stepped(shaking)?.step } else { self.dynamics.step };
        let damping = self.damping_model_under(shaking).coefficients;
        let mut export =
            Export { model: self, materials: BTreeMap::new(), sections: BTreeMap::new(), refused: BTreeSet::new() };
        let (members, integrator) = (export.members(), export.integrator());
        let [links, tendons, leaning, lacking] = links::literals(self, &mut |tendon| export.material(&tendon.material));
        export.refused.extend(lacking);
        if !export.refused.is_empty() {
            let message = format!(
                "OpenSees has no exact counterpart of {}. With --nearest the export puts the nearest \
                 that it has in their place, and gives the drifts of that model",
                Vec::from_iter(export.refused.into_iter().take(20)).join("; ")
            );
            return Err(Error::invalid(&self.parts.file, "", message));
        }
        let joints = layout.joints.iter().zip(1..).map(|(joint, tag)| {
            let (mass, load) = (unless_zero("mass", &joint.mass), unless_zero("load", &joint.load));
            let free =
                self.frame.systems().releases.iter().find(|own| own.0 + 1 == tag).map_or([false; 3], |own| own.1);
            let [x, y, rotation] = free.map(|free| u8::from(!free));
            let held = if joint.fixed { format!(", held=({x}, {y}, {rotation})") } else { String::new() };
            format!("{tag}: Joint({}{mass}{load}{held})", numbers(&joint.position))
        });
        let floors = (0..self.joints.len()).map(|floor| {
            let columns = self.placed.iter().filter(|own| own.kind == MemberKind::Column && own.story == floor.max(1));
            format!(
                "{:?}",
                Vec::from_iter(columns.map(|own| layout.members[own.members.start].joints[floor.min(1)] + 1))
            )
        });
        let records = [shaking.horizontal, shaking.vertical].into_iter().zip(motion.ground).zip(1..);
        let records = records.filter_map(|((record, ground), direction)| {
            Some(record_literal(record?, ground?, direction, motion.duration))
        });
        let named = |items: BTreeMap<String, String>| {
            block(DICTIONARY, items.iter().map(|(name, item)| format!("{}: {item}", text(name))))
        };
        let divided = layout.divided_members().into_iter();
        let constants = [
            ("NAME", text(self.name())),
            ("VERSION", text(concat!("pcframe ", env!("CARGO_PKG_VERSION")))),
            ("MATERIALS", named(export.materials)),
            ("SECTIONS", named(export.sections)),
            ("JOINTS", block(DICTIONARY, joints)),
            ("FLOORS", block(LIST, floors)),
            ("MEMBERS", block(LIST, members)),
            ("LINKS", block(LIST, links)),
            ("TENDONS", block(LIST, tendons)),
            ("LEANING", block(LIST, leaning)),
            ("RIGID_FLOORS", truth(layout.rigid_floors)),
            ("P_DELTA", truth(layout.p_delta)),
            ("RAYLEIGH", format!("({})", numbers(&[damping.mass, damping.stiffness]))),
            ("ELASTIC_PARTS", truth(self.damps_elastic_parts())),
            ("DIVIDED", block(LIST, divided.map(|whole| format!("{whole:?}")))),
            ("INTEGRATOR", integrator),
            ("DT", number(step)),
            ("SHAKING_STEPS", (motion.duration / step).round().max(1.0).to_string()),
            ("STEPS", ((motion.duration + motion.free_vibration) / step).round().max(1.0).to_string()),
            ("COLLAPSE_DRIFT", number(self.dynamics.collapse_drift)),
            ("MOTIONS", block(LIST, records)),
        ];
        Ok(python::fill(TEMPLATE, &constants))
    }
}

/// The samples that the run reaches, five a line.
fn record_literal(record: &Record, ground: GroundMotion, direction: usize, duration: f64) -> String {
    let used = ground.acceleration.len().min(((duration / ground.interval) as usize).saturating_add(3));
    let lines = ground.acceleration[..used].chunks(5).map(|line| numbers(line).replace(',', "") + "\n");
    let header =
        format!("{}, {direction}, dt={}, scale={}", text(record.name()), number(ground.interval), number(ground.scale));
    format!("Motion({header}, samples=\"\"\"\n{}\"\"\")", String::from_iter(lines))
}

/// The materials and sections that the hinges use, as literals by name, and what has no literal.
struct Export<'a> {
    model: &'a Model,
    materials: BTreeMap<String, String>,
    sections: BTreeMap<String, String>,
    refused: BTreeSet<String>,
}

impl Export<'_> {
    fn refuse(&mut self, what: impl Into<String>) -> String {
        self.refused.insert(what.into());
        String::new()
    }

    fn integrator(&mut self) -> String {
        match self.model.dynamics.damping {
            Damping::Modal(_) => self.refuse("modal damping, which it takes from the loaded frame"),
            Damping::Stiffness { on_tangent: true, .. } => self.refuse("tangent_stiffness damping that stays positive"),
            Damping::Rayleigh { on_tangent: true, .. } => self.refuse("rayleigh_tangent damping that stays positive"),
            _ => String::new(),
        };
        match self.model.dynamics.integrator {
            Integrator::Newmark { beta, gamma } if 2.0 * beta >= gamma => {
                format!("(\"Newmark\", {})", numbers(&[gamma, beta]))
            }
            Integrator::Newmark { .. } => {
                self.refuse("newmark with beta below gamma/2, which its massless rotations make unstable")
            }
            // Like the original rule, this variant weights forces rather than displacements.
            Integrator::Hht { alpha } => format!("(\"HHT_TP\", {})", number(1.0 + alpha)),
            _ => self.refuse("the wilson integrator with an extrapolated load"),
        }
    }

    fn members(&mut self) -> Vec<String> {
        let model = self.model;
        let mut literals = Vec::new();
        for placed in &model.placed {
            for index in placed.members.clone() {
                let hinges = [0, 1].map(|end| placed.hinges[end].as_ref().filter(|_| placed.member_at(end) == index));
                let hinges = hinges.map(|hinge| {
                    hinge.map(|hinge| self.hinge(hinge, model.frame.layout().members[index].flexural_rigidity))
                });
                literals.push(member_literal(
                    &model.frame.layout().members[index],
                    hinges,
                    model.frame.stressing()[index],
                ));
            }
        }
        literals
    }

    fn hinge(&mut self, hinge: &CheckedHinge, rigidity: f64) -> String {
        let (site, length) = (hinge.site(rigidity, 0.0, &self.model.parts), number(hinge.length));
        match hinge.entry.keys.law.counterpart(&site) {
            Err(error) => self.refuse(error.message),
            Ok(Counterpart::Lacking(what)) => self.refuse(what),
            Ok(Counterpart::Uniaxial(kind, arguments)) => {
                format!("Hinge({length}, law={})", uniaxial(kind, &arguments))
            }
            Ok(Counterpart::Yielding { hardening }) => {
                let moments = numbers(&[-site.strength[0], site.strength[1]]);
                format!("Hinge({length}, yield_moments=({moments}){})", unless_zero("hardening", &[hardening]))
            }
            Ok(Counterpart::Fibers { strength_factor, lacking }) => {
                self.refused.extend(lacking.into_iter().map(String::from));
                self.fiber_hinge(hinge, strength_factor)
            }
        }
    }

    fn fiber_hinge(&mut self, CheckedHinge { entry, section, length }: &CheckedHinge, factor: f64) -> String {
        let part = &self.model.parts.sections[section];
        let debonded = part.fibers.as_ref().and_then(|own| debonded(own, &part.unbonded, *length).ok()?);
        let section = &if debonded.is_some() {
            format!("{section}, debonded in a hinge of {} m", number(*length))
        } else {
            section.clone()
        };
        let section = &if factor == 1.0 { section.clone() } else { format!("{section}, lever arms times {factor}") };
        if !self.sections.contains_key(section) {
            let own = debonded.as_ref().or(part.fibers.as_deref()).map(|own| own.with_lever_arms(factor));
            let fibers = own.iter().flat_map(|own| own.fibers());
            let literal = block(LIST, fibers.map(|fiber| self.fiber(fiber)));
            self.sections.insert(section.clone(), literal);
        }
        let free = if entry.axial == Some(Axial::Free) { ", free=True" } else { "" };
        format!("Hinge({}, {}{free})", number(*length), text(section))
    }

    /// The literal of the name under which `material` stands in the script.
    fn material(&mut self, material: &Material) -> String {
        let name = self.model.parts.materials.iter().find(|(_, own)| *own == material).map(|(name, _)| name);
        let Some((name, entry)) = name.and_then(|name| self.model.resolved.materials.get_key_value(name)) else {
            return self.refuse("a core that hoops confine");
        };
        if !self.materials.contains_key(name) {
            let literal = law_literal(entry, material).unwrap_or_else(|| {
                let added = entry.additions().filter(|own| *own != "confinement").map(|own| format!(" with {own}"));
                self.refuse(format!("{}{} (material {})", entry.law(), String::from_iter(added), quoted(name)))
            });
            self.materials.insert(name.clone(), literal);
        }
        text(name)
    }

    fn fiber(&mut self, fiber: Fiber) -> String {
        let bond = fiber.bond.factor(0.0);
        if fiber.bond != Bond::constant(bond) {
            return self.refuse("bond that falls with curvature");
        }
        let name = self.material(&fiber.material);
        let bond = if bond == 1.0 { String::new() } else { format!(", bond={}", number(bond)) };
        let height = if fiber.height.abs() < 1e-14 { 0.0 } else { fiber.height };
        format!("Fiber({name}, {}{}{bond})", numbers(&[height, fiber.area]), unless_zero("strain", &[fiber.strain]))
    }
}

/// The name and the arguments of the same law in OpenSees.
pub(super) fn law_literal(entry: &MaterialEntry, material: &Material) -> Option<String> {
    let (kind, arguments) = match (entry, material) {
        (MaterialEntry::KentPark(keys), Material::KentPark(_)) => {
            ("Concrete01", vec![-keys.fc.si(), -keys.eps0?.0, -keys.fcu?.si(), -keys.epscu?.0])
        }
        // A rise of the second order is Kent and Park's parabola.
        (_, Material::Nakatsuka(law)) if law.figures().exponent == 2.0 => {
            let curve = law.figures();
            let crushing = curve.peak_strain + curve.strength / curve.falling_modulus;
            ("Concrete01", vec![-curve.strength, -curve.peak_strain, 0.0, -crushing])
        }
        (MaterialEntry::Bilinear(keys), _) => ("Steel01", vec![keys.fy.si(), keys.modulus.map(Stress::si)?, keys.b?.0]),
        (MaterialEntry::MenegottoPinto(keys), _) => {
            ("Steel02", vec![keys.fy.si(), keys.modulus.map(Stress::si)?, keys.b?.0, keys.r0?, keys.cr1?, keys.cr2?])
        }
        _ => return None,
    };
    Some(uniaxial(kind, &arguments))
}

fn member_literal(member: &Member, hinges: [Option<String>; 2], stressing: [f64; 3]) -> String {
    let [first, second] = member.joints.map(|joint| joint + 1);
    let options = [
        unless_zero("EA", &[member.axial_rigidity]),
        unless_zero("EI", &[member.flexural_rigidity]),
        unless_zero("GA", member.shear_rigidity.as_slice()),
        unless_zero("rigid", &member.rigid_ends),
        unless_zero("load", &[member.load]),
        unless_zero("stressing", &stressing),
    ];
    let hinges = match hinges {
        [None, None] => String::new(),
        ends => format!(",\n       hinges=({})", ends.map(|end| end.unwrap_or("None".to_owned())).join(", ")),
    };
    format!("Member({}, ({first}, {second}){}{hinges})", text(&member.name), options.concat())
}
