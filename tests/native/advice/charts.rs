//! Against what tool makers publish. The figures are from their catalogues and guides; docs/advice.md names them.

use super::*;
use chiplens::{Cut, analyze};

type Range = [f64; 2];

/// The least and the most that any of them gives for solid carbide: the speed, and the feed per tooth of a 6 to 6.35,
/// a 9.5 to 10 and a 12 to 12.7 mm tool in a wide cut.
const RANGES: [(&str, Range, [Range; 3]); 10] = [
    ("6061", [122.0, 865.0], [[0.025, 0.15], [0.035, 0.1], [0.035, 0.102]]),
    ("brass", [76.0, 457.0], [[0.05, 0.051], [0.063, 0.064], [0.076, 0.077]]),
    ("1018", [30.0, 300.0], [[0.025, 0.06], [0.05, 0.1], [0.06, 0.12]]),
    ("1045", [38.0, 250.0], [[0.025, 0.075], [0.035, 0.1], [0.035, 0.12]]),
    ("4140", [60.0, 200.0], [[0.018, 0.048], [0.03, 0.08], [0.036, 0.096]]),
    ("304", [30.0, 130.0], [[0.012, 0.05], [0.02, 0.07], [0.024, 0.084]]),
    ("grey-iron", [30.0, 275.0], [[0.025, 0.065], [0.035, 0.1], [0.035, 0.12]]),
    ("ti-6al-4v", [15.0, 90.0], [[0.012, 0.05], [0.02, 0.065], [0.024, 0.065]]),
    ("inconel-718", [11.0, 46.0], [[0.012, 0.025], [0.02, 0.04], [0.024, 0.051]]),
    ("plywood", [198.0, 2400.0], [[0.1, 0.23], [0.127, 0.46], [0.145, 0.53]]),
];

#[test]
fn suggestions_lie_in_the_published_range_or_just_under_it() {
    for (material, [slowest, fastest], feeds) in RANGES {
        for (diameter, [least, most]) in [6.35, 9.525, 12.7].into_iter().zip(feeds) {
            let found = suggested(&format!("diameter={diameter}&teeth=3&helix=35&ae=slot&material={material}"));
            let (speed, chip) = (speed(&found.cut), analyze(&Cut::new(&found.cut).unwrap()).h_max);
            assert!((slowest..=fastest).contains(&speed), "{material} {diameter}: {speed} m/min");
            assert!((0.65 * least..=most).contains(&chip), "{material} {diameter}: {chip} mm");
            assert_eq!(found.verdict, Verdict::Ok);
        }
    }
}

#[test]
fn the_top_of_a_makers_chart_is_not_over() {
    // The material, the diameter, the flutes, the speed, the feed per tooth, and the width and depth in diameters.
    for (material, diameter, teeth, vc, fz, width, depth) in [
        // SGS
        ("1045", 3.175, 4, 161.0, 0.0117, 1.0, 1.0),
        ("1045", 12.7, 4, 161.0, 0.0787, 1.0, 1.0),
        ("4140", 9.525, 4, 115.0, 0.0432, 0.5, 1.5),
        ("vdi-11", 25.4, 4, 53.0, 0.066, 1.0, 1.0),
        ("vdi-11", 3.175, 5, 53.0, 0.0071, 1.0, 1.0),
        ("304", 0.75, 4, 80.0, 0.001, 1.0, 0.5),
        // Tungaloy
        ("1045", 6.0, 4, 180.0, 0.045, 1.0, 2.0),
        ("304", 10.0, 4, 100.0, 0.05, 1.0, 1.0),
        ("ti-6al-4v", 6.0, 4, 60.0, 0.05, 0.4, 2.0),
        ("6061", 16.0, 3, 900.0, 0.18, 0.1, 2.0),
        ("inconel-718", 5.0, 4, 40.0, 0.07, 0.25, 0.6),
        ("h13-hard", 10.0, 4, 30.0, 0.04, 1.0, 0.5),
        // Garr, and router bits at 18,000 rpm
        ("6061", 6.0, 3, 610.0, 0.15, 1.0, 0.5),
        ("mdf", 6.35, 2, 359.0, 0.381, 1.0, 1.0),
        ("acrylic", 12.7, 2, 718.0, 0.254, 1.0, 1.0),
    ] {
        let (ae, ap) = (width * diameter, depth * diameter);
        let link =
            format!("diameter={diameter}&teeth={teeth}&helix=35&vc={vc}&fz={fz}&ae={ae}&ap={ap}&material={material}");
        let found = judged(&link);
        assert_ne!(found.verdict, Verdict::Over, "{link}: {}", found.message);
    }
}
