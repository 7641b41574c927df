//! A designed frame written as a model file.

use pcframe_design::trial::{Additions, BeamDesign, Brief, ColumnDesign, Design, HoopBrief, HoopDesign};
use pcframe_files::{Diagnostic, Within};
use serde_json::{Map, Value, json};

use super::file::{Brace, BuildingFile, ColumnHinges};
use super::laws;
use super::quantities::{area, length, quantity, stress};

/// Builds the sections as the members name them.
struct Writer<'a> {
    file: &'a BuildingFile,
    brief: &'a Brief,
    sections: Map<String, Value>,
}

pub(super) fn write(
    file: &BuildingFile,
    brief: &Brief,
    added: &Additions,
    design: &Design,
) -> Result<Value, Diagnostic> {
    let mut writer = Writer { file, brief, sections: Map::new() };
    let total_weight: f64 = brief.stories.iter().map(|story| story.weight).sum();
    let mut stories = Vec::new();
    for (index, (given, story)) in brief.stories.iter().zip(&design.stories).enumerate() {
        let columns = story.columns.iter().enumerate().map(|(line, column)| writer.column(index + 1, line, column));
        let mut entry = json!({
            "height": quantity(given.height, 1.0, "m"),
            "weight": quantity(given.weight, 1e3, "kN"),
            "column": one_or_list(columns.collect()),
            "beam": one_or_list(story.beams.iter().enumerate().map(|(bay, beam)| writer.beam(index + 1, bay, beam)).collect()),
        });
        if index == 0 && brief.columns.added_axial > 0.0 {
            entry["added_load"] = quantity(brief.columns.added_axial * total_weight, 1e3, "kN");
        }
        if let Some(&weight) = added.leaning_weights.get(index).filter(|&&weight| weight > 0.0) {
            entry["leaning_weight"] = quantity(weight, 1e3, "kN");
        }
        if added.unbonded_share.is_some() {
            entry["tendons"] = json!([writer.tendon(&story.beams[0])]);
        }
        let braces = Vec::from_iter(file.braces.iter().flatten().filter(|brace| brace.stands_in(index + 1)).map(brace));
        if !braces.is_empty() {
            entry["braces"] = braces.into();
        }
        stories.push(entry);
    }
    let mut frame = json!({
        "spans": brief.spans.iter().map(|&span| quantity(span, 1.0, "m")).collect::<Value>(),
        "gravity": if brief.seismic_only { "joints" } else { "beams" },
        "stressing": "floor_by_floor",
        "rigid_zones": brief.rigid_zones,
        "column": { "E": stress(brief.columns.modulus) },
        "beam": { "E": stress(brief.beams.modulus), "stiffness_factor": brief.beams.stiffness_factor },
        "stories": stories,
    });
    if let Some([width, depth]) = added.foundation_beam {
        writer.sections.insert("FG".into(), json!({ "width": length(width), "depth": length(depth) }));
        frame["base"] = "pinned".into();
        frame["foundation_beam"] = json!({ "section": "FG", "E": stress(brief.columns.modulus) });
    }
    if file.rules.is_some() {
        // The rules crack the members, and give hinges to those that name none. The slab is in the sections.
        frame["beam"] = json!({ "E": frame["beam"]["E"], "hinges": "none" });
        frame["column"]["hinges"] = "none".into();
        if added.foundation_beam.is_some() {
            frame["foundation_beam"]["stiffness_factor"] = 1.into();
        }
    }
    match &file.beams.hinges {
        None => frame["beam"]["hinges"] = "fiber".into(),
        Some(none) if none == "none" => {}
        Some(hinge) => frame["beam"]["hinges"] = json!({ "both": hinge }),
    }
    if let Some(segments) = file.beams.segments {
        frame["beam"]["segments"] = segments.into();
    }
    let name = || {
        format!(
            "{} stories, {} m",
            brief.stories.len(),
            brief.spans.iter().map(f64::to_string).collect::<Vec<_>>().join(" + ")
        )
    };
    let mut model = json!({
        "format": 1,
        "name": file.name.clone().unwrap_or_else(name),
        "materials": laws::materials(&file.materials, brief, file.rules.is_some()).within("materials")?,
        "sections": writer.sections,
        "frame": frame,
    });
    if let Some(devices) = &file.devices {
        model["devices"] = devices.clone().into();
    }
    if let (Some(rules), Some(keys)) = (file.rules, model.as_object_mut()) {
        keys.shift_insert(2, "rules".to_owned(), json!(rules));
    }
    if let Some(analysis) = &file.analysis {
        model["analysis"] = analysis.clone().into();
    }
    Ok(model)
}

