//! Every record reader, the Fortran layout and the unit. Options follow the file, each after a zero byte.
#![no_main]

use pcframe_ground_motion::RecordRequest;
use pcframe_units::Time;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.split(|byte| *byte == 0);
    let file = parts.next().unwrap_or_default();
    let mut option = || parts.next().filter(|part| !part.is_empty()).map(|part| String::from_utf8_lossy(part).into());
    let mut request = RecordRequest::new("input");
    [request.component, request.unit, request.layout] = [option(), option(), option()];
    request.dt = request.unit.as_ref().map(|_| Time::from_si(0.01));
    match request.with_bytes(file) {
        Ok(record) => assert!(record.dt() > 0.0 && record.duration() > 0.0 && record.pgv().is_finite()),
        Err(error) => assert!(error.to_string().starts_with("input")),
    }
});
