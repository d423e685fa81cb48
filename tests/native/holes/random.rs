//! Properties of random holes.

use super::*;
use proptest::prelude::*;
use proptest::sample::select;

const MATERIALS: [&str; 9] = ["6061", "brass", "1018", "4140", "304", "grey-iron", "ti-6al-4v", "h13-hard", "acrylic"];
const THREADS: [&str; 8] = ["M2", "M4", "M10x1", "M24", "%234-40", "1/4-20", "1/2-13", "1-8"];
const MACHINES: [&str; 5] = [
    "",
    "maxRpm=8100&maxFeed=16000&maxPower=15&maxTorque=100&baseRpm=2000&maxForce=8000",
    "minRpm=100&maxRpm=2500&maxPower=0.55&baseRpm=1000&maxThrust=900",
    "holeOn=turning&maxRpm=4000&maxPower=11&baseRpm=750",
    ROUTER,
];

fn jobs() -> impl Strategy<Value = String> {
    let sized = (select(&["drill", "spot", "ream"][..]), -0.7..3.7_f64)
        .prop_map(|(tool, size)| format!("holeTool={tool}&holeSize={:.2}", size.exp()));
    let threaded = (select(&["tap", "form-tap"][..]), select(&THREADS[..]))
        .prop_map(|(tool, thread)| format!("holeTool={tool}&thread={thread}"));
    let choices = (
        select(&["steel", "cobalt", "carbide"][..]),
        select(&["blind", "through"][..]),
        select(&["metric", "inch"][..]),
    );
    (prop_oneof![sized, threaded], 1.0..60.0_f64, choices, select(&MATERIALS[..]), select(&MACHINES[..])).prop_map(
        |(tool, depth, (made_of, end, units), material, machine)| {
            let depth = if tool.contains("spot") { String::new() } else { format!("&holeDepth={depth:.1}") };
            format!(
                "{tool}{depth}&holeToolMaterial={made_of}&holeEnd={end}&units={units}&material={material}&{machine}"
            )
        },
    )
}

#[test]
fn a_suggestion_is_never_over_and_keeps_its_verdict_in_a_link() {
    for_all(600, jobs(), |link| match recommend(&fields(&link)) {
        Ok(found) => {
            assert_ne!(found.verdict, Verdict::Over, "{link}");
            assert_eq!(judged(&found.cut.to_link()).verdict, found.verdict, "{link}");
            let loads = analyze_hole(&found.cut).unwrap();
            assert!(loads.torque.unwrap() > 0.0 && loads.seconds.is_finite(), "{link}");
            assert!(loads.pecks.is_sorted_by(|above, below| above < below), "{link}");
        }
        Err(error) => assert!(!error.field.is_empty() && !error.to_string().contains("NaN"), "{link}: {error}"),
    });
}

#[test]
fn a_heavier_feed_never_lessens_a_load() {
    for_all(300, (jobs(), 0.01..0.5_f64, 1.01..3.0_f64), |(link, feed, factor)| {
        let [light, heavy] = [feed, factor * feed].map(|feed| hole(&format!("{link}&holeRpm=500&holeFeed={feed}")));
        assert!(light.torque <= heavy.torque && light.thrust <= heavy.thrust, "{link}");
    });
}
