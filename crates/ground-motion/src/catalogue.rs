//! Records known by name: those built in, and those that users must download themselves.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use pcframe_files::nearest;
use serde::{Deserialize, Serialize};

use crate::error::Fault;

const P695_SET: &str = "p695_far_field";

/// Name, file, title and peak acceleration in m/s².
type Row = (&'static str, &'static str, &'static str, f64);

const EL_CENTRO: [Row; 4] = [
    ("el_centro_ns", "RSN6_IMPVALL.I_I-ELC180.AT2", "Imperial Valley 1940, El Centro, NS (180)", 2.75366),
    ("el_centro_ew", "RSN6_IMPVALL.I_I-ELC270.AT2", "Imperial Valley 1940, El Centro, EW (270)", 2.06668),
    ("el_centro_ud", "RSN6_IMPVALL.I_I-ELC-UP.AT2", "Imperial Valley 1940, El Centro, UD", 1.74692),
    ("el_centro_chopra", "elcentro_chopra.csv", "Imperial Valley 1940, El Centro, NS in Chopra's table", 3.12656),
];

/// With their PEER record sequence numbers.
pub(crate) const DOWNLOADS: [(Row, u32); 6] = [
    (("taft_ew", "RSN15_KERN_TAF111.AT2", "Kern County 1952, Taft, EW (S69E)", 1.768), 15),
    (("taft_ns", "RSN15_KERN_TAF021.AT2", "Kern County 1952, Taft, NS (N21E)", 1.55813), 15),
    (("taft_ud", "RSN15_KERN_TAF-UP.AT2", "Kern County 1952, Taft, UD", 1.08663), 15),
    (("jma_kobe_ew", "RSN1106_KOBE_KJM090.AT2", "Kobe 1995, JMA Kobe, EW (090)", 6.17482), 1106),
    (("jma_kobe_ns", "RSN1106_KOBE_KJM000.AT2", "Kobe 1995, JMA Kobe, NS (000)", 8.18099), 1106),
    (("jma_kobe_ud", "RSN1106_KOBE_KJM-UP.AT2", "Kobe 1995, JMA Kobe, UD", 3.32359), 1106),
];

/// Readable names for the Kobe records of the P695 set.
const KOBE: [(&str, &str); 4] = [
    ("kobe_nishi_akashi_ns", "p695_07a"),
    ("kobe_nishi_akashi_ew", "p695_07b"),
    ("kobe_shin_osaka_ns", "p695_08a"),
    ("kobe_shin_osaka_ew", "p695_08b"),
];

/// A record that can be asked for by name.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CatalogueEntry {
    /// What to ask for.
    pub name: String,
    /// Event, station and component.
    pub title: String,
    /// The file that holds it.
    pub file: String,
    /// Peak ground acceleration.
    pub pga_m_s2: f64,
    /// Whether it is built in; if not, the user downloads `file`.
    pub built_in: bool,
    /// The named set that includes it.
    pub set: Option<&'static str>,
    /// Its factor in FEMA P695 (2009), table A-4D.
    pub p695_normalization: Option<f64>,
    /// The step of a file that has no header.
    #[serde(skip)]
    pub(crate) dt: Option<f64>,
}

/// Every record known by name.
pub fn catalogue() -> &'static [CatalogueEntry] {
    static ENTRIES: LazyLock<Vec<CatalogueEntry>> = LazyLock::new(|| {
        let p695 = p695();
        let kobe = KOBE.iter().filter_map(|(name, member)| {
            let member = p695.iter().find(|entry| entry.name == *member)?;
            Some(CatalogueEntry { name: (*name).to_owned(), set: None, ..member.clone() })
        });
        let named =
            EL_CENTRO.map(|row| entry(row, true)).into_iter().chain(DOWNLOADS.map(|(row, _)| entry(row, false)));
        named.chain(kobe).chain(p695.iter().cloned()).collect()
    });
    &ENTRIES
}

fn entry((name, file, title, pga_m_s2): Row, built_in: bool) -> CatalogueEntry {
    let [name, file, title] = [name, file, title].map(str::to_owned);
    CatalogueEntry { name, title, file, pga_m_s2, built_in, set: None, p695_normalization: None, dt: None }
}

fn p695() -> Vec<CatalogueEntry> {
    #[derive(Deserialize)]
    struct IndexRow {
        file: String,
        event: String,
        station: String,
        component: String,
        dt: f64,
        pga_m_s2: f64,
        p695_normalization: f64,
    }
    let index = pcframe_records::text("p695/index.csv").unwrap_or_default();
    let rows = csv::Reader::from_reader(index.as_bytes()).into_deserialize::<IndexRow>().flatten();
    rows.map(|row| CatalogueEntry {
        name: format!("p695_{}", row.file.split('_').next().unwrap_or_default()),
        title: format!("{}, {}, {}", row.event, row.station, row.component.rsplit('/').next().unwrap_or_default()),
        file: format!("p695/{}", row.file),
        pga_m_s2: row.pga_m_s2,
        built_in: true,
        set: Some(P695_SET),
        p695_normalization: Some(row.p695_normalization),
        dt: Some(row.dt),
    })
    .collect()
}

pub(crate) fn find(name: &str) -> Option<&'static CatalogueEntry> {
    catalogue().iter().find(|entry| entry.name.eq_ignore_ascii_case(name.trim()))
}

pub(crate) fn set(name: &str) -> Option<Vec<String>> {
    let members = catalogue().iter().filter(|entry| entry.set.is_some_and(|set| set.eq_ignore_ascii_case(name.trim())));
    Some(members.map(|entry| entry.name.clone()).collect::<Vec<_>>()).filter(|members| !members.is_empty())
}

/// The fault of a name that is neither a file nor one record of the catalogue.
pub(crate) fn why_unknown(name: &str) -> Fault {
    if let Some(members) = set(name) {
        return Fault::SetForOne { count: members.len(), first: members[0].clone() };
    }
    let cure = match nearest(name, catalogue().iter().map(|entry| entry.name.as_str()).chain([P695_SET])) {
        Some(known) => format!("did you mean \"{known}\"?"),
        None => "check the path, or see the names with `pcframe record --list`".to_owned(),
    };
    Fault::NotFound { cure }
}

impl CatalogueEntry {
    /// Where the file of a record that is not built in was found: in a folder of `PCFRAME_RECORDS`, or in a
    /// `ground_motions` folder in the working directory, in `folder` or above it.
    pub fn locate(&self, folder: &Path) -> Option<PathBuf> {
        let listed = env::var_os("PCFRAME_RECORDS").unwrap_or_default();
        let folder = folder.join(".").canonicalize().unwrap_or_default();
        let nearby = std::iter::once(Path::new(".")).chain(folder.ancestors()).map(|base| base.join("ground_motions"));
        let mut files =
            env::split_paths(&listed).chain(nearby).filter_map(|folder| fs::read_dir(folder).ok()).flatten();
        files
            .find_map(|file| file.ok().filter(|file| file.file_name().eq_ignore_ascii_case(&self.file)))
            .map(|file| file.path())
    }
}
