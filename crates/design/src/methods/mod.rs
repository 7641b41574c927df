//! The methods, one source chapter a file. A new method is a `Method` constant and a line in `ALL`.

mod beam_moment;
mod code_rules;
mod column_moment;
mod contact_pressure;
mod fip_ceb;
mod fip_charts;
mod hoops;
mod inputs;
mod limit_design;
mod ratios;
mod rc_stages;

use crate::calc::method::Method;

const ALL: &[Method] = &[
    hoops::COLUMN,
    hoops::BEAM,
    code_rules::NEW_RC,
    code_rules::NZS_3101,
    code_rules::AIJ_PITCH,
    code_rules::PC_RANK,
    column_moment::METHOD,
    beam_moment::METHOD,
    fip_ceb::MOMENT,
    fip_ceb::STEEL,
    fip_charts::METHOD,
    rc_stages::STAGES,
    rc_stages::BALANCED,
    limit_design::PLASTIC_MOMENT,
    limit_design::WHITNEY,
    limit_design::BONDED_PC,
    limit_design::PORTAL,
    contact_pressure::METHOD,
];

impl Method {
    /// Every method.
    pub fn all() -> &'static [Method] {
        ALL
    }

    /// The method with this name.
    pub fn named(name: &str) -> Option<&'static Method> {
        Self::all().iter().find(|method| method.name == name)
    }
}
