//! A session with the browser's library behind it: each machine, mode and test cut stays where it belongs.

use super::Session;
use crate::fields::Key;
use crate::fields::choices::{MachineRole, Process};
use crate::fields::values::Values;
use crate::page::block::Tone;
use crate::shop::Shop;
use crate::shop::library::SavedKind;
use crate::shop::tests::{StandIn, empty_shop};

const CUT: &str = "v=1&diameter=12&teeth=3&helix=35&rpm=4000&fz=0.06&ap=6&ae=6&material=7075";
const MILL: &str = "maxRpm=10000&maxPower=11&machineName=Mill%203&machineKind=mill";
const ROUTER: &str = "maxRpm=24000&maxPower=2&machineName=Router%201&machineKind=router";
const LATHE: &str = "maxRpm=2500&maxPower=5&machineName=Lathe%201&machineKind=lathe";
const CHATTERED: &str = "4000, 6 mm, chatter";
const T4: &str = "diameter=12&teeth=3&helix=35&toolName=Rougher&toolNumber=4&stickout=40";
const T5: &str = "diameter=8&teeth=4&toolName=Finisher&toolNumber=5";

/// It does what www/app/calculator.js does.
struct Tab {
    session: Session,
    shop: Shop<StandIn>,
}

fn fields(link: &str) -> Values {
    Values::from_link(link).unwrap()
}

impl Tab {
    fn with_machines(link: &str) -> Self {
        let mut shop = empty_shop();
        for machine in [MILL, LATHE, ROUTER] {
            shop.save_machine(&Values::default(), &fields(machine)).unwrap();
        }
        let mut tab = Self { session: Session::default(), shop };
        tab.open(link);
        tab
    }

    fn open(&mut self, link: &str) {
        self.session = Session::default();
        self.session.set_usual(self.shop.usual());
        self.session.load(link, None);
    }

    fn reload(&mut self) {
        self.open(&self.session.link());
    }

    fn change(&mut self, action: impl FnOnce(&mut Session)) {
        action(&mut self.session);
        for change in self.session.take_changes() {
            self.shop.remember(&change).unwrap();
        }
        self.session.follow_shop(self.shop.usual());
    }

    fn edit(&mut self, key: &str, text: &str) {
        self.change(|session| session.edit(key, text));
    }

    fn choose_machine(&mut self, link: &str) {
        self.shop.choose_machine(self.session.role(), &fields(link)).unwrap();
        self.change(|session| session.use_machine(link));
    }

    fn text(&self, key: Key) -> Option<&str> {
        self.session.values().text(key)
    }

    fn tone(&mut self) -> Tone {
        self.session.page().glance.as_ref().unwrap().tone
    }

    fn machine_name(&mut self) -> String {
        self.session.page().machine_name.clone().unwrap()
    }
}

#[test]
fn each_process_keeps_its_machine_its_material_and_its_test_cuts_over_a_reload() {
    let mut tab = Tab::with_machines(CUT);
    assert_eq!(tab.tone(), Tone::Good);
    tab.edit("testCuts", CHATTERED);
    tab.edit("view", "turning");
    tab.edit("material", "1045");
    assert_eq!((tab.machine_name().as_str(), tab.text(Key::TestCuts)), ("Lathe 1", None));
    tab.reload();
    tab.edit("view", "milling");
    assert_eq!((tab.machine_name().as_str(), tab.tone()), ("Mill 3", Tone::Error));
    assert_eq!(tab.text(Key::Material), Some("7075"));
    tab.reload();
    tab.edit("view", "turning");
    assert_eq!(tab.text(Key::Material), Some("1045"));
}

#[test]
fn a_turning_preset_leaves_the_mill_its_stick_out() {
    let mut tab = Tab::with_machines(&format!("{CUT}&stickout=90"));
    tab.change(|session| {
        session.open_cut("view=turning&noseRadius=0.4&workDiameter=40&turnVc=160&turnFeed=0.1&depth=0.3")
    });
    tab.edit("view", "milling");
    assert_eq!(tab.session.values().given_number(Key::Stickout), Some(90.0));
}

#[test]
fn a_milling_cut_on_a_lathe_is_not_green() {
    let mut tab = Tab::with_machines(&format!("{CUT}&maxRpm=6000&machineKind=lathe"));
    assert_eq!(tab.tone(), Tone::Warning);
}

