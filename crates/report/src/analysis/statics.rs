//! The frame at rest.

use pcframe_model::{MemberKind, StaticCase, StaticsResult};

use super::cells::{fixed, kilo, percent, status_line};
use crate::table::Table;

/// Member forces, camber and reactions of each load case for the terminal. Prestress is left out where it does nothing.
pub fn statics_table(result: &StaticsResult) -> String {
    let stressed = result.prestress.members.iter().any(|member| member.camber_m != 0.0 || member.axial_n != 0.0);
    let cases = [
        ("Gravity, elastic", Some(&result.gravity)),
        ("Prestress, elastic: secondary forces and camber", Some(&result.prestress).filter(|_| stressed)),
        ("Initial state: gravity and prestress, with hinges and any P-delta", result.initial.as_ref()),
        ("Lateral loads, elastic", result.lateral.as_ref()),
    ];
    let mut parts =
        Vec::from_iter(cases.iter().filter_map(|(title, case)| Some(format!("{title}\n\n{}", tables((*case)?)))));
    parts.extend(
        result.cause.as_deref().map(|cause| format!("Initial state: {}\n", status_line(result.status, Some(cause)))),
    );
    parts.join("\n")
}

fn tables(case: &StaticCase) -> String {
    let titles =
        ["member", "N (kN)", "M start (kN m)", "M middle", "M end", "V start (kN)", "camber (mm)", "drift (%)"];
    let mut members = Table::new(titles);
    for member in &case.members {
        let [start, middle, end] = member.moments_n_m;
        let forces = [member.axial_n, start, middle, end, member.shears_n[0]].map(kilo);
        let shape = match member.member {
            MemberKind::Beam => [fixed(1e3 * member.camber_m, 2), String::new()],
            MemberKind::Column => [String::new(), percent(case.drifts[member.story - 1])],
        };
        let name = match member.story {
            0 => format!("foundation beam {}", member.position),
            story => format!("story {story} {} {}", member.member, member.position),
        };
        members.row([name].into_iter().chain(forces).chain(shape));
    }
    let mut reactions = Table::new(["reaction at column", "horizontal (kN)", "vertical (kN)", "moment (kN m)"]);
    for base in &case.reactions {
        let forces = [base.horizontal_n, base.vertical_n, base.moment_n_m].map(kilo);
        reactions.row([base.position.to_string()].into_iter().chain(forces));
    }
    let mut links = Table::new(["link", "force (kN)", "moment (kN m)"]);
    for link in &case.links {
        links.row(
            [link.link.clone()]
                .into_iter()
                .chain([link.force_n, link.moment_n_m].map(|own| own.map_or(String::new(), kilo))),
        );
    }
    format!("{members}\n{reactions}{}", if case.links.is_empty() { String::new() } else { format!("\n{links}") })
}
