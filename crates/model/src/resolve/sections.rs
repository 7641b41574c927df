//! The keys of `sections` as parts.

use std::collections::BTreeMap;
use std::sync::Arc;

use pcframe_design::HoopedSection;
use pcframe_fiber_section::{Bar, Core, FiberSection, Outline, Section, SectionError, Strip, Tendon};
use pcframe_files::{Code, Diagnostic, Warnings, Within, quoted, require};
use pcframe_material::{Family, Hoops, Material};
use pcframe_units::{Length, Ratio, round_to_digits};

use super::part::{Part, Ties};
use crate::file::check::{given, named, not_negative, positive, warn_unless_usual};
use crate::file::material::MaterialEntry;
use crate::file::section::{BondEntry, Flange, HoopsEntry, SectionEntry, TendonEntry};

/// Of all sections, and again of all hinges.
pub(crate) const MOST_LAYERS: usize = 1_000_000;
const LONGEST_CHAIN: usize = 200;

/// The section `name`, then each that it is `like` in turn.
fn follow_likes<'a>(
    sections: &'a BTreeMap<String, SectionEntry>,
    name: &'a str,
) -> Result<Vec<&'a SectionEntry>, Diagnostic> {
    let (mut chain, mut holder) = (vec![&sections[name]], name);
    while let Some(like) = &sections[holder].like {
        let cure =
            format_args!("a section that does not lead back to this one, through at most {LONGEST_CHAIN} others");
        require(chain.len() <= LONGEST_CHAIN, "like", cure).within(name)?;
        chain.push(named(sections, "section", like).within("like").within(holder)?);
        holder = like;
    }
    Ok(chain)
}

pub(super) struct Builder<'a> {
    pub entries: &'a BTreeMap<String, MaterialEntry>,
    pub materials: &'a BTreeMap<String, Material>,
    pub warnings: &'a mut Warnings,
    /// Whether the resolved bars state their diameter, which their area alone would lose.
    pub keeps_sizes: bool,
}

