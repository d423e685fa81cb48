//! What the cuts that chattered in other materials say of this one. The depth at which chatter starts is inversely
//! proportional to the cutting coefficient (Tlusty), but the ratio of two estimates is too rough for more than a caution.

use super::tried::Place;
use crate::advice::concern::{Concern, Reason};
use crate::chatter::test_cuts::by_material::in_other_materials;
use crate::chatter::test_cuts::{TestCut, test_cuts};
use crate::equipment::Material;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity::{Length, SpindleSpeed};
use crate::fields::values::Values;
use crate::operations::Machining;

/// The chip at which two materials are compared, in mm.
const COMPARED_CHIP: f64 = 0.1;

fn cutting_force(values: &Values) -> Option<f64> {
    let force = Material::read(values).ok()?.resistance(0.0)?.per_width(COMPARED_CHIP).tangential;
    (force > 0.0).then_some(force)
}

pub(in crate::advice) fn concern(values: &Values, process: Process) -> Option<Concern> {
    let others = in_other_materials(values);
    if others.is_empty() {
        return None;
    }
    let machining = Machining::read(values, process).ok()?;
    let place = Place::of(&machining, values);
    let stable_here: Vec<TestCut> = test_cuts(values).ok()?.into_iter().filter(|cut| !cut.chatter).collect();
    // Modes know the lobes, so a cut at a distant speed adds nothing to them.
    let has_modes = values.has(Key::XFrequency);
    for series in &others {
        let ratio = cutting_force(series).zip(cutting_force(values)).map_or(1.0, |(there, here)| there / here);
        let chattered = test_cuts(series).unwrap_or_default().into_iter().filter(|cut| cut.chatter);
        let mut alike: Vec<TestCut> = chattered.map(|cut| TestCut { ap: ratio * cut.ap, ..cut }).collect();
        alike.extend(&stable_here);
        let safe = place.safe(&alike, f64::INFINITY, |_| Ok(has_modes)).ok()?;
        if let Some(bound) = safe.filter(|bound| machining.depth() > bound.depth) {
            let units = values.units();
            let finding = format!(
                "In {}, this tool chattered at {} and {} deep, which is like {} in this material.",
                Material::name(series).unwrap_or("another material".into()),
                SpindleSpeed.show(bound.cut.rpm, units),
                Length.show(bound.cut.ap / ratio, units),
                Length.show(bound.cut.ap, units),
            );
            let remedy = "Cut less deep, or try this cut and record how it went.";
            return Some(Reason::ChatteredElsewhere.caution(Key::OtherTestCuts, finding, remedy));
        }
    }
    None
}
