//! What must not be green.

use super::*;
use Verdict::{Caution, Over};

const DRILL: &str = "holeTool=drill&holeSize=10&holeRpm=650&holeFeed=0.16&holeDepth=20&material=1045";
const TAP: &str = "holeTool=tap&thread=M6&holeRpm=500&holeDepth=10&material=1045";
const REAMER: &str = "holeTool=ream&holeSize=6&holeRpm=700&holeFeed=0.2&holeDepth=12&material=1045";

/// The verdict of one check or concern, when some fields of a sound cut are changed.
#[track_caller]
fn verdict_of(code: &str, sound: &str, changes: &str) -> Verdict {
    assert_eq!(judged(sound).verdict, Verdict::Ok, "{sound}");
    let mut values = fields(sound);
    for (key, value) in changes.split('&').filter_map(|pair| pair.split_once('=')) {
        values.set(key, value).unwrap();
    }
    verdict_in(code, &values.to_link())
}

#[test]
fn a_drill_is_held_to_its_machine_its_strength_and_its_depth() {
    for (changes, code, verdict) in [
        // 2 kW at 6000 rpm are 3.2 N·m, at any lower speed too.
        ("maxPower=2&baseRpm=6000", "power", Over),
        ("maxTorque=3", "torque", Over),
        ("minRpm=6000", "rpm", Over),
        ("maxThrust=1000", "force", Over),
        ("maxForce=1000", "force", Over),
        ("maxForce=1000&maxThrust=9000", "force", Verdict::Ok),
        ("holeSize=2&holeFeed=0.4", "tool-torque", Over),
        ("holeSize=1&holeFeed=0.02&stickout=120", "buckling", Over),
        ("holeRpm=3000", "speed", Over),
        ("holeFeed=0.9", "chip", Over),
        ("holeFeed=0.005", "chip", Caution),
        ("holeDepth=70&pecking=plain", "chip-clearance", Caution),
        ("holeDepth=150", "hole-depth", Caution),
        ("holeDepth=400", "hole-depth", Over),
        ("fluteLength=15", "flute-length", Over),
        ("stickout=18", "reach", Over),
        ("material=h13-hard", "speed", Over),
    ] {
        assert_eq!(verdict_of(code, DRILL, changes), verdict, "{changes}");
    }
}

#[test]
fn a_tap_needs_its_hole_its_feed_and_a_machine_that_can_tap() {
    for (changes, code, verdict) in [
        ("pilot=4.5", "thread-percent", Over),
        ("pilot=5.5", "thread-percent", Caution),
        ("pilot=5.9", "thread-percent", Over),
        ("holeTool=form-tap&pilot=5", "thread-percent", Over),
        ("holeTool=form-tap&material=grey-iron", "cannot-form", Over),
        ("pilotDepth=11", "hole-bottom", Over),
        ("pilotDepth=16", "hole-bottom", Verdict::Ok),
        ("holeFeed=0.8", "tap-feed", Over),
        ("holeFeed=1.02", "tap-feed", Over),
        ("holeFeed=0.97", "tap-feed", Caution),
        ("holeFeed=1", "tap-feed", Verdict::Ok),
        ("holeDepth=30", "hole-depth", Caution),
        ("machineKind=router", "cannot-tap", Over),
        ("control=grbl", "cannot-tap", Over),
        ("thread=M24&holeRpm=130&maxTorque=40", "torque", Over),
    ] {
        assert_eq!(verdict_of(code, TAP, changes), verdict, "{changes}");
    }
}

#[test]
fn a_tap_breaks_at_no_more_than_the_published_torque() {
    // Parlec, in N·m.
    for (thread, breaks) in [("%238-32", 3.4), ("%2310-24", 4.7), ("1/4-20", 12.0), ("1/2-13", 79.1), ("1-8", 305.1)] {
        let found = judged(&format!("holeTool=tap&thread={thread}&holeRpm=100&material=1045"));
        let limit = found.demands.iter().find(|demand| demand.code == "tool-torque").unwrap().limit;
        assert!((0.8..1.03).contains(&(limit / breaks)), "{thread}: {limit}");
    }
}

#[test]
fn a_reamer_needs_some_stock_and_not_too_much() {
    for (changes, verdict) in [
        ("pilot=5.8", Verdict::Ok),
        ("pilot=5.98", Caution),
        ("pilot=5.5", Caution),
        ("pilot=5", Over),
        ("pilot=6.1", Over),
    ] {
        assert_eq!(verdict_of("reamer-stock", REAMER, changes), verdict, "{changes}");
    }
    assert_eq!(verdict_of("hole-bottom", REAMER, "pilotDepth=9"), Over);
}

#[test]
fn nothing_is_green_without_a_material() {
    for link in [DRILL, TAP, REAMER] {
        assert_eq!(judged(&link.replace("&material=1045", "")).verdict, Caution);
    }
}
