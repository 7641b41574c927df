//! A target spectrum as a user asks for it.

use std::path::Path;

use pcframe_files::archive::split_path;
use pcframe_files::nearest;
use pcframe_units::{Acceleration, GRAVITY, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::spectrum::{Shape, Target};
use super::table;
use crate::error::{Fault, RecordError, figure};
use crate::limits;

const CODES: [&str; 3] = ["kokuji", "asce7", "ec8"];
/// S, TB and TC of grounds A to E, and TD, for each type of EN 1998-1 (tables 3.2 and 3.3).
const EUROCODE: [([[f64; 3]; 5], f64); 2] = [
    ([[1.0, 0.15, 0.4], [1.2, 0.15, 0.5], [1.15, 0.2, 0.6], [1.35, 0.2, 0.8], [1.4, 0.15, 0.5]], 2.0),
    ([[1.0, 0.05, 0.25], [1.35, 0.05, 0.25], [1.5, 0.1, 0.25], [1.8, 0.1, 0.3], [1.6, 0.05, 0.25]], 1.2),
];

/// The two levels of earthquake in Japan's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "EarthquakeLevel")]
#[non_exhaustive]
pub enum Level {
    /// Level 1, a fifth of the other; its waves last 60 s.
    Rare,
    /// Level 2; its waves last 120 s.
    #[serde(alias = "very_rare", alias = "very rare")]
    VeryRare,
}

/// A target spectrum at 5 % damping: a code's, or a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TargetRequest {
    /// kokuji (Japan), asce7, ec8, or the path of a table of period and Sa.
    pub spectrum: String,
    /// For kokuji.
    pub level: Option<Level>,
    /// For kokuji: the soil class, 1 to 3. Without it the spectrum is that of the engineering bedrock.
    pub soil: Option<u8>,
    /// For kokuji: the zone factor Z. Default 1.
    pub zone: Option<f64>,
    /// For asce7: the plateau.
    pub sds: Option<Acceleration>,
    /// For asce7: the value at 1 s.
    pub sd1: Option<Acceleration>,
    /// For asce7: the long-period transition. Default 8 s.
    pub tl: Option<Time>,
    /// For ec8: the design ground acceleration on ground A.
    pub ag: Option<Acceleration>,
    /// For ec8: the ground type, A to E.
    pub ground: Option<String>,
    /// For ec8: the type of spectrum, 1 or 2. Default 1.
    #[serde(rename = "type")]
    pub kind: Option<u8>,
    /// For a table whose heading does not state the unit of Sa.
    pub unit: Option<String>,
}

impl TargetRequest {
    /// A request for a code's spectrum or a table, with no options.
    pub fn new(spectrum: &str) -> Self {
        Self { spectrum: spectrum.to_owned(), ..Self::default() }
    }

    /// Checks the options, or reads the table. A relative path starts in `folder`.
    pub fn load(&self, folder: &Path) -> Result<Target, RecordError> {
        let code = match self.spectrum.to_lowercase().replace([' ', '-', '_'], "").as_str() {
            "kokuji" | "japan" | "告示" => "kokuji",
            "asce7" | "asce716" => "asce7",
            "ec8" | "eurocode8" | "en1998" => "ec8",
            _ => "a table",
        };
        let given = [
            ("level", self.level.is_some(), "kokuji"),
            ("soil", self.soil.is_some(), "kokuji"),
            ("zone", self.zone.is_some(), "kokuji"),
            ("sds", self.sds.is_some(), "asce7"),
            ("sd1", self.sd1.is_some(), "asce7"),
            ("tl", self.tl.is_some(), "asce7"),
            ("ag", self.ag.is_some(), "ec8"),
            ("ground", self.ground.is_some(), "ec8"),
            ("type", self.kind.is_some(), "ec8"),
            ("unit", self.unit.is_some(), "a table"),
        ];
        let path = folder.join(&self.spectrum);
        let path = if path.exists() { path } else { folder.join(self.spectrum.replace('\\', "/")) };
        let target = match (code, given.into_iter().find(|(_, is_given, owner)| *is_given && *owner != code)) {
            ("a table", _) if !path.exists() && split_path(&path).is_none() => {
                let cure = nearest(&self.spectrum, CODES).map_or(CODES.join(", "), |code| code.to_owned());
                Err(Fault::option("a target", format!("{cure}, or a file of periods and Sa; there is no such file"))
                    .into())
            }
            (_, Some((key, _, owner))) => {
                Err(Fault::option(key, format!("left out, as it is only for {owner}")).into())
            }
            ("kokuji", _) => self.japan().map_err(RecordError::from),
            ("asce7", _) => self.asce().map_err(RecordError::from),
            ("ec8", _) => self.eurocode().map_err(RecordError::from),
            _ => table::read(&path, self.unit.as_deref()),
        };
        target.map_err(|error| error.within(&self.spectrum))
    }

