//! `recommend` on jobs whose answer is known.

use super::*;
use chiplens::{Cut, analyze};

const SLOT: &str = "diameter=9.525&teeth=3&helix=35&material=6061&ae=slot";

fn of(more: &str) -> Values {
    suggested(&format!("{SLOT}&{more}")).cut
}

fn chip(values: &Values) -> f64 {
    analyze(&Cut::new(values).unwrap()).h_max
}

#[test]
fn a_top_speed_keeps_the_chip_and_a_top_feed_lowers_the_speed() {
    let free = of("");
    for (limit, code) in [("maxRpm=4000", "rpm"), ("maxFeed=900", "feed")] {
        let found = suggested(&format!("{SLOT}&{limit}"));
        assert_eq!((found.limited_by, found.cut.get("fz")), (code, free.get("fz")));
        assert!(number(&found.cut, "rpm") <= 4000.0 && number(&found.cut, "rpm") > 3500.0);
    }
}

#[test]
fn a_load_takes_depth_before_chip() {
    let free = of("");
    for (limit, code) in [
        ("maxPower=1", "power"),
        ("maxTorque=1", "torque"),
        ("maxForce=300", "force"),
        ("maxDeflection=0.02", "deflection"),
    ] {
        let found = suggested(&format!("{SLOT}&{limit}"));
        assert_eq!((found.limited_by, found.verdict), (code, Verdict::Ok));
        assert_eq!((found.cut.get("fz"), found.cut.get("rpm")), (free.get("fz"), free.get("rpm")));
        // No more is given up than the margin asks.
        let taken = limits(&found.cut).unwrap();
        assert!(demand(&taken, code).needed > 0.75 * demand(&taken, code).ok[1], "{limit}");
    }
}

#[test]
fn the_feed_makes_up_for_thinning_up_to_a_cap() {
    let tool = "diameter=10&teeth=4&material=1018&ap=5";
    let [wide, narrow, sliver] = [5.0, 1.0, 0.02].map(|ae| suggested(&format!("{tool}&ae={ae}")).cut);
    // At a tenth of the diameter the chip is 0.6 of the feed.
    assert_within(number(&narrow, "fz"), number(&wide, "fz") / 0.6, 0.06);
    assert_within(number(&sliver, "fz"), 2.3 * number(&wide, "fz"), 0.06);
    let [square, flat] =
        [90, 12].map(|kappa| suggested(&format!("diameter=50&teeth=4&material=1018&kappa={kappa}")).cut);
    assert_within(number(&flat, "fz"), number(&square, "fz") / 12_f64.to_radians().sin(), 0.08);
}

#[test]
fn runout_reach_and_hss_each_ask_for_less() {
    let free = of("");
    let wobbling = of("runout=0.03;0;0");
    assert_within(chip(&wobbling), chip(&free), 0.06);
    assert_within(number(&wobbling, "fz"), number(&free, "fz") - 0.03, 0.08);
    let long = of("stickout=8xD");
    assert!(["fz", "ap"].iter().all(|key| number(&long, key) < 0.7 * number(&free, key)));
    // Tables for HSS in aluminium give 76 to 244 m/min.
    assert!((76.0..0.7 * speed(&free)).contains(&speed(&of("toolMaterial=hss"))));
    assert_eq!(number(&of("fluteLength=3"), "ap"), 3.0);
}

#[test]
fn bolder_removes_more() {
    let rate = |approach| analyze(&Cut::new(&of(&format!("approach={approach}"))).unwrap()).removal_rate;
    assert!(1.5 * rate("cautious") < rate("normal") && 1.5 * rate("normal") < rate("bold"));
}

#[test]
fn a_fixed_table_feed_sets_the_speed() {
    assert_within(analyze(&Cut::new(&of("feed=1500")).unwrap()).fz, number(&of(""), "fz"), 0.02);
}

#[test]
fn plywood_on_a_router_gets_a_routers_numbers() {
    let found = suggested(&format!("diameter=6.35&teeth=2&material=plywood&ae=slot&{ROUTER}"));
    // Router makers give 0.10 to 0.23 mm for this bit.
    assert!((0.1..0.23).contains(&number(&found.cut, "fz")) && number(&found.cut, "rpm") >= 10_000.0);
    assert_eq!((found.verdict, found.limited_by), (Verdict::Ok, "force"));
}

#[test]
fn where_nothing_fits_the_reason_names_the_field() {
    for (link, field, words) in [
        (format!("diameter=12&teeth=4&material=inconel-718&{ROUTER}"), "minRpm", "smaller diameter"),
        ("diameter=3&teeth=4&material=304&ap=12&ae=3".into(), "ap", "break"),
        ("diameter=10&teeth=4&material=304&rpm=20000".into(), "rpm", "makers go up to"),
        ("diameter=10&teeth=4&material=d2-hard&toolMaterial=hss".into(), "toolMaterial", "Use carbide"),
        ("diameter=10&teeth=4".into(), "material", "needs one"),
        ("teeth=4&material=304".into(), "diameter", "required"),
    ] {
        let error = recommend(&Values::from_link(&link).unwrap()).unwrap_err();
        assert!(error.field == field && error.message.contains(words), "{link}: {error:?}");
    }
}