#[test]
fn a_links_machine_is_named_as_such_is_not_remembered_and_goes_with_its_cut() {
    let mut tab = Tab::with_machines(&format!("{CUT}&maxRpm=30000&machineName=Mill%203"));
    assert_eq!(tab.machine_name(), "Mill 3, which is not yours");
    tab.edit("maxPower", "1");
    assert_eq!(*tab.shop.usual().machine(MachineRole::Milling), fields(MILL));
    tab.change(|session| session.open_cut(CUT));
    assert_eq!(tab.machine_name(), "Mill 3");
}

#[test]
fn adopting_a_colleagues_machine_replaces_none_of_the_users() {
    let mut tab = Tab::with_machines(CUT);
    let (chosen, _) =
        tab.shop.choose_machine(MachineRole::Milling, &fields("maxRpm=30000&machineName=Mill%203")).unwrap();
    assert_eq!(chosen.text(Key::MachineName), Some("Mill 3 (2)"));
    assert_eq!(tab.shop.usual().machines[0].fields, fields(MILL));
}

#[test]
fn an_edit_changes_one_field_of_the_named_machine_and_back_undoes_it() {
    let mut tab = Tab::with_machines(CUT);
    let before = tab.session.link();
    tab.shop.save_machine(&fields(MILL), &fields(&MILL.replace("10000", "8000"))).unwrap();
    tab.edit("maxPower", "111");
    let saved = |tab: &Tab| tab.shop.saved().unwrap().list(SavedKind::Machines)[0].link.clone();
    assert_eq!(saved(&tab), "v=1&maxRpm=8000&maxPower=111&machineKind=mill");
    tab.change(|session| session.retrace(Key::MaxPower, &before));
    assert_eq!(saved(&tab), "v=1&maxRpm=8000&maxPower=11&machineKind=mill");
}

#[test]
fn test_cuts_stay_with_their_material_and_still_warn_in_a_harder_one() {
    let mut tab = Tab::with_machines(&CUT.replace("rpm=4000&fz=0.06&ap=6", "rpm=3000&fz=0.06&ap=3"));
    tab.edit("testCuts", CHATTERED);
    assert_eq!(tab.tone(), Tone::Good);
    tab.edit("material", "1045");
    tab.reload();
    assert_eq!((tab.tone(), tab.text(Key::TestCuts)), (Tone::Warning, None));
    assert_eq!(tab.session.page().glance.as_ref().unwrap().reason, "it chattered in another material");
    tab.edit("testCuts", "3000, 3 mm, stable");
    assert_eq!(tab.tone(), Tone::Good);
    tab.change(|session| session.apply("material=7075"));
    assert_eq!(tab.text(Key::TestCuts), Some(CHATTERED));
    assert!(tab.shop.saved().unwrap().list(SavedKind::Modes).is_empty());
}

#[test]
fn measurements_come_back_with_their_tool_and_machine_on_another_day() {
    let mut tab = Tab::with_machines(CUT);
    tab.change(|session| session.take_tool(T4).unwrap());
    tab.edit("testCuts", CHATTERED);
    tab.change(|session| session.take_tool(T5).unwrap());
    assert_eq!((tab.text(Key::TestCuts), tab.session.values().has(Key::Helix)), (None, false));

    tab.open(CUT);
    tab.change(|session| session.take_tool(T4).unwrap());
    assert_eq!(tab.tone(), Tone::Error);
    tab.choose_machine(ROUTER);
    assert_eq!(tab.text(Key::TestCuts), None);
    tab.choose_machine(MILL);
    assert_eq!(tab.text(Key::TestCuts), Some(CHATTERED));
}

#[test]
fn an_old_link_is_told_of_measurements_and_never_overwrites_them() {
    let mut tab = Tab::with_machines(CUT);
    tab.edit("testCuts", CHATTERED);
    tab.open(CUT);
    assert!(format!("{:?}", tab.session.page().set_up_notes).contains("Use them"));
    tab.edit("testCuts", "5000, 1 mm, stable");
    assert!(tab.shop.saved().unwrap().list(SavedKind::Modes)[0].link.contains("chatter"));
}

#[test]
fn test_cuts_without_modes_are_not_passed_to_another_tool_unseen() {
    let mut tab = Tab::with_machines(CUT);
    tab.edit("testCuts", "4000, 6 mm, stable");
    tab.edit("diameter", "10");
    assert_eq!(tab.tone(), Tone::Warning);
    tab.change(Session::confirm_modes);
    assert_eq!(tab.tone(), Tone::Good);
}

