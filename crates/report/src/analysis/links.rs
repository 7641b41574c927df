//! The links of a run or a pushover as tables.

use pcframe_model::{LinkKind, LinkResult};

use super::cells::{fixed, kilo};
use crate::table::Table;

/// A table has at most this many rows, those with the largest deformation; `links.csv` has them all.
const MOST_ROWS: usize = 30;

/// The devices, then the unbonded tendons, each with its title, as far as the frame has any.
pub(crate) fn link_tables(links: &[LinkResult]) -> Vec<(&'static str, Table)> {
    let shown = |wanted: fn(&LinkResult) -> bool| {
        let mut places = Vec::from_iter((0..links.len()).filter(|&place| wanted(&links[place])));
        let size = |place: &usize| links[*place].deformation_peak_m.unwrap_or_default();
        places.sort_by(|a, b| size(b).total_cmp(&size(a)));
        places.truncate(MOST_ROWS);
        places.sort_unstable();
        places.into_iter().map(|place| &links[place])
    };
    let mut tables = Vec::new();
    let mut devices = Table::new(["device", "type", "peak force", "peak deformation", "energy (kJ)"]);
    for link in shown(is_device) {
        let force = link.force_peak_n.map(|force| kilo(force) + " kN");
        let force = force.or(link.moment_peak_n_m.map(|moment| kilo(moment) + " kN m"));
        let deformation = link.deformation_peak_m.map(|size| fixed(1e3 * size, 1) + " mm");
        let deformation = deformation.or(link.rotation_peak_rad.map(|size| fixed(size, 4) + " rad"));
        let texts = [link.device.clone(), force, deformation].map(Option::unwrap_or_default);
        devices.row([link.link.clone()].into_iter().chain(texts).chain([fixed(1e-3 * link.energy_j, 1)]));
    }
    tables.extend(links.iter().any(is_device).then_some(("Devices", devices)));
    let mut tendons = Table::new(["tendon", "force at first (kN)", "peak (kN)", "last (kN)", "peak stress (MPa)"]);
    for link in shown(is_tendon) {
        let forces =
            [link.force_initial_n, link.force_peak_n, link.force_end_n].map(|own| kilo(own.unwrap_or_default()));
        let stress = fixed(1e-6 * link.tendon_stress_peak_pa.unwrap_or_default(), 0);
        tendons.row([link.link.clone()].into_iter().chain(forces).chain([stress]));
    }
    tables.extend(links.iter().any(is_tendon).then_some(("Unbonded tendons", tendons)));
    tables
}

pub(crate) fn is_device(link: &LinkResult) -> bool {
    link.device.is_some()
}

pub(crate) fn is_tendon(link: &LinkResult) -> bool {
    matches!(link.kind, LinkKind::FloorTendon | LinkKind::ColumnTendon)
}
