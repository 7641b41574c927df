//! `pcframe record`: real files against other readers, published peaks and spectra, scaling and bad input.

mod motions;

use serde_json::Value;

use crate::support::{Outcome, Scratch, assert_close, number, reference, repository};

const G: f64 = 9.80665;

fn record(arguments: &[&str]) -> Value {
    Scratch::new().run(&[&["record", "--json"], arguments].concat()).json()
}

fn rows(path: std::path::PathBuf) -> Vec<std::collections::HashMap<String, String>> {
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn real_files_of_every_format_give_their_count_step_and_peaks() {
    let folder = reference("ground_motions");
    for row in rows(folder.join("expected.csv")) {
        let path = folder.join(&row["file"]);
        let mut arguments = vec!["record", path.to_str().unwrap(), "--json", "--periods", "1"];
        let needs: &[&str] = match (row["format"].as_str(), path.file_name().unwrap().to_str().unwrap()) {
            ("JMA CSV" | "CSMIP V2", _) => &["--component", row["what"].rsplit(' ').next().unwrap()],
            (_, "El_centro_NS.csv" | "kob.ns" | "ELCNNS.OUT" | "ELCENTRO_gbk.txt") => &["--unit", "gal"],
            _ => &[],
        };
        if !needs.is_empty() {
            Scratch::new().run(&arguments).refuses(&needs.iter().copied().step_by(2).collect::<Vec<_>>());
        }
        arguments.extend(needs);
        let found = Scratch::new().run(&arguments).json();
        assert_eq!(found["npts"].to_string(), row["npts"], "{}", row["what"]);
        for key in ["dt_s", "pga_m_s2", "pgv_from_rest_m_s"] {
            assert_close(&format!("{} {key}", row["what"]), number(&found[key]), row[key].parse().unwrap(), 1e-4);
        }
        let warns = ["_short", "_long", "_5col"].iter().any(|mark| row["file"].contains(mark));
        assert_eq!(found["warnings"].as_array().unwrap().len(), usize::from(warns), "{}", found["warnings"]);
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn the_classic_el_centro_has_its_published_peak_velocity() {
    let path = reference("ground_motions/check_only/El_centro_NS.csv");
    let found = record(&[path.to_str().unwrap(), "--unit", "gal", "--periods", "0.01"]);
    assert!((number(&found["pgv_m_s"]) - 0.335).abs() <= 0.0005, "{}", found["pgv_m_s"]);
    assert_close("Sa(0.01 s)", number(&found["spectrum"][0]["sa_m_s2"]), 3.417, 0.02);
}

/// Chopra, Dynamics of Structures, chapter 6.
#[test]
fn chopras_spectral_displacements_hold() {
    let cases = [("0.5", "0.02", 2.67), ("1", "0.02", 5.97), ("2", "0.02", 7.47), ("2", "0", 9.91), ("2", "5%", 5.37)];
    for (period, damping, inches) in cases {
        let found = record(&["el_centro_chopra", "--periods", period, "--damping", damping]);
        let found = number(&found["spectrum"][0]["sd_m"]) / 0.0254;
        assert!((found - inches).abs() <= 0.03, "{period} s, {damping}: {found} in");
    }
}

#[test]
fn spectral_acceleration_tends_to_the_peak_of_the_ground() {
    for (name, pga) in [("el_centro_ns", 2.75366), ("el_centro_chopra", 3.12656)] {
        let found = record(&[name, "--periods", "0.01,0.001,0"]);
        assert_close("PGA", number(&found["pga_m_s2"]), pga, 1e-5);
        for (index, tolerance) in [0.02, 0.002, 1e-5].into_iter().enumerate() {
            assert_close(name, number(&found["spectrum"][index]["sa_m_s2"]), pga, tolerance);
        }
    }
}

#[test]
fn every_kind_of_target_is_met_and_its_factor_reported() {
    let scaled = |options: &[&str]| record(&[&["p695_07a", "--periods", "0.7"], options].concat());
    assert_close("PGA", number(&scaled(&["--pga", "0.4g"])["scale"]), 0.4 * G / 4.9949, 1e-4);
    assert_close("PGV", number(&scaled(&["--pgv", "75 kine"])["pgv_m_s"]), 0.75, 1e-12);
    assert_close("stated", number(&scaled(&["--pgv", "75 kine", "--stated-pgv", "30 kine"])["scale"]), 2.5, 1e-12);
    assert_close("Sa", number(&scaled(&["--sa", "1g", "--t1", "0.7"])["spectrum"][0]["sa_m_s2"]), G, 1e-12);
    assert_close("P695", number(&scaled(&["--scale", "2", "--normalize"])["scale"]), 2.0 * 1.03, 1e-12);

    let periods: Vec<String> = (2..=30).map(|tenth| (0.07 * f64::from(tenth)).to_string()).collect();
    let average = record(&["p695_07a", "--sa-avg", "0.5g", "--t1", "0.7", "--periods", &periods.join(",")]);
    let product: f64 = average["spectrum"].as_array().unwrap().iter().map(|row| number(&row["sa_m_s2"])).product();
    assert_close("average Sa", product.powf(1.0 / 29.0), 0.5 * G, 1e-6);
}

#[test]
fn records_that_do_not_ship_are_asked_for_but_never_replaced() {
    let scratch = Scratch::new();
    scratch.run(&["record", "taft_ew"]).refuses(&["RSN15_KERN_TAF111.AT2", "PEER", "PCFRAME_RECORDS"]);
    assert!(scratch.run(&["record", "--list"]).succeeds().stdout.contains("download RSN1106_KOBE_KJM090.AT2"));
    scratch.copy("ground_motions/RSN6_IMPVALL.I_I-ELC180.AT2", "ground_motions/RSN15_KERN_TAF111.AT2");
    scratch.run(&["record", "taft_ew"]).refuses(&["taft_ew has 1.7680 m/s2"]);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn records_that_do_not_ship_are_found_in_the_folders_named() {
    let scratch = Scratch::new();
    // The folders that are named come before the working folder.
    scratch.copy("ground_motions/RSN6_IMPVALL.I_I-ELC180.AT2", "ground_motions/RSN15_KERN_TAF111.AT2");
    let folder = reference("ground_motions/check_only");
    let folders = std::env::join_paths([repository("docs"), folder]).unwrap();
    for (name, npts) in [
        ("taft_ew", 5437),
        ("taft_ns", 5435),
        ("taft_ud", 5424),
        ("jma_kobe_ew", 7500),
        ("jma_kobe_ns", 7500),
        ("jma_kobe_ud", 7500),
    ] {
        let found = Outcome::of(scratch.command(&["record", name, "--json"]).env("PCFRAME_RECORDS", &folders)).json();
        assert_eq!(found["npts"], npts);
    }
}

#[test]
fn the_written_history_reads_back_as_the_same_record() {
    let scratch = Scratch::new();
    let options = ["--pgv", "50 kine", "--window", "1s,12s", "--band-pass", "0.1Hz,20Hz", "--baseline", "linear"];
    let written = scratch.run(&[&["record", "el_centro_ns", "--json", "--out", "out"], &options[..]].concat()).json();
    let read = scratch.run(&["record", "out/history.csv", "--json"]).json();
    for key in ["npts", "dt_s", "pga_m_s2", "arias_intensity_m_s", "spectrum"] {
        assert_eq!(read[key], written[key], "{key}");
    }
    assert_eq!(written["npts"], 1101);
    assert_eq!(
        scratch.run(&["record", "out/history.csv", "--csv"]).succeeds().stdout,
        scratch.read("out/spectrum.csv")
    );
    assert!(scratch.read("out/spectrum.svg").contains("Period (s)") && scratch.read("out/history.svg").contains("gal"));
}

#[test]
fn bad_records_and_options_name_their_cause() {
    let scratch = Scratch::new();
    scratch.write("empty.txt", "").write("zeros.txt", "0\n".repeat(50)).write("gal.txt", "1.5\n-341.7\n20.1\n");
    scratch.write(
        "v.VT2",
        "PEER\nA, 1/1/2000, B, 0\nVELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 2, DT= .01 SEC\n1. 2.\n",
    );
    let cases: [(&[&str], &[&str]); 14] = [
        (&["empty.txt"], &["empty.txt", "empty"]),
        (&["v.VT2"], &["v.VT2", "velocity"]),
        (&["missing.AT2"], &["missing.AT2", "no such file"]),
        (&["el_centro_sn"], &["did you mean"]),
        (&["p695_far_field"], &["set of 44"]),
        (&["gal.txt"], &["--dt", "--unit", "0.3484 g with gal"]),
        (&["gal.txt", "--dt", "0.02s", "--unit", "g"], &["implausible 341.7 g"]),
        (&["gal.txt", "--dt", "0s", "--unit", "gal"], &["time step is 0 s"]),
        (&["gal.txt", "--dt", "0.02s", "--unit", "kine"], &["velocity"]),
        (&["zeros.txt", "--dt", "0.02s", "--unit", "g", "--pga", "1g"], &["zeros.txt", "pga is zero"]),
        (&["el_centro_ns", "--damping", "5"], &["damping", "0.05"]),
        (&["el_centro_ns", "--periods", "1,-2"], &["period", "-2"]),
        (&["el_centro_ns", "--window", "60s,70s"], &["window", "53.71 s"]),
        (&["el_centro_ns", "--normalize"], &["P695"]),
    ];
    for (arguments, words) in cases {
        scratch.run(&[&["record"], arguments].concat()).refuses(words);
    }
    let doubtful = scratch.run(&["record", "gal.txt", "--dt", "0.02s", "--unit", "m/s2"]).succeeds();
    assert!(doubtful.stderr.contains("implausible"));
}

#[test]
fn records_past_the_limits_are_refused() {
    let scratch = Scratch::new();
    scratch.write("long.txt", "1\n".repeat(2_200_000));
    std::fs::File::create(scratch.path("big.txt")).unwrap().set_len(65 << 20).unwrap();
    scratch.run(&["record", "long.txt"]).refuses(&["limit of 2000000 samples"]);
    scratch.run(&["record", "big.txt"]).refuses(&["limit of 64 MB"]);
    scratch.run(&["record", "el_centro_ns", "--tail", "1e9 s"]).refuses(&["tail must be between"]);
}

#[test]
fn a_component_applied_in_the_other_direction_is_warned_of() {
    let scratch = Scratch::new();
    scratch.copy("models/portal.json", "a.json");
    let warnings =
        |records: &[&str]| scratch.run(&[&["run", "a.json", "--window", "0s,1s"], records].concat()).succeeds().stderr;
    assert!(warnings(&["--record", "el_centro_ud"]).contains("applied horizontally"));
    assert!(warnings(&["--vertical", "el_centro_ew"]).contains("applied vertically"));
    assert!(!warnings(&["--record", "el_centro_ew", "--vertical", "el_centro_ud"]).contains("applied"));
}

#[cfg(unix)]
#[test]
fn a_pipe_with_no_writer_is_refused() {
    let scratch = Scratch::new();
    assert!(std::process::Command::new("mkfifo").arg(scratch.path("pipe")).status().unwrap().success());
    scratch.run(&["record", "pipe"]).refuses(&["pipe", "no program writes"]);
}

/// The counts, steps and peaks are those that each file's own header states.
#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn real_files_of_other_networks_give_what_their_headers_state() {
    let folder = reference("ground_motions/check_only/more_formats");
    type Stated = (&'static str, &'static [&'static str], u32, f64, f64, f64);
    let files: [Stated; 13] = [
        ("2-ECU.dat", &["--component", "NS"], 6000, 0.02, 2.931, 1e-9),
        ("20161113_110259_WTMC_20.V1A", &["--component", "UD"], 65536, 0.005, 3154.15, 1e-9),
        ("20180212_211557_WPWS_20.V2A", &["--component", "EW"], 5800, 0.02, 19.4, 1e-9),
        ("20170720223109_0921.txt", &["--component", "EW"], 28683, 0.01, 12.163827, 1e-9),
        ("20190706031952.CJ.T001230.HNE.sac", &["--unit", "g"], 15001, 0.02, 0.043384 * 100.0 * G, 1e-4),
        ("24514_Sylmar_OliveView_MedicalCenterFF.zip", &["--component", "NS"], 2000, 0.02, 55.792, 1e-9),
        ("copiapo1002271.v1", &["--component", "NS"], 7000, 0.01, 1.6 * G, 1e-9),
        // Two rows more than stated, and a peak to three digits.
        ("CUP50401.012", &["--component", "NS"], 17502, 0.004, 1.22, 5e-3),
        ("ua0001.dat", &[], 12000, 0.005, 1005.35, 1e-9),
        ("sac_alpha.dat", &["--unit", "gal"], 12000, 0.005, 1005.35, 1e-9),
        // Uneven times: the count is that of the stated length at the median step.
        ("NEWPORT.RAW", &["--component", "EW"], 12000, 0.005, 5.5 * G, 1e-2),
        ("891018_1.cra-1.0210a.smc", &[], 34678, 0.0014, 228.3932, 1e-3),
        // No peak is stated; this is the largest value in the file, 1.560 g/10.
        ("017m30lw.e0a", &[], 7504, 0.004, 15.6 * G, 1e-3),
    ];
    for (file, options, npts, dt, gal, tolerance) in files {
        let found = record(&[&[folder.join(file).to_str().unwrap(), "--periods", "1"], options].concat());
        assert_eq!((number(&found["npts"]), number(&found["dt_s"])), (npts.into(), dt), "{file}");
        assert_close(file, 100.0 * number(&found["pga_m_s2"]), gal, tolerance);
    }
}

#[test]
fn a_spectrum_counts_the_swing_after_the_record() {
    let found = record(&[repository("tests/data/records/pulse.txt").to_str().unwrap(), "--periods", "3"]);
    assert_close("Sa", number(&found["spectrum"][0]["sa_m_s2"]), 1.815, 3e-4);
}

#[test]
fn a_component_that_is_positive_downward_gives_the_results_of_its_upward_twin() {
    let scratch = Scratch::new();
    scratch.copy("models/portal.json", "a.json").copy("tests/data/records", ".");
    let shaken = |file| scratch.run(&["run", "a.json", "--vertical", file, "--json"]).json();
    assert_eq!(shaken("v_DWN.AT2"), shaken("v_UP.AT2"));
    assert!(scratch.run(&["run", "a.json", "--record", "v_V.AT2"]).succeeds().stderr.contains("applied horizontally"));
    let both = scratch.run(&["run", "a.json", "--record", "csmnc.dat", "--vertical", "cwb.dat"]).succeeds();
    assert!(both.stdout.contains("cwb.dat UD (vertical)"), "{}", both.stdout);
}