impl Builder<'_> {
    /// Builds every section, and puts the resolved entries in place of the written ones.
    pub fn parts(
        &mut self,
        entries: &mut BTreeMap<String, SectionEntry>,
    ) -> Result<BTreeMap<String, Part>, Diagnostic> {
        let written = std::mem::take(entries);
        let chains = written.keys().map(|name| Ok((name, follow_likes(&written, name)?)));
        let mut chains = chains.collect::<Result<Vec<_>, Diagnostic>>()?;
        // A mistake is then found first in the section where it is written.
        chains.sort_by_key(|(_, chain)| chain.len());
        let (mut parts, mut layers) = (BTreeMap::new(), 0_usize);
        for (name, chain) in chains {
            let mut entry = SectionEntry::default();
            chain.iter().for_each(|source| entry.inherit(source));
            layers = layers.saturating_add(entry.size());
            let limit = format_args!("within the limit of {MOST_LAYERS} in all sections together");
            require(layers <= MOST_LAYERS, "layers", limit).within(name)?;
            self.warnings.subject = format!("section {}", quoted(name));
            let part = self.part(&mut entry).map_err(|mut error| match &chain[0].like {
                Some(like) => {
                    error.message += &format!(" (this section takes the keys that it lacks from {})", quoted(like));
                    error
                }
                None => error,
            });
            parts.insert(name.clone(), part.within(name)?);
            entries.insert(name.clone(), entry);
        }
        Ok(parts)
    }

    fn part(&mut self, entry: &mut SectionEntry) -> Result<Part, Diagnostic> {
        let depth = entry.depth.map(|depth| positive(depth.si(), "depth")).transpose()?;
        let diameter = entry.diameter.map(|diameter| positive(diameter.si(), "diameter")).transpose()?;
        let depth = depth.or(diameter);
        let area = entry.area.map(|area| positive(area.si(), "A")).transpose()?;
        let inertia = entry.inertia.map(|inertia| positive(inertia.si(), "I")).transpose()?;
        let shear_area = entry.shear_area.map(|area| positive(area.si(), "shear_area")).transpose()?;
        let reinforced = entry.size() > entry.layers.unwrap_or(0) || entry.core.is_some() || entry.hoops.is_some();
        if reinforced {
            given(&entry.concrete, "concrete", "the name of a material")?;
        }
        if let (Some(area), Some(inertia), None, None) =
            (area, inertia, entry.width.or(entry.diameter), &entry.concrete)
        {
            let centroid = depth.unwrap_or(0.0) / 2.0;
            return Ok(Part { area, inertia, shear_area, depth, centroid, ..Part::default() });
        }
        let outline = outline(entry)?;
        if outline.depth().max(outline.web_width()) > 20.0 {
            self.warnings.add(Code::UnusualValue, "it is over 20 m across; check the units of its width and depth");
        }
        let mut part = Part {
            area: area.unwrap_or(outline.area()),
            inertia: inertia.unwrap_or(outline.inertia()),
            shear_area: shear_area
                .or(diameter.map(|_| 0.9 * outline.area()))
                .or(Some(outline.web_width() * outline.depth() / 1.2)),
            depth,
            centroid: outline.centroid(),
            ..Part::default()
        };
        if let Some(concrete) = entry.concrete.clone() {
            self.reinforce(entry, &concrete, outline, &mut part)?;
        }
        Ok(part)
    }

    fn reinforce(
        &mut self,
        entry: &mut SectionEntry,
        name: &str,
        outline: Outline,
        part: &mut Part,
    ) -> Result<(), Diagnostic> {
        let (concrete, depth) = (self.concrete(name)?, outline.depth());
        let mut section = Section {
            outline,
            layers: *entry.layers.get_or_insert(15),
            concrete,
            core: None,
            bars: vec![],
            tendons: vec![],
        };
        if let Some(core) = &entry.core {
            section.core =
                Some(Core { concrete: self.concrete(&core.concrete).within("core")?, cover: core.cover.si() });
        }
        let inner = entry.core.as_ref().map_or(name, |core| &core.concrete);
        let stated = self.entries[inner].confinable().and_then(|(keys, _)| keys.stated_hoops());
        part.ties = stated.map(|(hoops, core_width)| Ties::new(&hoops, core_width));
        if let Some(hoops) = &mut entry.hoops {
            self.confine(hoops, name, &mut section, part).within("hoops")?;
        }
        let bars = entry.bars.iter().flatten().map(|bar| bar.area).chain(entry.hoops.map(|hoops| hoops.bar));
        let tendons = entry.tendons.iter().flatten().map(|tendon| tendon.area.warning);
        bars.map(|area| area.warning)
            .chain(tendons)
            .flatten()
            .for_each(|warning| self.warnings.add(Code::UnusualValue, warning));
        let mut weighted = Some(0.0);
        for (index, bar) in entry.bars.iter_mut().flatten().enumerate() {
            let material = steel(self.materials, &bar.material).within(index).within("bars")?;
            if self.keeps_sizes {
                bar.diameter = bar.diameter.or(bar.bar_diameter().map(|own| Length::from_si(round_to_digits(own, 4))));
            }
            let unbonded = bar.unbonded_length.map(|length| positive(length.si(), "unbonded_length")).transpose();
            let unbonded = unbonded.within(index).within("bars")?;
            for (depth, area) in bar.layers(&section.outline).within(index).within("bars")? {
                part.unbonded.push(unbonded);
                section.bars.push(Bar { material, area, depth });
                weighted = weighted
                    .zip(bar.bar_diameter().or((area == 0.0).then_some(0.0)))
                    .map(|(sum, own)| sum + own * area);
            }
        }
        let area: f64 = section.bars.iter().map(|bar| bar.area).sum();
        part.bar_diameter = weighted.filter(|_| area > 0.0).map(|sum| sum / area);
        for (index, tendon) in entry.tendons.iter_mut().flatten().enumerate() {
            section.tendons.push(self.tendon(tendon, depth).within(index).within("tendons")?);
        }
        part.size = entry.size();
        part.fibers = Some(Arc::new(FiberSection::new(section).map_err(|error| match error {
            SectionError::Value { place, requirement } => {
                let message = format!("{} must be {requirement}", place.rsplit('/').next().unwrap_or_default());
                place.rsplit('/').fold(Diagnostic::new(message), Diagnostic::within)
            }
            other => Diagnostic::new(other).within("tendons"),
        })?));
        Ok(())
    }

    fn concrete(&mut self, name: &str) -> Result<Material, Diagnostic> {
        let material = *named(self.materials, "material", name).within("concrete")?;
        if material.properties().family != Family::Concrete {
            self.warnings.add(Code::UnusualValue, format_args!("its concrete {} is a law for steel", quoted(name)));
        }
        Ok(material)
    }

    /// Gives `section` the core that the hoops make, unless it has one.
    fn confine(
        &mut self,
        entry: &mut HoopsEntry,
        concrete: &str,
        section: &mut Section,
        part: &mut Part,
    ) -> Result<(), Diagnostic> {
        let (width, depth) = (section.outline.web_width(), section.outline.depth());
        let (bar, pitch) = (not_negative(entry.bar.si(), "bar")?, positive(entry.pitch.si(), "pitch")?);
        let hoop_yield = positive(entry.fy.si(), "fy")?;
        warn_unless_usual(self.warnings, "the fy of its hoops", entry.fy, 100.0..=2500.0);
        entry.cover = entry.cover.or(section.core.map(|core| Length::from_si(core.cover)));
        let cover = not_negative(given(&entry.cover, "cover", "\"5 cm\"")?.si(), "cover")?;
        require(2.0 * cover < width.min(depth), "cover", "less than half the width and half the depth")?;
        let core_width = width.min(depth) - 2.0 * cover;
        let hoops = if section.outline.diameter().is_some() {
            require(entry.cross_ties == 0, "cross_ties", "left out of a circular section, whose hoops are circles")?;
            Hoops::circular(bar, pitch, hoop_yield, core_width)
        } else {
            Hoops::rectangular(bar, pitch, entry.cross_ties, hoop_yield, core_width)
        };
        part.ties = Some(Ties::new(&hoops, core_width));
        if bar == 0.0 {
            return Ok(());
        }
        match (&section.core, self.entries[concrete].confinable()) {
            (Some(_), _) => {}
            (None, Some((plain, law))) => {
                section.core = Some(Core { concrete: plain.confined(law, &hoops, "bar", self.warnings)?, cover });
            }
            (None, _) => self
                .warnings
                .add(Code::Modelling, "its hoops confine nothing; use nakatsuka or mander concrete, or add a \"core\""),
        }
        part.hoops = (section.outline.0.len() == 1).then(|| HoopedSection {
            width,
            depth,
            core_area: (width - 2.0 * cover) * (depth - 2.0 * cover),
            fc: section.concrete.properties().strength,
            hoop_area: (2.0 + f64::from(entry.cross_ties)) * bar,
            hoop_yield,
            pitch,
            cross_ties: entry.cross_ties,
        });
        Ok(())
    }

    fn tendon(&self, entry: &mut TendonEntry, depth: f64) -> Result<Tendon, Diagnostic> {
        Ok(Tendon {
            material: steel(self.materials, &entry.material)?,
            area: entry.area.si(),
            depth: entry.depth.get_or_insert(Length::from_si(depth / 2.0)).si(),
            stress: entry.stress.si(),
            bond: entry.bond.get_or_insert(BondEntry::Constant(Ratio(1.0))).build()?,
        })
    }
}

