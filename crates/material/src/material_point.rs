//! One fibre of any law, driven by strain.

use crate::law::{Law, LawUser, Response};
use crate::registry::Material;

/// A material with its history. `MaterialPoint` and `Specimen` are two names for it.
pub struct Specimen(Box<dyn Loaded>);
pub use Specimen as MaterialPoint;

impl MaterialPoint {
    /// An unloaded point of `material`.
    pub fn new(material: &Material) -> Self {
        material.in_lanes(0.0, &|_| None, Unloaded)
    }

    /// The response at `strain`, which leaves the history as it is.
    pub fn respond(&self, strain: f64) -> Response {
        self.0.respond(strain)
    }

    /// Moves to `strain` for good.
    pub fn load(&mut self, strain: f64) -> Response {
        self.0.load(strain)
    }
}

trait Loaded: Send + Sync {
    fn respond(&self, strain: f64) -> Response;
    fn load(&mut self, strain: f64) -> Response;
}

impl<L: Law<f64>> Loaded for (L, L::State) {
    fn respond(&self, strain: f64) -> Response {
        self.0.respond(&self.1, strain)
    }

    fn load(&mut self, strain: f64) -> Response {
        let response = self.0.respond(&self.1, strain);
        self.0.commit(&mut self.1, strain, response.stress);
        response
    }
}

struct Unloaded;

impl LawUser<f64> for Unloaded {
    type Output = MaterialPoint;

    fn with<L: Law<f64>>(self, law: L) -> MaterialPoint {
        Specimen(Box::new((law, law.at_rest())))
    }
}

impl Material {
    /// The strain at which steel first reaches `stress`: `stress/E` wherever its law is still linear.
    #[doc(hidden)]
    pub fn strain_at(&self, stress: f64) -> f64 {
        let steel = MaterialPoint::new(self);
        let mut strain = stress / self.properties().modulus;
        for _ in 0..50 {
            let response = steel.respond(strain);
            if (stress - response.stress).abs() <= 1e-13 * stress || response.tangent <= 0.0 {
                break;
            }
            strain += (stress - response.stress) / response.tangent;
        }
        strain
    }
}
