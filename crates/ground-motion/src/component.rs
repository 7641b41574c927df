//! The names of components: what networks and people call north, east and up.

pub(crate) fn simplified(label: &str) -> String {
    label.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The axis that a compass word, a KiK-net name such as UD2, or a SEED channel code such as HNE names.
pub(crate) fn direction(label: &str) -> Option<&'static str> {
    let name = simplified(label);
    match name.as_str() {
        "ns" | "sn" | "n" | "ns1" | "ns2" | "north" | "northsouth" | "南北" => Some("NS"),
        "ew" | "we" | "e" | "ew1" | "ew2" | "east" | "eastwest" | "東西" | "东西" => Some("EW"),
        "ud" | "ud1" | "ud2" | "up" | "upward" | "updown" | "z" | "vt" | "vrt" | "ver" | "vert" | "vertical"
        | "verticale" | "vertikal" | "上下" | "上下動" | "鉛直" | "竖向" | "垂直" => Some("UD"),
        // A small v heads a column of velocity.
        "v" if label.contains('V') => Some("UD"),
        _ if is_downward(label) => Some("UD"),
        _ => match name.as_bytes() {
            [band, sensor, axis] if b"hbescdfg".contains(band) && b"nlgh".contains(sensor) => {
                [(b'n', "NS"), (b'e', "EW"), (b'z', "UD")].iter().find(|known| known.0 == *axis).map(|known| known.1)
            }
            [band, sensor, b'z'] if band.is_ascii_alphabetic() && b"nlghp".contains(sensor) => Some("UD"),
            _ => None,
        },
    }
}

/// Whether a name says that positive values point down.
pub(crate) fn is_downward(label: &str) -> bool {
    matches!(simplified(label).as_str(), "down" | "dwn" | "dn" | "downward" | "downwards")
}

/// The degrees from north of a quadrant bearing such as S69E.
pub(crate) fn quadrant_bearing(label: &str) -> Option<f64> {
    let label = label.trim().to_ascii_uppercase();
    let angle: f64 = label.strip_prefix(['N', 'S'])?.strip_suffix(['E', 'W'])?.trim().parse().ok()?;
    let bearing = match (label.starts_with('N'), label.ends_with('E')) {
        (true, true) => angle,
        (false, true) => 180.0 - angle,
        (false, false) => 180.0 + angle,
        (true, false) => 360.0 - angle,
    };
    (0.0..=90.0).contains(&angle).then_some(bearing)
}

/// The axis nearest to a bearing, and the degrees between them. Bearings at right angles never share an axis.
pub(crate) fn nearest_axis(bearing: f64) -> (&'static str, f64) {
    let turned = (bearing + 45.0).rem_euclid(180.0);
    if turned > 0.0 && turned <= 90.0 {
        ("NS", (turned - 45.0).abs())
    } else {
        ("EW", (bearing.rem_euclid(180.0) - 90.0).abs())
    }
}
