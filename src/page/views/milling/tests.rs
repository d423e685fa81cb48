use crate::advice::check::Verdict;
use crate::advice::limits::limits;
use crate::fields::values::Values;
use crate::page::tests::opened;

const CUT: &str = "diameter=12&teeth=4&helix=35&rpm=3000&fz=0.06&ap=0.5&ae=2&material=4140";
const TURNING: &str = "view=turning&noseRadius=0.4&workDiameter=50&turnVc=180&turnFeed=0.2&depth=1&material=1045";

#[test]
fn the_page_and_its_export_give_the_verdict_of_a_script_in_its_words() {
    let modes = "xFrequency=1200&xDamping=3";
    for link in [
        format!("{CUT}&kte=30"),
        format!("{CUT}&materialGroup=aluminium"),
        format!("{CUT}&stickout=80"),
        format!("{CUT}&{modes}&xStiffness=4000"),
        format!("{CUT}&{modes}&xStiffness=4000&view=chatter"),
        format!("{CUT}&{modes}&xStiffness=12&modesTool=diameter%3D16"),
        format!("{TURNING}&turnOverhang=1000"),
        format!("{TURNING}&maxDeflection=0.001"),
        format!("{TURNING}&toolMaterial=steel"),
    ] {
        let script = limits(&Values::from_link(&link).unwrap()).unwrap();
        let mut session = opened(&link);
        assert_ne!(script.verdict, Verdict::Ok, "{link}");
        assert_eq!(session.page().glance.as_ref().unwrap().tone, script.verdict.tone(), "{link}");
        assert!(session.results_csv("", false).contains(&script.message), "{link}: {}", script.message);
    }
}

#[test]
fn teeth_that_never_cut_are_counted_beside_the_verdict() {
    let mut session = opened("diameter=6&teeth=3&rpm=9000&fz=0.01&ap=1&ae=6&runout=0.1;0;0&material=6061");
    assert!(session.page().glance.as_ref().unwrap().unchecked.starts_with("Runout leaves 1 of 3 teeth cutting."));
}

#[test]
fn a_saws_depth_and_width_are_those_of_its_slit() {
    let saw =
        "toolType=saw&diameter=75&teeth=40&fluteLength=2&shankDiameter=22&rpm=900&fz=0.03&ap=2&ae=9&material=6061";
    let figures = opened(saw).page().glance.clone().unwrap().figures;
    let size = |note: &str| figures.iter().find(|figure| figure.note == note).unwrap().value.text.clone();
    assert_eq!([size("deep"), size("wide")], ["9", "2"]);
}
