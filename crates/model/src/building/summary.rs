//! A design as the JSON document of `pcframe design --json`.

use pcframe_design::trial::{BeamDesign, ColumnDesign, ColumnEnd, Design, HoopDesign, Moments};
use serde_json::{Value, json};

pub(super) fn stories(design: &Design) -> Value {
    let stories = design.stories.iter().zip(1..).map(|(story, number)| {
        json!({
            "story": number,
            "shear_factor": story.shear_factor,
            "shear_N": story.shear,
            "column_overstrength": story.column_overstrength,
            "columns": story.columns.iter().zip(1..).map(column).collect::<Value>(),
            "beams": story.beams.iter().zip(1..).map(beam).collect::<Value>(),
        })
    });
    stories.collect()
}

fn moments(moments: Moments) -> Value {
    json!({ "seismic_N_m": moments.seismic, "gravity_N_m": moments.gravity, "secondary_N_m": moments.secondary })
}

fn hoops(hoops: HoopDesign) -> Value {
    json!({ "pitch_m": hoops.pitch, "cross_ties": hoops.cross_ties, "ratio": hoops.ratio, "rotation_capacity_rad": hoops.capacity })
}

fn column((column, line): (&ColumnDesign, usize)) -> Value {
    let end = |end: ColumnEnd| {
        json!({
            "moments": moments(end.moments),
            "design_moments_N_m": end.design_moments,
            "strengths_N_m": end.strengths,
            "bar_area_m2": end.bar_area,
        })
    };
    json!({
        "line": line,
        "size_m": column.side,
        "axial_N": column.axial,
        "bottom": end(column.ends[0]),
        "top": end(column.ends[1]),
        "hoops": column.hoops.map(hoops),
    })
}

fn beam((beam, bay): (&BeamDesign, usize)) -> Value {
    json!({
        "bay": bay,
        "width_m": beam.width,
        "depth_m": beam.depth,
        "left": moments(beam.ends[0]),
        "right": moments(beam.ends[1]),
        "design_moments_N_m": beam.design_moments,
        "strengths_N_m": beam.strengths,
        "overstrength": beam.overstrength,
        "tendon_overstrength": beam.tendon_overstrength,
        "tendon_area_m2": beam.tendon_area,
        "tendon_stress_Pa": beam.tendon_stress,
        "q": beam.q,
        "bar_area_m2": beam.bar_area,
        "prestress_share": beam.prestress_share,
        "midspan_stress_Pa": beam.midspan_stress,
        "hoops": beam.hoops.map(hoops),
    })
}
