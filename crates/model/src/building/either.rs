//! A building stands wherever a model does.

use super::designed::Building;
use crate::document::Document;
use crate::error::Error;
use crate::model::Model;
use crate::resolve::parts::Parts;

impl Model {
    /// Checks a model, or designs a building first; the design's warnings then lead the model's.
    pub fn from_model_or_building(document: &Document) -> Result<Self, Error> {
        if !Building::describes(document.value()) {
            return Self::from_document(document);
        }
        let building = Building::design(document)?;
        let mut model = building.model()?;
        let own = std::mem::replace(&mut model.parts.warnings, building.warnings);
        model.parts.warnings.extend(own.list().iter().cloned());
        Ok(model)
    }
}

impl Parts {
    /// The materials and sections of a model, or of a building's design.
    pub fn from_model_or_building(document: &Document) -> Result<Self, Error> {
        if Building::describes(document.value()) {
            Self::from_document(&Building::design(document)?.model)
        } else {
            Self::from_document(document)
        }
    }
}
