use super::*;
use crate::operations::milling::{Cut, analyze};
use crate::page::presets::{EXAMPLE, TURNING_EXAMPLE};
use crate::page::session::Session;

fn form(link: &str) -> Form {
    let mut form = Form::default();
    form.load(link);
    form
}

fn shown(form: &Form) -> String {
    let inputs = [Group::Tool, Group::Cut].into_iter().flat_map(|group| form.inputs(group, &[]));
    inputs.map(|input| input.key).collect::<Vec<_>>().join(" ")
}

/// Each choice that the form offers now, as a picker and an id.
fn offered(form: &Form) -> Vec<(String, String)> {
    let pickers = [Group::Tool, Group::Cut].into_iter().flat_map(|group| form.pickers(group));
    pickers.flat_map(|picker| picker.options.into_iter().map(move |option| (picker.key.clone(), option.id))).collect()
}

#[test]
fn any_three_choices_in_a_row_give_a_cut_that_reopens_as_it_was_chosen() {
    fn explore(form: &Form, choices: usize) {
        for (picker, id) in offered(form) {
            let mut form = form.clone();
            form.pick(Picker::from_id(&picker).unwrap(), &id);
            let (kind, link) = (form.kind(), form.link_with(&Values::default()));
            assert_eq!(id, if picker == "pass" { kind.pass.id() } else { kind.tool.id() }, "{link}");
            assert_eq!(CutKind::of(&Values::from_link(&link).unwrap()), kind, "{link}");
            let cut = Cut::from_link(&link).unwrap_or_else(|error| panic!("{link}: {error}"));
            assert!(choices < 2 || analyze(&cut).removal_rate > 0.0, "{link}");
            if choices > 1 {
                explore(&form, choices - 1);
            }
        }
    }
    explore(&form(EXAMPLE), 3);
    explore(&form("units=inch&diameter=1/4in&teeth=2&vc=800sfm&feed=60ipm&ap=0.5xD&ae=slot"), 2);
}

#[test]
fn only_the_fields_that_apply_are_shown_and_no_value_is_hidden() {
    let base = "teeth=2&rpm=9000&fz=0.05";
    for (link, keys) in [
        (
            "diameter=6&corner=3&ap=1&stepover=10%",
            "toolType diameter teeth helix fluteLength stickout toolMaterial pass ap stepover direction rpm vc fz feed",
        ),
        (
            "diameter=0&kappa=45&ap=1&ae=slot",
            "toolType includedAngle teeth fullDiameter diameter helix stickout toolMaterial pass ap rpm fz feed",
        ),
        (
            "diameter=6&holeDiameter=10&ramp=2",
            "toolType diameter teeth helix fluteLength stickout toolMaterial pass holeDiameter direction rampPitch ramp rpm vc fz feed",
        ),
        (
            "diameter=6&ap=1&ae=6&offset=1",
            "toolType diameter teeth helix fluteLength stickout toolMaterial pass ap rpm vc fz feed offset",
        ),
    ] {
        assert_eq!(shown(&form(&format!("{base}&{link}"))), keys);
    }
}

#[test]
fn a_ball_stays_a_ball_and_a_slot_a_slot_while_the_diameter_is_typed() {
    let mut form = form("diameter=12&corner=6&teeth=2&rpm=9000&fz=0.05&ap=1&ae=12");
    let before = shown(&form);
    for text in ["1", "", "x", "6"] {
        form.edit(Key::Diameter, text);
        assert_eq!(shown(&form), before);
    }
    assert_eq!(form.link_with(&Values::default()), "v=1&diameter=6&teeth=2&rpm=9000&fz=0.05&ap=1&ae=slot&corner=3");
}

#[test]
fn a_locked_field_locks_the_picker_that_would_change_it() {
    let mut form = form(EXAMPLE);
    form.locked = vec![Key::Ae, Key::Diameter];
    form.pick(Picker::Pass, "slot");
    form.pick(Picker::ToolType, "ball");
    form.edit(Key::Stepover, "1");
    assert_eq!(form.link_with(&Values::default()), format!("v=1&{EXAMPLE}"));
}

#[test]
fn a_locked_picker_hides_no_field_that_is_free() {
    let mut form = form("diameter=12&teeth=2&rpm=9000&fz=0.05&ap=1&ae=12");
    form.locked = vec![Key::Diameter, Key::Direction];
    assert!(shown(&form).ends_with(" ae") && form.inputs(Group::Edge, &[]).iter().any(|input| input.key == "corner"));
}

#[test]
fn inserts_and_holders_give_the_angles_of_the_catalogues() {
    let mut form = form(TURNING_EXAMPLE);
    let angles =
        |form: &Form| [Key::Lead, Key::Trail, Key::NoseRadius].map(|key| form.values.given_number(key).unwrap());
    assert_eq!((InsertShape::of(&form.values), angles(&form)), (InsertShape::C, [-5.0, 5.0, 0.8]));
    for (picker, id, expected) in [
        ("insert", "d", [-3.0, 32.0, 0.8]),
        ("holder", "62.5", [27.5, 62.5, 0.8]),
        ("insert", "r", [0.0, 89.0, 5.0]),
        ("insert", "v", [-3.0, 52.0, 0.8]),
        ("insert", "s", [15.0, 15.0, 0.8]),
    ] {
        form.pick(Picker::from_id(picker).unwrap(), id);
        assert_eq!(angles(&form), expected, "{id}");
        assert!(crate::operations::turning::cut::Turning::new(&form.values).is_ok());
    }
}

#[test]
fn a_librarys_tool_gets_a_pass_that_suits_it() {
    let applied = |library: &str, preset: bool| {
        let tools = crate::files::tools::read_tools(
            format!(r#"{{"data": [{{"unit": "millimeters", {library}}}]}}"#).as_bytes(),
        )
        .unwrap();
        let tool = crate::shop::crib::import::tools_of(&tools).remove(0);
        let mut fields = tool.fields();
        tool.presets.iter().filter(|_| preset).for_each(|preset| fields.overlay(&preset.fields()));
        let mut session = Session::default();
        session.load(&format!("{EXAMPLE}&direction=face"), None);
        session.take_tool(&fields.to_link()).unwrap();
        let cut = Cut::new(session.values()).unwrap();
        (CutKind::of(session.values()).pass, cut.ap, analyze(&cut))
    };
    let ball = r#""type": "ball end mill", "geometry": {"DC": 1, "NOF": 2},
        "start-values": {"presets": [{"n": 12000, "f_z": 0.02, "stepdown": 0.1, "stepover": 0.15}]}"#;
    let (pass, _, analysis) = applied(ball, true);
    assert!(pass == PassType::Stepover && analysis.warnings.is_empty());
    assert!(applied(ball, false).2.removal_rate > 0.0);
    assert_eq!(applied(r#""type": "slot mill", "geometry": {"DC": 100, "NOF": 120, "LCF": 1}"#, false).1, 1.0);
    assert_eq!(
        applied(r#""type": "chamfer mill", "geometry": {"DC": 6, "NOF": 2, "TA": 15}"#, false).0,
        PassType::Slot
    );
}

#[test]
fn every_tool_type_has_a_drawing() {
    let drawings = include_str!("../../../www/app/drawings.js").replace('\'', "");
    let of_tools = drawings.split_once("  toolType: {").unwrap().1.split_once("\n  },").unwrap().0;
    for tool in <crate::fields::choices::ToolType as crate::choice::Choose>::ALL {
        let entry = format!("\n    {}: {{", tool.id());
        assert!(of_tools.contains(&entry), "www/app/drawings.js has no toolType {}", tool.id());
    }
}
