//! Target spectra: the codes' at their corners, and tables.

use pcframe_ground_motion::{Target, TargetRequest};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::seeded;

fn target(request: Value, table: &str) -> Result<Target, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.csv"), table).unwrap();
    serde_json::from_value::<TargetRequest>(request).unwrap().load(folder.path()).map_err(|error| error.to_string())
}

#[test]
fn each_code_has_its_values_on_every_branch() {
    let japan = |soil: Value| json!({ "spectrum": "kokuji", "level": "very-rare", "soil": soil });
    let cases: [(Value, &[(f64, f64)]); 8] = [
        (japan(Value::Null), &[(0.0, 3.2), (0.1, 6.2), (0.4, 8.0), (2.0, 2.56)]),
        (japan(json!(1)), &[(0.0, 4.8), (0.5, 12.0), (0.6, 11.52), (1.0, 6.912)]),
        (japan(json!(2)), &[(0.6, 12.0), (0.8, 12.0), (1.0, 10.368)]),
        (japan(json!(3)), &[(1.1, 12.0), (2.0, 6.912)]),
        (json!({ "spectrum": "kokuji", "level": "rare", "zone": 0.9 }), &[(0.4, 1.44)]),
        (
            json!({ "spectrum": "asce7", "sds": "10 m/s2", "sd1": "5 m/s2", "tl": "4 s" }),
            &[(0.05, 7.0), (0.3, 10.0), (2.0, 2.5), (5.0, 0.8)],
        ),
        (
            json!({ "spectrum": "ec8", "ag": "2 m/s2", "ground": "C" }),
            &[(0.1, 4.025), (0.5, 5.75), (1.5, 2.3), (3.0, 2.3 / 3.0)],
        ),
        (
            json!({ "spectrum": "ec8", "ag": "1 m/s2", "ground": "d", "type": 2 }),
            &[(0.0, 1.8), (0.2, 4.5), (0.9, 1.5), (2.0, 0.405)],
        ),
    ];
    for (request, values) in cases {
        let target = target(request, "").unwrap();
        for (period, sa) in values {
            assert!((target.sa(*period) - sa).abs() < 1e-12, "{} at {period} s: {}", target.name(), target.sa(*period));
        }
    }
}

#[test]
fn tables_as_people_save_them_read_alike_or_are_refused() {
    let table = |text| target(json!({ "spectrum": "t.csv" }), text);
    for text in [
        "period_s,sd_m,sa_m_s2\n0,0,2\n0.5,9,4\n2,9,1\n",
        "Site 3\n\nT (s);Sa (gal)\n2,0;100\n0,5;400\n0;200\n",
        "# T [s]  Sa [m/s2]\n0 2\n0.5 4\n# long\n2 1\nEnd",
    ] {
        let target = table(text).unwrap();
        assert_eq!((target.sa(0.25), target.sa(1.25), target.span()), (3.0, 2.5, [0.0, 2.0]), "{text}");
    }
    for (text, cause) in [
        ("0,2\n1,1\n", "unit of Sa"),
        ("f (Hz),Sa (g)\n1,1\n2,1\n", "period in seconds"),
        ("T,Sa (g)\n0,400\n1,100\n", "check the unit"),
        ("T,Sa (g)\n0,1\n1,x\n2,1\n", "line 3"),
        ("T,a (g),b (g)\n0,1,1\n1,1,1\n", "headed Sa"),
    ] {
        assert!(table(text).unwrap_err().contains(cause), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_table_gives_a_positive_spectrum_or_an_error(text in "T[,; ]Sa \\(g\\)\n([0-9][.,]?[0-9][,; ]|[0-9]\n|[-#\"e柱\n]){0,24}") {
        if let Ok(target) = target(json!({ "spectrum": "t.csv" }), &text) {
            prop_assert!([0.0, 0.7, 30.0].into_iter().all(|period| target.sa(period) > 0.0 && target.sa(period).is_finite()));
        }
    }
}
