//! A user's table of period and Sa.
#![no_main]

use pcframe_ground_motion::TargetRequest;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (folder, name) = (std::env::temp_dir(), format!("pcframe-fuzz-{}.csv", std::process::id()));
    std::fs::write(folder.join(&name), input).unwrap();
    if let Ok(target) = TargetRequest::new(&name).load(&folder) {
        assert!([0.0, 0.7, 30.0].into_iter().all(|period| target.sa(period) >= 0.0 && target.sa(period).is_finite()));
    }
    std::fs::remove_file(folder.join(&name)).unwrap();
});
