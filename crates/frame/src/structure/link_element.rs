//! A link in terms of the frame's degrees of freedom.

use super::element::Element;
use super::layout::Layout;
use super::numbering::Numbering;
use super::story::Story;
use super::systems::{Link, LinkLaw, Systems};

/// The most terms of a link.
pub(crate) const TERMS: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct LinkElement {
    pub link: Link,
    /// All different, but for spare terms, which are the ground's and have no factor.
    pub dofs: [usize; TERMS],
    pub factors: [f64; TERMS],
    /// The stories that it crosses, each with the share of its force that is their shear.
    pub shears: Vec<(usize, f64)>,
    /// For the tilt of a tendon in a duct, the tendon whose force multiplies the law.
    pub tendon: Option<usize>,
}

impl LinkElement {
    fn new(link: Link, tendon: Option<usize>, layout: &Layout, numbering: &Numbering, stories: &[Story]) -> Self {
        let (mut dofs, mut factors) = ([numbering.count; TERMS], [0.0; TERMS]);
        for (index, &(joint, direction, factor)) in link.terms.iter().enumerate() {
            let dof = numbering.dofs[joint][direction];
            if dof < numbering.count {
                let slot = dofs.iter().position(|&own| own == dof).unwrap_or(index);
                (dofs[slot], factors[slot]) = (dof, factors[slot] + factor);
            }
        }
        let shear = |story: &Story| {
            let above =
                link.terms.iter().filter(|term| term.1 == 0 && layout.joints[term.0].position[1] >= story.level);
            above.map(|term| term.2).sum::<f64>()
        };
        let shears = stories.iter().map(shear).enumerate().filter(|(_, share)| *share != 0.0).collect();
        Self { link, dofs, factors, shears, tendon }
    }

    pub fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        self.dofs.into_iter().zip(self.factors)
    }

    pub fn deformation(&self, displacement: &[f64]) -> f64 {
        self.terms().map(|(dof, factor)| factor * displacement[dof]).sum()
    }
}

/// The links of `systems` in their order, then the tilts of the tendons in ducts.
pub(super) fn link_elements(
    systems: &Systems,
    layout: &Layout,
    elements: &[Element],
    numbering: &Numbering,
    stories: &[Story],
) -> Vec<LinkElement> {
    let element = |link, tendon| LinkElement::new(link, tendon, layout, numbering, stories);
    let mut all: Vec<LinkElement> = systems.links.iter().map(|link| element(link.clone(), None)).collect();
    for (index, link) in systems.links.iter().enumerate() {
        let LinkLaw::Tendon(tendon) = &link.law else { continue };
        for &column in &tendon.ducts {
            let [foot, head] = layout.members[column].joints;
            for ([_, sway, first, second], factor) in elements[column].tilts(&layout.members[column]) {
                let terms = vec![(foot, 0, -sway), (head, 0, sway), (foot, 2, first), (head, 2, second)];
                all.push(element(Link::new(&link.name, terms, LinkLaw::Leaning(-factor)), Some(index)));
            }
        }
    }
    all
}
