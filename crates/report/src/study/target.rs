//! A study's records against its target spectrum.

use pcframe_ground_motion::Scaling;
use pcframe_study::{Manifest, TargetOrdinate};
use pcframe_units::GRAVITY;

use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::page::Page;
use crate::text::{counted, significant};

pub(super) fn add(page: &mut Page, manifest: &Manifest) {
    let Some(target) = &manifest.target else { return };
    let curve = |name: &str, value: fn(&TargetOrdinate) -> f64, over: fn(&TargetOrdinate) -> f64| {
        Series::line(name, target.spectrum.iter().map(|at| (at.period_s, value(at) / over(at))))
    };
    let panel = |axis: Axis, over: fn(&TargetOrdinate) -> f64| {
        let edges = [
            curve("least and greatest record", |at| at.least_m_s2, over),
            curve("greatest record", |at| at.greatest_m_s2, over).unlisted(),
        ];
        Panel::new("", Axis::new("Period", "s").log(), axis.including(0.0))
            .with_all(edges.into_iter().filter(|_| manifest.records.len() > 1).map(Series::muted))
            .with(curve("mean of the records", |at| at.mean_m_s2, over).width(2.0))
            .with(curve("target", |at| at.target_m_s2, over).width(2.0))
            .with_all(target.periods_s.map(|period| Series::vertical_rule("range of periods", period)))
    };
    let panels = [
        panel(Axis::new("Sa", "g").factor(1.0 / GRAVITY), |_| 1.0),
        panel(Axis::new("Sa over the target", ""), |at| at.target_m_s2),
    ];
    let factors = || target.factors.iter().copied();
    let [lowest, highest] =
        [factors().fold(f64::NAN, f64::min), factors().fold(f64::NAN, f64::max)].map(|factor| significant(factor, 3));
    let scaling = match target.scale {
        Scaling::None => "not scaled to it".to_owned(),
        _ if lowest == highest => format!("scaled by {lowest}"),
        _ => format!("scaled by {lowest} to {highest}"),
    };
    let ([from, to], [least, most]) = (
        target.periods_s.map(|period| significant(period, 3)),
        target.mean_over_target.map(|ratio| significant(ratio, 3)),
    );
    let caption = format!(
        "The target is {}, with {} {scaling}. From {from} to {to} s the mean is {least} to {most} times the target, before any scaling to the study's intensities.",
        target.name,
        counted(manifest.records.len(), "record")
    );
    page.figure(
        "target",
        Figure::new("The records against the target at 5 % damping").panels(panels).panel_size(400, 240),
        &caption,
    );
}
