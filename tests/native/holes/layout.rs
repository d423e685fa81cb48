//! The whole hole.

use super::*;
use chiplens::{HoleStep, Value, plan_hole};

#[track_caller]
fn planned(link: &str, crib: &[&str]) -> Vec<HoleStep> {
    plan_hole(&fields(link), &crib.iter().map(|tool| fields(tool)).collect::<Vec<_>>()).unwrap()
}

fn text(step: &HoleStep, key: &str) -> String {
    match step.cut.get(key) {
        Some(Value::Text(text)) => text.to_string(),
        _ => String::new(),
    }
}

#[test]
fn a_blind_thread_has_room_below_it_for_the_lead_and_the_chips() {
    let steps = planned("holeTool=tap&thread=1/4-20&holeDepth=12&material=6061", &[]);
    assert_eq!(steps.iter().map(|step| text(step, "holeTool")).collect::<Vec<_>>(), ["spot", "drill", "tap"]);
    assert_near(number(&steps[1].cut, "holeSize"), 0.201 * 25.4, 1e-9);
    assert!(number(&steps[0].cut, "spotDiameter") > 6.35);

    let [drill, tap] = [1, 2].map(|index| analyze_hole(&steps[index].cut).unwrap());
    let [drill_tip, tap_tip] = [&drill, &tap].map(|found| *found.pecks.last().unwrap());
    assert!(tap_tip - tap.point_length >= 12.0);
    assert!((1.27..5.0).contains(&(drill_tip - drill.point_length - tap_tip)), "{drill_tip} and {tap_tip}");
    for step in &steps {
        assert_eq!((step.verdict, limits(&step.cut).unwrap().verdict), (Verdict::Ok, Verdict::Ok), "{}", step.message);
    }
}

#[test]
fn a_through_hole_is_drilled_and_reamed_past_its_far_side() {
    for step in &planned("holeTool=ream&holeSize=6&holeDepth=10&holeEnd=through&material=1018", &[])[1..] {
        let found = analyze_hole(&step.cut).unwrap();
        assert!(found.pecks.last().unwrap() - found.point_length > 10.0, "{found:?}");
        assert_eq!(step.verdict, Verdict::Ok, "{}", step.message);
    }
}

#[test]
fn a_tool_of_the_crib_is_preferred_only_if_it_suits_and_reaches() {
    let crib = [
        "holeTool=spot&holeSize=12&pointAngle=120&toolName=Spot",
        "holeTool=spot&holeSize=4&pointAngle=90&toolName=Small spot",
        "holeTool=drill&holeSize=5&fluteLength=10&toolName=Stub",
        "holeTool=drill&holeSize=4.6&toolName=Too small",
        "holeTool=drill&holeSize=%237&toolName=Seven",
        "holeTool=tap&thread=M6x0.75&toolName=Fine",
        "holeTool=tap&thread=M6&toolName=Coarse",
    ];
    let steps = planned("holeTool=tap&thread=M6&holeDepth=12&material=6061", &crib);
    assert_eq!(steps.iter().map(|step| text(step, "toolName")).collect::<Vec<_>>(), ["Spot", "Seven", "Coarse"]);
    assert_near(analyze_hole(&steps[2].cut).unwrap().tap_drill.unwrap().percent.unwrap(), 68.9, 0.1);

    let steps = planned("holeTool=tap&thread=M6&holeDepth=12&material=6061", &crib[2..4]);
    assert_eq!((text(&steps[1], "toolName"), number(&steps[1].cut, "holeSize")), (String::new(), 5.0));
}

#[test]
fn it_needs_a_depth() {
    assert_eq!(plan_hole(&fields("holeTool=tap&thread=M6&material=6061"), &[]).unwrap_err().field, "holeDepth");
}
