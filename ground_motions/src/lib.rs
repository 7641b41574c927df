//! The files of this folder as text, so that an installed pcframe needs none beside it. `README.md` has the credits.

macro_rules! files {
    ($($path:literal,)*) => {
        &[$(($path, include_str!(concat!("../", $path)))),*]
    };
}

static FILES: &[(&str, &str)] = files![
    "RSN6_IMPVALL.I_I-ELC-UP.AT2",
    "RSN6_IMPVALL.I_I-ELC180.AT2",
    "RSN6_IMPVALL.I_I-ELC270.AT2",
    "elcentro_chopra.csv",
    "p695/01a_NORTHR_MUL009.txt",
    "p695/01b_NORTHR_MUL279.txt",
    "p695/02a_NORTHR_LOS000.txt",
    "p695/02b_NORTHR_LOS270.txt",
    "p695/03a_DUZCE_BOL000.txt",
    "p695/03b_DUZCE_BOL090.txt",
    "p695/04a_HECTOR_HEC000.txt",
    "p695/04b_HECTOR_HEC090.txt",
    "p695/05a_IMPVALL_H-DLT262.txt",
    "p695/05b_IMPVALL_H-DLT352.txt",
    "p695/06a_IMPVALL_H-E11140.txt",
    "p695/06b_IMPVALL_H-E11230.txt",
    "p695/07a_KOBE_NIS000.txt",
    "p695/07b_KOBE_NIS090.txt",
    "p695/08a_KOBE_SHI000.txt",
    "p695/08b_KOBE_SHI090.txt",
    "p695/09a_KOCAELI_DZC180.txt",
    "p695/09b_KOCAELI_DZC270.txt",
    "p695/10a_KOCAELI_ARC000.txt",
    "p695/10b_KOCAELI_ARC090.txt",
    "p695/11a_LANDERS_YER270.txt",
    "p695/11b_LANDERS_YER360.txt",
    "p695/12a_LANDERS_CLW-LN.txt",
    "p695/12b_LANDERS_CLW-TR.txt",
    "p695/13a_LOMAP_CAP000.txt",
    "p695/13b_LOMAP_CAP090.txt",
    "p695/14a_LOMAP_G03000.txt",
    "p695/14b_LOMAP_G03090.txt",
    "p695/15a_MANJIL_ABBAR--L.txt",
    "p695/15b_MANJIL_ABBAR--T.txt",
    "p695/16a_SUPERST_B-ICC000.txt",
    "p695/16b_SUPERST_B-ICC090.txt",
    "p695/17a_SUPERST_B-POE270.txt",
    "p695/17b_SUPERST_B-POE360.txt",
    "p695/18a_CAPEMEND_RIO270.txt",
    "p695/18b_CAPEMEND_RIO360.txt",
    "p695/19a_CHICHI_CHY101-E.txt",
    "p695/19b_CHICHI_CHY101-N.txt",
    "p695/20a_CHICHI_TCU045-E.txt",
    "p695/20b_CHICHI_TCU045-N.txt",
    "p695/21a_SFERN_PEL090.txt",
    "p695/21b_SFERN_PEL180.txt",
    "p695/22a_FRIULI_A-TMZ000.txt",
    "p695/22b_FRIULI_A-TMZ270.txt",
    "p695/index.csv",
];

/// The text of a shipped file, by its path in this folder.
pub fn text(path: &str) -> Option<&'static str> {
    FILES.iter().find(|(shipped, _)| *shipped == path).map(|(_, text)| *text)
}
