//! Hashes of inputs.

use serde::Serialize;
use sha2::{Digest, Sha256};

/// The first half of the SHA-256 of everything that decides a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key(pub u128);

impl Key {
    pub(crate) fn of(inputs: &impl Serialize) -> Self {
        let digest = Sha256::digest(to_json(inputs));
        Self(u128::from_be_bytes(std::array::from_fn(|byte| digest[byte])))
    }
}

impl Serialize for Key {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u128(self.0)
    }
}

/// The SHA-256 of a value's JSON, in hexadecimal.
pub(crate) fn hash(value: &impl Serialize) -> String {
    format!("{:x}", Sha256::digest(to_json(value)))
}

pub(crate) fn to_json(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("the maps of a study have text keys")
}