#[test]
fn a_tool_is_taken_whole_or_not_at_all_and_loses_its_name_with_its_shape() {
    let mut tab = Tab::with_machines(CUT);
    tab.session.lock("diameter");
    let before = tab.session.link();
    assert!(tab.session.take_tool(T5).unwrap_err().message.contains("Diameter"));
    assert_eq!(tab.session.link(), before);

    tab.session.lock("");
    tab.edit("goal", "finish");
    tab.edit("ap", "2.5");
    tab.change(|session| session.take_tool(T5).unwrap());
    tab.edit("stickout", "30");
    assert_eq!(tab.session.page().set_up[0].action.label, "T5 Finisher");
    tab.session.suggest();
    assert_eq!((tab.text(Key::Goal), tab.session.values().given_number(Key::Ap)), (Some("finish"), Some(2.5)));
    assert!(tab.session.values().number(Key::Ae).unwrap() < 0.3);
    tab.edit("diameter", "6");
    assert_eq!(tab.session.page().set_up[0].action.label, "Ø6 mm flat end mill, 4 flutes");
}

#[test]
fn a_kept_turning_example_leaves_milling_its_set_up() {
    let mut tab = Tab::with_machines(CUT);
    tab.edit("testCuts", CHATTERED);
    tab.change(|session| {
        session
            .open_example("view=turning&noseRadius=1&workDiameter=100&turnVc=150&turnFeed=0.3&depth=0.7&material=1045")
    });
    assert_eq!(tab.machine_name(), "Lathe 1");
    tab.change(Session::keep_example);
    tab.edit("view", "milling");
    assert_eq!((tab.text(Key::Material), tab.text(Key::TestCuts)), (Some("7075"), Some(CHATTERED)));
}

#[test]
fn a_tool_brings_the_pass_that_it_is_made_for_unless_the_user_has_chosen() {
    use crate::page::choose::PassType;
    const FACE_MILL: &str = "diameter=50&teeth=5&kappa=45&toolType=face";
    let mut tab = Tab::with_machines(CUT);
    for (tool, pass) in [
        (FACE_MILL, PassType::Face),
        (T4, PassType::Side),
        ("diameter=6&teeth=2&corner=3", PassType::Stepover),
        ("diameter=0&fullDiameter=10&includedAngle=90&teeth=4", PassType::Chamfer),
        (T5, PassType::Side),
    ] {
        tab.session.take_tool(tool).unwrap();
        assert_eq!(tab.session.form.kind().pass, pass, "{tool}");
    }
    tab.session.edit("ae", "2");
    tab.session.take_tool(FACE_MILL).unwrap();
    assert_eq!((tab.session.form.kind().pass, tab.session.values().given_number(Key::Ae)), (PassType::Side, Some(2.0)));
}

#[test]
fn a_depth_that_was_fixed_for_another_tool_stays_and_the_page_says_so() {
    let mut tab = Tab::with_machines(CUT);
    let is_told =
        |tab: &mut Tab| format!("{:?}", tab.session.page()).contains("keeps the depth that you gave for another");
    tab.session.edit("ap", "5");
    assert!(!is_told(&mut tab));
    tab.session.take_tool(T5).unwrap();
    tab.session.suggest();
    assert!(is_told(&mut tab) && tab.session.values().given_number(Key::Ap) == Some(5.0));
    tab.session.edit("ap", "4");
    assert!(!is_told(&mut tab));
}

#[test]
fn test_cuts_that_return_with_their_tool_are_not_called_another_tools() {
    let mut tab = Tab::with_machines(CUT);
    tab.change(|session| session.take_tool(T4).unwrap());
    tab.edit("testCuts", CHATTERED);
    for tool in [T5, T4] {
        tab.change(|session| session.take_tool(tool).unwrap());
    }
    assert!(tab.session.values().has(Key::TestCuts) && !tab.session.values().has(Key::ModesTool));
}

#[test]
fn test_cuts_are_found_under_a_machines_new_name_and_its_former_one() {
    let mut tab = Tab::with_machines(&format!("{CUT}&{T4}").replace("diameter=12&teeth=3&helix=35&rpm", "rpm"));
    tab.edit("testCuts", CHATTERED);
    let renamed = MILL.replace("Mill%203", "Mill%204");
    tab.shop.save_machine(&fields(MILL), &fields(&renamed)).unwrap();
    for (machine, is_found) in [(MILL, true), (&renamed, true), (ROUTER, false)] {
        let filed = tab.shop.usual().measured;
        let found = crate::shop::measured::filed_for(&fields(&format!("{T4}&{machine}")), Process::Milling, &filed);
        assert_eq!(found.is_some(), is_found, "{machine}");
    }
}
