//! Suggestions, against what makers publish.

use super::*;
use std::f64::consts::PI;

#[test]
fn a_drill_gets_a_speed_and_a_feed_within_the_published_ones() {
    // The least and the most in the makers' tables, for 6.35 mm.
    for (material, tool, speeds, feeds) in [
        ("6061", "steel", 30.0..=122.0, 0.1..=0.23),
        ("1018", "steel", 24.0..=40.0, 0.1..=0.18),
        ("1045", "steel", 15.0..=35.0, 0.1..=0.18),
        ("1045", "carbide", 45.0..=130.0, 0.07..=0.18),
        ("304", "cobalt", 6.0..=20.0, 0.07..=0.15),
        ("ti-6al-4v", "carbide", 15.0..=40.0, 0.05..=0.13),
    ] {
        let link = format!("holeTool=drill&holeSize=1/4&holeDepth=15&holeToolMaterial={tool}&material={material}");
        let found = recommend(&fields(&link)).unwrap();
        assert!(speeds.contains(&(PI * 6.35 * number(&found.cut, "holeRpm") / 1000.0)), "{link}: {:?}", found.cut);
        assert!(feeds.contains(&number(&found.cut, "holeFeed")), "{link}: {:?}", found.cut);
        assert_eq!(found.verdict, Verdict::Ok, "{link}: {}", found.message);
    }
}

#[test]
fn a_deep_hole_is_drilled_slower() {
    let [short, deep] = [15, 50].map(|depth| {
        recommend(&fields(&format!("holeTool=drill&holeSize=6&holeDepth={depth}&material=1045"))).unwrap()
    });
    for key in ["holeRpm", "holeFeed"] {
        assert!((0.5..0.9).contains(&(number(&deep.cut, key) / number(&short.cut, key))), "{key}");
    }
    assert_eq!(deep.verdict, Verdict::Ok);
}

#[test]
fn a_taps_feed_rate_is_a_round_number() {
    for (link, unit) in
        [("thread=M8", 1.0), ("thread=M5", 1.0), ("thread=1/2-13&units=inch", 25.4), ("thread=1/4-20", 1.0)]
    {
        let found = recommend(&fields(&format!("holeTool=tap&holeDepth=10&material=1018&{link}"))).unwrap();
        let feed = analyze_hole(&found.cut).unwrap().feed / unit;
        assert_near(feed, feed.round(), 1e-9);
    }
}

#[test]
fn a_weak_spindle_gets_a_lighter_feed_and_a_router_is_told_why_not() {
    let drill = "holeTool=drill&holeSize=12&holeDepth=20&material=1018";
    let [free, held] = ["", "&maxThrust=3000"].map(|limit| recommend(&fields(&format!("{drill}{limit}"))).unwrap());
    assert!(number(&held.cut, "holeFeed") < number(&free.cut, "holeFeed"));
    assert!(analyze_hole(&held.cut).unwrap().thrust.unwrap() < 3000.0);

    let error = recommend(&fields(&format!("{drill}&{ROUTER}"))).unwrap_err().to_string();
    assert!(error.contains("mill"), "{error}");
    let error = recommend(&fields(&format!("holeTool=tap&thread=M6&material=6061&{ROUTER}"))).unwrap_err().to_string();
    assert!(error.contains("by hand"), "{error}");
}
