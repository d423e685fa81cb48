//! Simulated recordings must give back the values that they were made from.

use super::campaign::{Campaign, Measurement};
use super::example::{Faults, simulate};
use super::mapping::{self, SignedChannel};
use super::signal::{Settings, Signal, evened};
use crate::force::law::LawKind;
use crate::operations::milling::Cut;
use crate::testing::assert_within;

const LINEAR: &str = "ktc=1850&krc=720&kac=410&kte=31&kre=44&kae=12";

/// Records `cut` with `truth` at four feeds, and calibrates as the page does, knowing only `cut`.
fn calibrated(cut: &str, truth: &str, kind: LawKind) -> Campaign {
    let link = |fz: f64| format!("diameter=12&rpm=3000&ap=3&fz={fz}&{cut}");
    let signal = |(index, fz): (usize, f64)| {
        let faults = Faults { speed: [0.99, 1.01][index % 2], noise: 0.02, drift: 0.1, seed: index as u64 };
        let recording = simulate(&Cut::from_link(&format!("{}&{truth}", link(fz))).unwrap(), &faults);
        let known = Cut::from_link(&link(fz)).unwrap();
        let settings = Settings {
            rate: 20_000.0,
            rpm: 3000.0,
            teeth: known.teeth() as usize,
            low_pass: None,
            from: None,
            to: None,
            remove_baseline: true,
        };
        let signal =
            Signal::new(&recording.channels.iter().map(|channel| &*channel.values).collect::<Vec<_>>(), &settings)
                .unwrap();
        assert_within(signal.rpm, 3000.0 * faults.speed, 1e-4);
        (known.at_true_speed(signal.rpm), signal)
    };
    let signals: Vec<(Cut, Signal)> = [0.03, 0.06, 0.09, 0.12].into_iter().enumerate().map(signal).collect();
    let mapping = mapping::propose(
        &["Fx", "Fy", "Fz"],
        &signals.iter().map(|(cut, signal)| (cut, &signal.waves[..])).collect::<Vec<_>>(),
    );
    // Kienzle's law has no Fz, so that channel is noise and its sign says nothing.
    let axes = if kind == LawKind::Linear { 3 } else { 2 };
    let turned =
        [(1, false), (0, false), (2, true)].map(|(channel, is_reversed)| Some(SignedChannel { channel, is_reversed }));
    assert_eq!(mapping[..axes], turned[..axes], "{cut}");
    let measurements: Vec<_> =
        signals.into_iter().map(|(cut, signal)| Measurement { name: String::new(), cut, signal }).collect();
    let mut campaign = Campaign::new(measurements, mapping, Vec::new(), kind).unwrap();
    while campaign.step() {}
    campaign
}

#[test]
fn coefficients_return_to_2_per_cent_and_runout_to_10_at_several_immersions() {
    for (cut, runout, size) in [
        ("teeth=2&helix=30&ae=12", "runout=0.008;-0.008", 0.016),
        ("teeth=2&helix=45&ae=3&direction=up", "runout=-0.005;0.005", 0.01),
        ("teeth=3&helix=30&ae=6", "tir=0.015&tirAngle=40", 0.015),
        ("teeth=4&helix=35&ae=12", "tir=0.02&tirAngle=200", 0.02),
        ("teeth=4&helix=35&ae=1.2", "tir=0.01&tirAngle=100", 0.01),
        ("teeth=4&helix=38&ae=8&direction=face&pitch=85;95;85;95", "tir=0.012&tirAngle=300", 0.012),
    ] {
        let campaign = calibrated(cut, &format!("{LINEAR}&{runout}"), LawKind::Linear);
        let fit = campaign.with_runout.unwrap();
        for (key, expected) in crate::fields::values::Values::from_link(LINEAR).unwrap().iter() {
            assert_within(fit.coefficients.get(key).unwrap(), expected.number().unwrap(), 0.02);
        }
        for explained in campaign.explained {
            let found = explained.runout.unwrap();
            assert_within(found.size, size, 0.1);
            assert!(
                found.fitted.error < 0.25 * explained.plain.error && found.uncertainty.unwrap() < 0.1 * size,
                "{cut}"
            );
        }
    }
}

#[test]
fn kienzles_law_returns_from_the_means_and_in_pokas_three_ways() {
    let truth = [1700.0, 0.25, 400.0, 0.55];
    let campaign = calibrated(
        "teeth=2&helix=30&ae=12",
        "kc11=1700&mc=0.25&kr11=400&mr=0.55&runout=0.003;-0.003&",
        LawKind::Kienzle,
    );
    let from_means: Vec<f64> = campaign.with_runout.unwrap().coefficients.iter().map(|(_, value)| value).collect();
    for found in
        campaign.three_ways.map(|way| way.unwrap().map(|(value, _)| value).to_vec()).into_iter().chain([from_means])
    {
        found.iter().zip(truth).for_each(|(found, expected)| assert_within(*found, expected, 0.02));
    }
}

#[test]
fn missing_samples_are_filled_in() {
    let mut values = vec![0.0, 1.0, 2.0, 4.0, 5.0, 6.0];
    assert_eq!(evened(&[10.0, 10.5, 11.0, 12.0, 12.5, 13.0], &mut [&mut values]).unwrap(), (10.0, 2.0));
    assert_eq!(values, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}
