//! The keys of the concrete laws.

use pcframe_files::{Code, Diagnostic, Warnings, Within};
use pcframe_material::{Hoops, KentPark, Mander, Material, MaterialError, Nakatsuka};
use pcframe_units::{Length, Ratio, Stress};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::check::{of_material, positive, ratio, warn_unless_usual};

fn with_cracks(
    concrete: Material,
    ft: Option<Stress>,
    eps_t: Option<Ratio>,
    wedging: Option<f64>,
) -> Result<Material, Diagnostic> {
    let concrete = wedging
        .filter(|&wedging| wedging != 0.0)
        .map_or(Ok(concrete), |wedging| concrete.with_wedging(wedging))
        .map_err(of_material)?;
    match (ft, eps_t) {
        (Some(ft), _) => Ok(concrete.with_tension(ft.si(), eps_t.map(|strain| strain.0)).map_err(of_material)?),
        (None, None) => Ok(concrete),
        (None, Some(_)) => Err(Diagnostic::new("eps_t needs a tensile strength; add \"ft\"").within("eps_t")),
    }
}

/// Concrete: a parabola to the peak, a straight fall, then flat. Compression is positive here.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct KentParkKeys {
    /// The peak stress.
    pub fc: Stress,
    /// The strain at the peak. Default 0.002.
    pub eps0: Option<Ratio>,
    /// The residual stress. Default 0.2 fc.
    pub fcu: Option<Stress>,
    /// The strain at which the residual stress is reached. Default 3 eps0.
    pub epscu: Option<Ratio>,
    /// The tensile strength. Default: no tension.
    pub ft: Option<Stress>,
    /// The tensile strain at which a crack carries nothing. Default ten times the cracking strain.
    pub eps_t: Option<Ratio>,
    /// How far ahead of its foot a crushed fibre starts to reload, in permanent strains. Default 0; not with ft.
    pub wedging: Option<f64>,
}

impl KentParkKeys {
    pub fn build(&mut self, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
        let (fc, eps0) = (positive(self.fc.si(), "fc")?, ratio(&mut self.eps0, 0.002));
        let fcu = self.fcu.get_or_insert(Stress::from_si(fc / 5.0)).si();
        let law = KentPark::new(fc, eps0, fcu, ratio(&mut self.epscu, 3.0 * eps0)).map_err(of_material)?;
        warn_unless_usual(warnings, "fc", self.fc, 5.0..=200.0);
        with_cracks(law.into(), self.ft, self.eps_t, self.wedging)
    }
}

/// A concrete whose curve follows from its strength and its hoops.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ConfinableKeys {
    /// The strength of the plain concrete.
    fc: Stress,
    /// Confinement stated directly, for a material that serves as a section's `core`.
    confinement: Option<Confinement>,
    /// The tensile strength. Default: no tension.
    pub ft: Option<Stress>,
    /// The tensile strain at which a crack carries nothing. Default ten times the cracking strain.
    eps_t: Option<Ratio>,
    /// How far ahead of its foot a crushed fibre starts to reload, in permanent strains. Default 0; not with ft.
    pub wedging: Option<f64>,
}

/// The hoops around a core.
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Confinement {
    /// The area of all legs in one direction, over pitch times core width.
    ratio: Ratio,
    /// The yield stress of the hoops.
    fy: Stress,
    /// The spacing of the hoops.
    pitch: Length,
    /// The smaller side of the core, to the outside of the hoops.
    core_width: Length,
    /// The cross-ties in one direction. Default 0.
    #[serde(default)]
    cross_ties: u32,
    /// Whether the hoops are circular. Default false.
    #[serde(default)]
    circular: bool,
}

impl Confinement {
    fn hoops(&self) -> Result<Hoops, Diagnostic> {
        Ok(Hoops {
            ratio: self.ratio.0,
            yield_stress: self.fy.si(),
            pitch_ratio: positive(self.pitch.si(), "pitch")? / positive(self.core_width.si(), "core_width")?,
            cross_ties: (!self.circular).then_some(self.cross_ties),
        })
    }
}

/// Makes a law from the plain strength and the hoops, if any.
pub(crate) type Confinable = fn(f64, Option<&Hoops>, &mut Warnings) -> Result<Material, MaterialError>;

pub(crate) fn nakatsuka(fc: f64, hoops: Option<&Hoops>, warnings: &mut Warnings) -> Result<Material, MaterialError> {
    let law = hoops.map_or_else(|| Nakatsuka::plain(fc), |hoops| Nakatsuka::confined(fc, hoops))?;
    if !law.in_range() {
        warnings.add(
            Code::OutsideRange,
            "nakatsuka was fitted to fc from 15 to 120 MPa and hoops of up to 1300 MPa; this lies outside",
        );
    }
    if hoops.is_none() && fc > 40e6 {
        warnings.add(Code::OutsideRange, format_args!(
            "nakatsuka falls too steeply for fc of {:.0} MPa, and crushes tested columns of 45 MPa at drifts that they \
             survived; above 40 MPa take the law mander (in a building file, \"concrete_law\" in \"materials\")",
            fc / 1e6
        ));
    }
    Ok(law.into())
}

pub(crate) fn mander(fc: f64, hoops: Option<&Hoops>, _: &mut Warnings) -> Result<Material, MaterialError> {
    hoops.map_or_else(|| Mander::plain(fc), |hoops| Mander::confined(fc, hoops)).map(Material::from)
}

impl ConfinableKeys {
    /// The hoops of a stated `confinement`, and the width of their core.
    pub fn stated_hoops(&self) -> Option<(Hoops, f64)> {
        let confinement = self.confinement.as_ref()?;
        Some((confinement.hoops().ok()?, confinement.core_width.si()))
    }

    pub fn build(&self, law: Confinable, warnings: &mut Warnings) -> Result<Material, Diagnostic> {
        let plain =
            with_cracks(law(self.fc.si(), None, warnings).map_err(of_material)?, self.ft, self.eps_t, self.wedging)?;
        let Some(confinement) = &self.confinement else { return Ok(plain) };
        confinement.hoops().and_then(|hoops| self.confined(law, &hoops, "ratio", warnings)).within("confinement")
    }

    /// This concrete inside `hoops`. `amount` is the key to blame for too many of them.
    pub fn confined(
        &self,
        law: Confinable,
        hoops: &Hoops,
        amount: &str,
        warnings: &mut Warnings,
    ) -> Result<Material, Diagnostic> {
        let place = |error: &MaterialError| if error.parameter == "hoops" { amount } else { error.parameter };
        let core = law(self.fc.si(), Some(hoops), warnings);
        with_cracks(
            core.map_err(|error| Diagnostic::new(&error).within(place(&error)))?,
            self.ft,
            self.eps_t,
            self.wedging,
        )
    }
}