fn outline(entry: &SectionEntry) -> Result<Outline, Diagnostic> {
    if let Some(diameter) = entry.diameter {
        let alone = entry.width.or(entry.depth).is_none() && entry.top_flange.or(entry.bottom_flange).is_none();
        require(alone, "diameter", "given without a width, a depth or flanges")?;
        return Ok(Outline::circle(diameter.si()));
    }
    let width = positive(
        given(&entry.width, "width", "\"60 cm\" (or give a \"diameter\", or both \"A\" and \"I\")")?.si(),
        "width",
    )?;
    let depth = given(&entry.depth, "depth", "\"90 cm\"")?.si();
    let strip = |flange: Flange| {
        require(positive(flange.width.si(), "width")? >= width, "width", "at least the width of the web")?;
        Ok(Strip { width: flange.width.si(), height: positive(flange.thickness.si(), "thickness")? })
    };
    let top = entry.top_flange.map(strip).transpose().within("top_flange")?;
    let bottom = entry.bottom_flange.map(strip).transpose().within("bottom_flange")?;
    let web = Strip { width, height: depth - top.iter().chain(&bottom).map(|flange| flange.height).sum::<f64>() };
    require(web.height > 0.0, "depth", "greater than the thickness of the flanges")?;
    Ok(Outline(top.into_iter().chain([web]).chain(bottom).collect()))
}

/// The steel that the key `material` names.
pub(super) fn steel(materials: &BTreeMap<String, Material>, name: &str) -> Result<Material, Diagnostic> {
    let material = *named(materials, "material", name).within("material")?;
    let is_steel = material.properties().family == Family::Steel;
    require(is_steel, "material", format_args!("a steel, but {} is a concrete", quoted(name)))?;
    Ok(material)
}