    fn japan(&self) -> Result<Target, Fault> {
        let (level, share) = match self.level.ok_or(Fault::option("level", "given for kokuji: rare or very-rare"))? {
            Level::Rare => ("rare", 0.2),
            Level::VeryRare => ("very-rare", 1.0),
        };
        let zone = self.zone.unwrap_or(1.0);
        if !(0.1..=3.0).contains(&zone) {
            return Err(Fault::option("zone", "a factor from 0.1 to 3; the code's are 0.7 to 1"));
        }
        let site = match self.soil {
            None => "bedrock".to_owned(),
            Some(soil @ 1..=3) => format!("soil {soil}"),
            Some(_) => return Err(Fault::option("soil", "1, 2 or 3, or left out for the bedrock")),
        };
        let name = format!("kokuji {level} {site}{}", if zone == 1.0 { String::new() } else { format!(" Z {zone}") });
        Ok(Target { name, shape: Shape::Japan { factor: share * zone, soil: self.soil } })
    }

    fn asce(&self) -> Result<Target, Fault> {
        let (sds, sd1) = (acceleration("sds", self.sds)?, acceleration("sd1", self.sd1)?);
        let (corner, long) = (sd1 / sds, self.tl.map_or(8.0, Time::si));
        if !(corner..=100.0).contains(&long) {
            return Err(Fault::option("tl", format!("from sd1/sds = {} s to 100 s", figure(corner))));
        }
        let name =
            format!("asce7 SDS {} g SD1 {} g TL {} s", figure(sds / GRAVITY), figure(sd1 / GRAVITY), figure(long));
        Ok(Target { name, shape: Shape::Plateau { plateau: sds, corners: [0.2 * corner, corner, long] } })
    }

    fn eurocode(&self) -> Result<Target, Fault> {
        let (ag, kind) = (acceleration("ag", self.ag)?, self.kind.unwrap_or(1));
        let (grounds, td) = EUROCODE.get(usize::from(kind).wrapping_sub(1)).ok_or(Fault::option("type", "1 or 2"))?;
        let ground = self.ground.as_deref().unwrap_or_default().trim().to_uppercase();
        let row = ["A", "B", "C", "D", "E"].iter().position(|known| *known == ground);
        let [soil, tb, tc] = grounds[row.ok_or(Fault::option("ground", "given for ec8: A, B, C, D or E"))?];
        let name = format!("ec8 type {kind} ground {ground} ag {} g", figure(ag / GRAVITY));
        Ok(Target { name, shape: Shape::Plateau { plateau: 2.5 * ag * soil, corners: [tb, tc, *td] } })
    }
}

fn acceleration(key: &'static str, given: Option<Acceleration>) -> Result<f64, Fault> {
    let value = given.map(Acceleration::si).filter(|value| (1e-4..=limits::WARNING_PEAK).contains(value));
    value.ok_or(Fault::option(key, "given, above zero and at most 5 g, such as \"0.5 g\""))
}