#[test]
fn turning_gets_a_speed_a_feed_and_a_depth() {
    let bar = "noseRadius=0.8&workDiameter=50&material=1045";
    let found = suggested(bar).cut;
    // Handbooks give 200 to 296 m/min for finishing it with carbide; a 0.8 mm nose takes 0.15 to 0.5 mm a turn.
    assert!((150.0..296.0).contains(&(std::f64::consts::PI * 0.05 * number(&found, "turnRpm"))));
    assert!((0.15..0.5).contains(&number(&found, "turnFeed")) && number(&found, "depth") > 0.8);
    let small = suggested(&format!("{bar}&maxPower=0.55&baseRpm=1000"));
    assert_eq!((small.verdict, small.limited_by), (Verdict::Ok, "power"));
}

#[test]
fn neither_a_sliver_nor_many_flutes_earn_a_caution() {
    for link in ["diameter=10&teeth=4&ap=15&material=304&stickout=50", "diameter=6&teeth=6&ae=slot&material=6061"] {
        let found = suggested(&format!("{link}&helix=35"));
        assert_eq!(found.verdict, Verdict::Ok, "{link}: {}", found.message);
    }
}

#[test]
fn a_small_chamfer_is_an_ordinary_cut_clear_of_the_point() {
    for (angle, diameter, chamfer, material) in
        [(60, 6.0, 0.3, "4140"), (60, 6.0, 0.1, "304"), (90, 12.0, 0.5, "ti-6al-4v"), (30, 6.0, 0.2, "1045")]
    {
        let tool = format!("diameter=0&fullDiameter={diameter}&includedAngle={angle}&teeth=4");
        let found = suggested(&format!("{tool}&chamfer={chamfer}&material={material}"));
        assert_eq!(found.verdict, Verdict::Ok, "{tool}: {}", found.message);
        let radius_at_top = number(&found.cut, "ap") * (0.5 * f64::from(angle)).to_radians().tan();
        assert!(radius_at_top - chamfer > 0.9 && radius_at_top < 0.5 * diameter, "{tool}: {radius_at_top}");
    }
}

#[test]
fn a_cut_too_light_to_set_is_refused_with_the_reason() {
    for (link, field, words) in [
        ("diameter=1&teeth=2&ae=slot&stickout=25&material=d2-hard", "stickout", "depth of 0.01 mm"),
        ("diameter=10&teeth=4&ae=slot&maxDeflection=0.0002&material=4140", "maxDeflection", "depth of 0.1 mm"),
        ("diameter=50&teeth=4&ae=slot&maxForce=10&material=304", "maxForce", "depth of 0.1 mm"),
        ("noseRadius=0.8&workDiameter=300&maxTorque=1&material=4140", "maxTorque", "depth of 0.1 mm"),
    ] {
        let error = recommend(&Values::from_link(link).unwrap()).unwrap_err();
        assert!(error.field == field && error.message.contains(words), "{link}: {error:?}");
    }
}

#[test]
fn a_long_tool_is_run_below_its_whirling_speed() {
    let found = suggested("diameter=12&teeth=2&helix=30&stickout=160&toolMaterial=hss&material=softwood&ae=slot");
    // A steel cantilever of 12 by 160 mm rings at 3.516 / 2π · √(EI / ρA) / L², or 339 Hz; its flutes lower that.
    assert!(number(&found.cut, "rpm") < 0.8 * 60.0 * 339.0, "{}", found.cut.to_link());
    assert_eq!(demand(&limits(&found.cut).unwrap(), "whirl").verdict, Verdict::Ok);
}

#[test]
fn a_ball_that_turns_too_fast_for_its_full_diameter_is_kept_near_its_tip() {
    let found = suggested("diameter=20&corner=10&teeth=2&helix=30&rpm=3000&ae=slot&material=ti-6al-4v");
    let depth = number(&found.cut, "ap");
    // At its full diameter it would cut at 188 m/min, where makers stop at about 90.
    assert!(std::f64::consts::PI * 2.0 * (depth * (20.0 - depth)).sqrt() * 3.0 < 1.3 * 90.0, "{depth}");
}

#[test]
fn a_face_mill_of_hss_cuts_no_deeper_than_its_lead() {
    let found = suggested("diameter=50&teeth=4&kappa=45&corner=0.8&toolMaterial=hss&material=1018");
    assert!(number(&found.cut, "ap") <= 6.0, "{}", found.cut.to_link());
}

#[test]
fn a_refusal_names_the_speed_and_feed_that_its_figures_are_of() {
    let too_deep = "diameter=12&teeth=4&helix=35&ap=12&ae=slot&material=4140&maxPower=0.1";
    let refusal = |link: &str| recommend(&Values::from_link(link).unwrap()).unwrap_err().message;
    let message = refusal(too_deep);
    let (_, tried) = message.split_once("too heavy even with a speed of ").expect(&message);
    let figures: Vec<f64> = tried.split(' ').filter_map(|word| word.parse().ok()).collect();

    let named_cut = format!("{too_deep}&rpm={}&fz={}", figures[0], figures[1]);
    let verdict = judged(&named_cut).message;
    let (finding, _) = verdict.split_once(" is the limit").expect(&verdict);
    assert!(message.contains(finding), "{message} / {verdict}");
    assert!(!refusal(&named_cut).contains("even with"));
}
