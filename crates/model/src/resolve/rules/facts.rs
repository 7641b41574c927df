//! What the rules need to know of a section in its member.

use std::f64::consts::FRAC_PI_4;

use pcframe_fiber_section::{FiberSection, Fibers};
use pcframe_files::{Code, Warnings};

use crate::resolve::part::{Part, Ties};
use crate::resolve::parts::Parts;

pub(super) const MPA: f64 = 1e6;

/// How a member is loaded and held.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// From the permanent loads.
    pub compression: f64,
    /// From a hinge to the point of zero moment.
    pub shear_span: f64,
    pub gravity_shear: f64,
}

/// A reinforced section in its setting. Values are SI.
pub(super) struct Facts<'a> {
    pub name: &'a str,
    pub fibers: &'a FiberSection,
    part: &'a Part,
    pub setting: Setting,
    pub depth: f64,
    pub circular: bool,
    /// The width and the area that resist shear.
    pub width: f64,
    pub web_area: f64,
    pub fc: f64,
    /// Compression and prestress over the area times `fc`.
    pub axial_ratio: f64,
    /// The area of the bars over that of the section, and their mean yield stress; zero without bars.
    pub bar_ratio: f64,
    pub fy: f64,
}

impl<'a> Facts<'a> {
    /// `None` for a section that is only elastic.
    pub fn new(parts: &'a Parts, name: &'a str, setting: Setting) -> Option<Self> {
        let part = &parts.sections[name];
        let fibers = part.fibers.as_deref()?;
        let (section, outline) = (fibers.section(), &fibers.section().outline);
        let (depth, width, circular) = (outline.depth(), outline.web_width(), outline.diameter().is_some());
        let (area, fc) = (outline.area(), section.concrete.properties().strength);
        let bars: f64 = section.bars.iter().map(|bar| bar.area).sum();
        let force: f64 = section.bars.iter().map(|bar| bar.area * bar.material.properties().strength).sum();
        Some(Self {
            name,
            fibers,
            part,
            setting,
            depth,
            circular,
            width,
            web_area: width * depth * if circular { FRAC_PI_4 } else { 1.0 },
            fc,
            axial_ratio: (setting.compression + section.prestress().axial) / (area * fc),
            bar_ratio: bars / area,
            fy: if bars > 0.0 { force / bars } else { 0.0 },
        })
    }

    /// The axial ratio, held within the range of the tests.
    pub fn axial(&self) -> f64 {
        self.axial_ratio.clamp(0.0, 0.9)
    }

    /// The shear span over the depth, held within the range of the tests.
    pub fn slenderness(&self) -> f64 {
        (self.setting.shear_span / self.depth).clamp(1.0, 10.0)
    }

    /// Zero without bars.
    pub fn bar_diameter(&self, warnings: &mut Warnings) -> f64 {
        self.part.bar_diameter.or((self.bar_ratio == 0.0).then_some(0.0)).unwrap_or_else(|| {
            warnings.add_shared(
                Code::Assumed,
                ["section", self.name],
                "bars of unknown size are assumed to be a 25th of the depth thick, from 10 to 32 mm; write them as in \
                 \"4-D25\", or give their \"diameter\" (in a building, materials.bar_diameter)",
            );
            (self.depth / 25.0).clamp(0.01, 0.032)
        })
    }

    /// Its hoops, if they are given.
    pub fn given_ties(&self) -> Option<Ties> {
        self.part.ties
    }

    /// Its hoops, or else about the median of the tests.
    pub fn ties(&self, warnings: &mut Warnings) -> Ties {
        self.part.ties.unwrap_or_else(|| {
            warnings.add_shared(Code::Assumed, ["section", self.name], 
                "hinges with no hoops given are assumed not to fail in shear, and otherwise to fail as with 0.6 % of hoops of 400 MPa \
                 at 100 mm; give the \"hoops\"",
            );
            Ties {
                area_per_length: 0.006 * self.width,
                fy: 400.0 * MPA,
                pitch: 0.1,
                core_width: 0.85 * self.width.min(self.depth),
            }
        })
    }

    /// The sizes of the negative and the positive moment soon after yield: the largest at three curvatures up to 0.01
    /// over the depth. Zero where the section cannot carry its axial force there.
    pub fn strengths(&self) -> [f64; 2] {
        let mut fibers = Fibers::new(self.fibers);
        [-1.0, 1.0].map(|sign| {
            let (mut strain, mut most) = (0.0, 0.0_f64);
            for bending in [0.004, 0.007, 0.01] {
                let Some(state) = fibers.balance(-self.setting.compression, sign * bending / self.depth, strain) else {
                    break;
                };
                (strain, most) = (state.at.axial_strain, most.max(sign * state.response.forces.moment));
            }
            most
        })
    }
}
