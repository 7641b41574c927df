//! The frame in elevation, with the damage of its hinges.

use pcframe_frame::{Frame, HingeResponse, Layout};
use pcframe_model::{LinkKind, LinkResult};

use super::links::{LEANING_OFFSET, drawing};
use crate::figure::axis::Axis;
use crate::figure::panels::Figure;
use crate::figure::series::Series;
use crate::figure::style::{Colour, GAP, Point, Shape};

/// The least ductility of each class, its name, and a colour that darkens and a radius that grows with damage.
const CLASSES: [(f64, &str, Colour, f64); 5] = [
    (0.0, "not yielded", Colour(0x56, 0xb4, 0xe9), 2.8),
    (1.0, "ductility 1 to 2", Colour(0xf0, 0xc0, 0x30), 4.0),
    (2.0, "2 to 4", Colour(0xe6, 0x86, 0x00), 5.0),
    (4.0, "4 to 8", Colour(0xb8, 0x36, 0x00), 6.0),
    (8.0, "8 or more", Colour(0x50, 0x10, 0x10), 7.0),
];
/// Pixels from a joint to the marker of its hinge, and around the frame.
const OFFSET: f64 = 15.0;
const BORDER: f64 = 20.0;

/// The drawing, and whether it has room to print the rotations. `past_capacity` goes with `hinges`.
pub(super) fn figure(
    frame: &Frame,
    links: &[LinkResult],
    hinges: &[HingeResponse],
    past_capacity: &[bool],
) -> (Figure, bool) {
    let layout = frame.layout();
    let place = |joint: usize| Point::from(layout.joints[joint].position);
    let (lines, floors) = (distinct(layout, 0), distinct(layout, 1));
    let span = |values: &[f64]| values.last().zip(values.first()).map_or(0.0, |(last, first)| last - first);
    let closest = |values: &[f64]| values.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min);
    let (width, height) = (span(&lines), span(&floors));
    let roomy = (130.0 / closest(&lines)).max(66.0 / closest(&floors));
    let scale = (460.0 / width).min(360.0 / height).max(roomy).min(1000.0 / width).min(900.0 / height);
    let is_labelled = scale >= 0.85 * roomy;
    let shrink = (scale * closest(&floors).min(closest(&lines)) / 48.0).min(1.0);

    let ends = |hinge: &HingeResponse| {
        let joints = layout.members[hinge.member].joints;
        (place(joints[hinge.end]), place(joints[1 - hinge.end]))
    };
    let marker = |hinge: &HingeResponse| {
        let (near, far) = ends(hinge);
        let share = shrink * OFFSET / scale / (far.0 - near.0).hypot(far.1 - near.1);
        (near.0 + share * (far.0 - near.0), near.1 + share * (far.1 - near.1))
    };
    let members = layout.members.iter().flat_map(|member| [place(member.joints[0]), place(member.joints[1]), GAP]);
    let bases = layout.joints.iter().filter(|joint| joint.fixed).map(|joint| joint.position);
    // A pin, spring or bearing stands between the joint and the ground.
    let sunk = if frame.systems().releases.is_empty() { 0.0 } else { 12.0 / scale };
    let ground = bases.flat_map(|[x, y]| [(x - 10.0 / scale, y - sunk), (x + 10.0 / scale, y - sunk), GAP]);
    let mut series = vec![
        Series::line("members", members).colour(Colour::RULE).width(1.6 * shrink).unlisted(),
        Series::line("supports", ground).colour(Colour::INK).width(3.0).unlisted(),
    ];
    series.extend(drawing(frame, links, scale));
    let class = |hinge: &HingeResponse| CLASSES.iter().rposition(|class| hinge.ductility >= Some(class.0));
    for (index, &(_, name, colour, radius)) in CLASSES.iter().enumerate().filter(|_| !hinges.is_empty()) {
        let own = hinges.iter().filter(|hinge| class(hinge) == Some(index));
        series.push(Series::markers(name, own.map(marker)).colour(colour).marker_size(radius * shrink));
    }
    let undefined: Vec<Point> = hinges.iter().filter(|hinge| class(hinge).is_none()).map(marker).collect();
    let exceeded: Vec<Point> =
        hinges.iter().zip(past_capacity).filter(|pair| *pair.1).map(|pair| marker(pair.0)).collect();
    let special = [
        ("no yield point", undefined, Colour::MUTED, Shape::Square),
        ("past its rotation capacity", exceeded, Colour(0x56, 0xb4, 0xe9), Shape::Cross),
    ];
    for (name, points, colour, shape) in special.into_iter().filter(|special| !special.1.is_empty()) {
        series.push(Series::markers(name, points).colour(colour).shape(shape).marker_size(4.0 * shrink));
    }
    for hinge in hinges.iter().filter(|_| is_labelled) {
        let ((near, far), at) = (ends(hinge), marker(hinge));
        // Pixels right and up: above a beam and beyond its marker, or to the left of a column.
        let is_beam = (far.0 - near.0).abs() > (far.1 - near.1).abs();
        let offset =
            if is_beam { (21f64.copysign(far.0 - near.0), 8.0) } else { (-21.0, 5f64.copysign(far.1 - near.1)) };
        let text = format!("{:.2}", 100.0 * hinge.rotation.peak());
        series.push(Series::centred_label(text, (at.0 + offset.0 / scale, at.1 + offset.1 / scale)));
    }

    let (left, bottom) = (lines.first().copied().unwrap_or(0.0), floors.first().copied().unwrap_or(0.0));
    let left_border = if is_labelled { 40.0 } else { BORDER };
    let leans = links.iter().any(|link| link.kind == LinkKind::LeaningColumn);
    let right_border = BORDER + if leans { LEANING_OFFSET } else { 0.0 };
    let x = Axis::new("x", "m").range(left - left_border / scale, left + width + right_border / scale).hidden();
    let y = Axis::new("y", "m").range(bottom - BORDER / scale, bottom + height + BORDER / scale).hidden();
    let size = ((width * scale + right_border + left_border) as u32, (height * scale + 2.0 * BORDER) as u32);
    (Figure::single("Hinge damage", x, y).with_all(series).panel_size(size.0, size.1), is_labelled)
}

/// The column lines (`axis` 0) or the floor levels (1), rising.
fn distinct(layout: &Layout, axis: usize) -> Vec<f64> {
    let ends = layout.members.iter().map(|member| member.joints.map(|joint| layout.joints[joint].position));
    let mut values: Vec<f64> = ends.filter(|[start, end]| start[1] != end[1]).flatten().map(|at| at[axis]).collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