fn brace(brace: &Brace) -> Value {
    let layout = brace.layout.as_deref().unwrap_or("diagonal");
    json!({ "device": brace.device, "bay": brace.bay.unwrap_or(1), "layout": layout })
}

fn one_or_list(mut members: Vec<Value>) -> Value {
    if members.iter().all(|member| *member == members[0]) { members.swap_remove(0) } else { members.into() }
}

impl Writer<'_> {
    /// The name of `section` at `position` in a story: `stem`, then `stem_2` and on, shared by equal sections.
    fn name(&mut self, stem: &str, position: usize, section: Value) -> String {
        let name = |position: usize| if position == 0 { stem.to_owned() } else { format!("{stem}_{}", position + 1) };
        let equal = (0..position).map(name).find(|earlier| self.sections.get(earlier) == Some(&section));
        equal.unwrap_or_else(|| {
            self.sections.insert(name(position), section);
            name(position)
        })
    }

    fn rectangle(
        &self,
        concrete: &str,
        [width, depth]: [f64; 2],
        bars: f64,
        hoops: Option<(HoopBrief, HoopDesign)>,
    ) -> Value {
        let mut section = json!({ "width": length(width), "depth": length(depth), "concrete": concrete });
        if bars > 0.0 {
            section["bars"] = json!([{ "material": "bar", "area": area(bars), "cover": length(self.brief.bar_inset) }]);
            if let Some(diameter) = self.file.materials.bar_diameter {
                section["bars"][0]["diameter"] = length(diameter.si());
            }
        }
        if let Some((given, hoops)) = hoops {
            section["hoops"] = json!({
                "bar": area(given.leg_area),
                "pitch": length(hoops.pitch),
                "cross_ties": hoops.cross_ties,
                "fy": stress(self.brief.hoop_yield),
                "cover": length(self.brief.cover),
            });
        }
        section
    }

    fn column(&mut self, story: usize, line: usize, column: &ColumnDesign) -> Value {
        let hoops = self.brief.columns.hoops.zip(column.hoops);
        let [bottom, top] = column.ends.map(|end| self.rectangle("column", [column.side; 2], end.bar_area, hoops));
        let section = self.name(&format!("C{story}"), line, bottom);
        match self.file.columns.hinges {
            ColumnHinges::All => {
                let top = self.name(&format!("C{story}_top"), line, top);
                json!({ "section": section, "hinges": { "bottom": "fiber", "top": { "model": "fiber", "section": top } } })
            }
            ColumnHinges::Base if story == 1 => json!({ "section": section, "hinges": { "bottom": "fiber" } }),
            _ => section.into(),
        }
    }

    fn tendon(&self, beam: &BeamDesign) -> Value {
        json!({
            "material": "tendon",
            "area": area(beam.tendon_area),
            "depth": length(beam.tendon_depths[0]),
            "stress": stress(self.brief.beams.prestress),
        })
    }

    fn beam(&mut self, floor: usize, bay: usize, beam: &BeamDesign) -> Value {
        let hoops = self.brief.beams.hoops.zip(beam.hoops);
        let mut section = self.rectangle("beam", [beam.width, beam.depth], beam.bar_area, hoops);
        if self.file.rules.is_some() {
            let inertia = self.brief.beams.stiffness_factor * beam.width * beam.depth.powi(3) / 12.0;
            section["I"] = quantity(inertia, 1e-8, "cm4");
        }
        let unbonded = self.file.beams.unbonded.as_ref();
        if let Some(debonded) = unbonded.and_then(|unbonded| unbonded.debonded_length).filter(|_| beam.bar_area > 0.0) {
            section["bars"][0]["unbonded_length"] = length(debonded.si());
        }
        let is_bonded = unbonded.is_none() && beam.tendon_area > 0.0;
        if is_bonded {
            section["tendons"] = json!([self.tendon(beam)]);
            section["tendons"][0]["bond"] = self.file.beams.bond.clone().unwrap_or(json!(0.8));
        }
        let section = self.name(&format!("G{floor}"), bay, section);
        if self.brief.seismic_only || !is_bonded {
            return section.into();
        }
        json!({ "section": section, "drape": { "mid_depth": length(beam.tendon_depths[1]) } })
    }
}
