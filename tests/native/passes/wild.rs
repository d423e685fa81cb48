//! Passes that nobody would run. Each is refused, or gives numbers.

use super::*;
use chiplens::{Cut, analyze};
use std::cell::Cell;

#[test]
fn no_pass_gives_nan_or_a_negative_size() {
    let size = || (-3.0..1.3).prop_map(|exponent| 10_f64.powf(exponent));
    let tool = prop::sample::select(vec![
        "diameter=10",
        "diameter=10&corner=5",
        "diameter=10&corner=0.01",
        "diameter=10&corner=2&kappa=10",
        "diameter=10&kappa=120",
        "diameter=0&includedAngle=5",
        "diameter=0&includedAngle=170",
        "diameter=0.1&corner=0.1&includedAngle=90",
    ]);
    let extras = prop::sample::subsequence(
        vec![
            "helix=-50",
            "rake=20",
            "tir=0.03",
            "runout=0.01;0;-0.01",
            "axialRunout=0;0.02;0",
            "pitch=100;120;140",
            "direction=up",
        ],
        0..5,
    );
    let valid = Cell::new(0);
    let model = prop_oneof![3 => Just("exact"), 1 => prop::sample::select(MODELS.to_vec())];
    for_all(
        500,
        (tool, extras, model, 0..8, [size(), size(), size(), size()]),
        |(tool, extras, model, pass, [a, b, ap, fz])| {
            let pass = match pass {
                0 => format!("stepover={a}"),
                1 => format!("stepover={a}&arc={}", 10.0 * b),
                2 => format!("chamfer={a}"),
                3 => "ae=slot".into(),
                4 => format!("ae=slot&ramp={}", 4.0 * a),
                5 => format!("ae={b}&ramp={}", 4.0 * a),
                6 => format!("arc={}&ramp={}", 10.0 * b, 4.0 * a),
                _ => format!("arc={}&rampPitch={a}&ae=3", 10.0 * b),
            };
            let link = format!(
                "{tool}&teeth=3&rpm=1000&fz={}&ap={ap}&{pass}&material=4140&model={model}&{}",
                fz / 20.0,
                extras.join("&")
            );
            let Ok(cut) = Cut::from_link(&link) else { return };
            let analysis = analyze(&cut);
            let mut sizes = vec![analysis.h_max, analysis.h_mean, analysis.removal_rate, analysis.power_mean.unwrap()];
            sizes.extend(
                analysis
                    .scallop
                    .into_iter()
                    .chain(analysis.end_chip)
                    .chain(analysis.force.unwrap().resultant.iter().copied()),
            );
            sizes.extend(analysis.teeth.iter().flat_map(|tooth| [tooth.h_max, tooth.h_mean, tooth.area, tooth.share]));
            assert!(sizes.iter().all(|size| size.is_finite() && *size >= 0.0), "{link}");
            valid.set(valid.get() + 1);
        },
    );
    assert!(valid.get() > 200, "only {} were valid", valid.get());
}
