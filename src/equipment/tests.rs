use super::*;
use crate::fields::choices::{MaterialGroup, ToolHolder, ToolMaterial, ToolType};
use crate::force::law::Law;
use crate::testing::assert_within;

fn values(link: &str) -> Values {
    Values::from_link(link).unwrap()
}

#[test]
fn a_mill_needs_no_cut() {
    let v_bit = Mill::read(&values("diameter=0&teeth=2&includedAngle=90&fullDiameter=12")).unwrap();
    assert_eq!(v_bit.kind, ToolType::Chamfer);
    // At 45° a cone is as high as its radius.
    assert_within(v_bit.edge_height.unwrap(), 6.0, 1e-12);
    let saw = Mill::read(&values("diameter=63&teeth=64&fluteLength=1&toolType=saw")).unwrap();
    assert_eq!((saw.kind, saw.edge_height), (ToolType::Saw, Some(1.0)));
}

#[test]
fn a_tool_is_refused_by_itself_at_its_own_field() {
    for (process, link, field) in [
        (Process::Milling, "teeth=2", "diameter"),
        (Process::Milling, "diameter=0&teeth=2", "diameter"),
        (Process::Milling, "diameter=10&teeth=2&corner=6", "corner"),
        (Process::Milling, "diameter=10&teeth=2&pitch=170;170", "pitch"),
        (Process::Milling, "diameter=10&teeth=2&runout=0;0;0", "runout"),
        (Process::Milling, "diameter=10&teeth=2&kappa=45&fullDiameter=8", "fullDiameter"),
        (Process::Turning, "lead=0", "noseRadius"),
        (Process::Turning, "noseRadius=0.4&lead=-10&trail=80", "trail"),
    ] {
        assert_eq!(Tool::read(&values(link), process).unwrap_err().field, field, "{link}");
    }
}

#[test]
fn a_turning_tool_takes_a_mills_material_only_where_there_is_no_mill() {
    let edge = |link: &str| TurningTool::read(&values(&format!("noseRadius=0.4&{link}"))).unwrap().edge;
    assert_eq!(edge("toolMaterial=hss"), ToolMaterial::Steel);
    assert_eq!(edge("toolMaterial=hss&diameter=10"), ToolMaterial::Inserts);
}

#[test]
fn a_holder_measures_a_stickout_in_diameters() {
    let holder = Holder::read(&values("diameter=10&stickout=3xD&toolHolder=shrink"));
    assert_eq!(holder, Holder { kind: ToolHolder::Shrink, length: None, stickout: Some(30.0) });
}

#[test]
fn a_motor_holds_its_torque_below_its_base_speed_and_its_power_above() {
    let machine = Machine::read(&values("maxPower=10&maxTorque=60&baseRpm=1500&efficiency=50")).unwrap();
    assert_eq!((machine.power_at(750.0), machine.torque_at(750.0)), (Some(5.0), Some(60.0)));
    assert_eq!((machine.power_at(3000.0), machine.torque_at(3000.0)), (Some(10.0), Some(30.0)));
    assert_eq!(machine.at_motor(2.0), 4.0);
    assert!(!Machine::read(&values("efficiency=90&control=haas")).unwrap().has_limits());
    assert_eq!(Machine::read(&values("minRpm=9000&maxRpm=8000")).unwrap_err().field, "minRpm");
}

#[test]
fn a_material_is_checked_without_a_tool() {
    let own = Material::read(&values("material=6061&ktc=700&kte=20&forceFactor=2")).unwrap();
    assert_eq!(own.catalogue_group(), Some(MaterialGroup::Aluminium));
    assert!(matches!(own.resistance(0.0).unwrap().law, Law::Linear { ktc: 1400.0, kte: 40.0, .. }));
    assert!(Material::read(&Values::default()).unwrap().resistance(0.0).is_none());
    for (link, field) in [("kc11=2000", "mc"), ("kc11=2000&mc=0.25&mr=0.5", "kr11"), ("ktc=700&mc=0.25", "mc")] {
        assert_eq!(Material::read(&values(link)).unwrap_err().field, field, "{link}");
    }
}
