//! The links of a run: in the drawing of the frame, and as loops and histories.

use pcframe_frame::{Frame, History, Link};
use pcframe_model::{LinkKind, LinkResult};

use super::histories::{WIDTH, time_axis, trace};
use crate::analysis::links::{is_device, is_tendon, link_tables};
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::figure::style::{Colour, GAP, Point, Shape};
use crate::page::Page;
use crate::sample::evenly;

const MOST_LOOPS: usize = 12;
const MOST_TENDONS: usize = 6;
/// Pixels from the frame's right column line to the leaning column.
pub(super) const LEANING_OFFSET: f64 = 36.0;
const DEVICE: Colour = Colour(0x00, 0x9e, 0x73);
const TENDON: Colour = Colour(0xcc, 0x79, 0xa7);

/// What the drawing of `frame` shows of its supports and `links`, at `scale` pixels a metre.
pub(super) fn drawing(frame: &Frame, links: &[LinkResult], scale: f64) -> Vec<Series> {
    let (layout, systems, pixel) = (frame.layout(), frame.systems(), 1.0 / scale);
    let place = |joint: usize| Point::from(layout.joints[joint].position);
    let right = layout.joints.iter().map(|joint| joint.position[0]).fold(0.0, f64::max) + LEANING_OFFSET * pixel;
    let path = |link: &Link, kind: LinkKind| {
        let (from, to) = (place(link.terms[0].0), place(link.terms[link.terms.len() - 1].0));
        let beside = |(x, y): Point, by: Point| (x + by.0 * pixel, y + by.1 * pixel);
        match kind {
            // A shear link is drawn as the post and the arm that would carry it.
            LinkKind::Brace if from.0 == to.0 => {
                let inward = if from.0 < right - (LEANING_OFFSET + 1.0) * pixel { 40.0 } else { -40.0 };
                let apex = beside(to, (inward, -12.0));
                vec![from, apex, beside(from, (2.0 * inward, 0.0)), GAP, apex, beside(to, (inward, 0.0))]
            }
            LinkKind::FloorTendon => vec![beside(from, (-6.0, -4.0)), beside(to, (6.0, -4.0))],
            LinkKind::ColumnTendon => vec![beside(from, (4.0, 0.0)), beside(to, (4.0, 6.0))],
            LinkKind::LeaningColumn => {
                let floor = layout.joints.iter().filter(|joint| joint.position[1] == to.1);
                let edge = floor.map(|joint| joint.position[0]).fold(0.0, f64::max);
                vec![(right, from.1), (right, to.1), (edge, to.1)]
            }
            _ => vec![from, to],
        }
    };
    let lines = |kinds: &[LinkKind]| {
        let own = systems.links.iter().zip(links).filter(|(_, result)| kinds.contains(&result.kind));
        Vec::from_iter(own.flat_map(|(link, result)| path(link, result.kind).into_iter().chain([GAP])))
    };
    let lined = [
        ("device", lines(&[LinkKind::Brace]), DEVICE),
        ("unbonded tendon", lines(&[LinkKind::FloorTendon, LinkKind::ColumnTendon]), TENDON),
        ("leaning column", lines(&[LinkKind::LeaningColumn]), Colour::MUTED),
    ];
    let lined = lined.into_iter().filter(|own| !own.1.is_empty());
    let mut series = Vec::from_iter(
        lined.map(|(name, points, colour)| Series::line(name, points).colour(colour).solid().width(1.6)),
    );
    let supports = links.iter().filter(|link| link.kind == LinkKind::Support);
    let (name, colour, shape) = match supports.map(is_device).max() {
        None => ("pin", Colour::INK, Shape::Triangle),
        Some(false) => ("springs", Colour::INK, Shape::Diamond),
        Some(true) => ("bearing", DEVICE, Shape::Square),
    };
    if !systems.releases.is_empty() {
        let points = systems.releases.iter().map(|own| place(own.0)).map(|(x, y)| (x, y - 6.0 * pixel));
        series.push(Series::markers(name, points).colour(colour).shape(shape).marker_size(5.0));
    }
    series
}

/// The places of at most `most` of the `links` that are `wanted`, evenly chosen, and a caption that says so.
fn chosen(links: &[LinkResult], wanted: fn(&LinkResult) -> bool, most: usize) -> (Vec<usize>, String) {
    let all = Vec::from_iter((0..links.len()).filter(|&place| wanted(&links[place])));
    if all.len() <= most {
        return (all, String::new());
    }
    (
        evenly(all.len(), most).into_iter().map(|number| all[number - 1]).collect(),
        format!("{most} of {}, evenly chosen.", all.len()),
    )
}

pub(super) fn section(page: &mut Page, links: &[LinkResult], history: Option<&History>) {
    let tables = link_tables(links);
    if tables.is_empty() {
        return;
    }
    page.section("Devices and tendons");
    let (devices, caption) = chosen(links, is_device, MOST_LOOPS);
    if let Some(history) = history.filter(|_| !devices.is_empty()) {
        let panels = devices.iter().map(|&link| {
            let (x, y) = match links[link].force_peak_n {
                Some(_) => (Axis::new("Deformation", "mm").factor(1e3), Axis::new("Force", "kN")),
                None => (Axis::new("Rotation", "rad"), Axis::new("Moment", "kN m")),
            };
            let panel = Panel::new(&links[link].link, x.symmetric(), y.factor(1e-3).symmetric());
            panel.with(trace("", &history.link_deformations[link], &history.link_forces[link]))
        });
        page.figure(
            "device-loops",
            Figure::new("Device force against deformation").columns(4).panels(panels),
            &caption,
        );
    }
    let (tendons, caption) = chosen(links, is_tendon, MOST_TENDONS);
    if let Some(history) = history.filter(|_| !tendons.is_empty()) {
        let panels = tendons.iter().rev().map(|&link| {
            let first = links[link].force_initial_n.unwrap_or_default();
            let title = format!("{}, from {:.0} kN", links[link].link, 1e-3 * first);
            let gain = Vec::from_iter(history.link_forces[link].iter().map(|force| force - first));
            Panel::new(title, time_axis(history), Axis::new("Gain", "kN").factor(1e-3)).with(trace(
                "",
                &history.time,
                &gain,
            ))
        });
        let figure = Figure::new("Force of unbonded tendons").columns(1).panel_size(WIDTH, 96).panels(panels);
        page.figure("tendon-forces", figure, &caption);
    }
    tables.into_iter().for_each(|(title, table)| page.table(title, table, ""));
}
