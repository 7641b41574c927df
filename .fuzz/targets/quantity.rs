//! Text decoding, quantities, ratios and bar sizes.
#![no_main]

use pcframe_units::{Acceleration, Length, SteelArea, Stress, csv_text, decode_text, parse_ratio, plain_text};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text = decode_text(input);
    match text.parse::<Stress>() {
        Ok(stress) => assert_eq!(stress.to_string().parse(), Ok(stress)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    assert!(text.parse::<Length>().ok().is_none_or(|length| length.si().is_finite()));
    assert!(text.parse::<Acceleration>().ok().is_none_or(|acceleration| acceleration.si().is_finite()));
    assert!(parse_ratio(&text).ok().is_none_or(f64::is_finite));
    if let Err(error) = text.parse::<SteelArea>() {
        assert!(!error.to_string().is_empty());
    }
    assert_eq!(plain_text(&csv_text(&text)), text);
});
