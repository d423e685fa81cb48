//! Long tools, boring bars and slender work. They chatter long before they break, and whirl when they turn fast.

use super::bar::Bar;
use super::beam::Beam;
use super::check::{Check, Code};
use super::concern::{Concern, Reason};
use super::tool::Tool;
use crate::fields::Key;
use crate::fields::choices::{MaterialGroup, ToolMaterial};
use crate::fields::quantity::Quantity::Length;
use crate::operations::turning::cut::Turning;
use std::f64::consts::TAU;

/// In diameters: what is usual, and what is over. A steel bar is good for 4, a carbide bar for 6 and a damped bar for 10.
const BAR_REACH: (f64, f64) = (4.0, 7.0);
/// The same for work that only the chuck holds.
const WORK_REACH: (f64, f64) = (4.0, 10.0);
/// A bar's diameter over its bore's. Makers' bars are about 0.8 of their smallest bore, and the tightest 0.93.
const BAR_SHARE: (f64, f64) = (0.85, 0.93);

/// The reach of a mill that needs no chatter data, in diameters: of carbide, of steel, and in wood or plastic.
const CARBIDE_REACH: f64 = 6.0;
const STEEL_REACH: f64 = 5.0;
const SOFT_REACH: f64 = 10.0;
/// A small tool is commonly set out by an inch, as long as that is no more than so many diameters.
const SMALL_TOOL: (f64, f64) = (25.4, 8.0);

/// Shares of the whirling speed: what is safe, and what is over. No chuck or collet is as stiff as a wall.
const WHIRL: (f64, f64) = (0.5, 0.8);
/// The square of the first root of a cantilever's frequency equation.
const CANTILEVER: f64 = 3.516;
/// The share of a cantilever's mass that moves with its tip.
const MOVING_SHARE: f64 = 0.2427;

/// The speed in rpm at which a round cantilever turns as fast as it vibrates. `sound` is √(E/ρ) in mm/s, and `head` the
/// volume of what it carries at its tip.
pub(super) fn whirling_speed(length: f64, diameter: f64, sound: f64, head: f64) -> f64 {
    let moving = MOVING_SHARE * length * TAU * diameter * diameter / 8.0;
    60.0 * CANTILEVER / TAU * sound * 0.25 * diameter / (length * length) * (moving / (moving + head)).sqrt()
}

/// The fastest speed that earns no caution.
pub(super) fn safe_speed(whirling_speed: f64) -> f64 {
    WHIRL.0 * whirling_speed
}

/// Far below the whirling speed there is no check.
pub(super) fn whirl(rpm: f64, whirling_speed: f64) -> Option<Check> {
    let safe = safe_speed(whirling_speed);
    (rpm > 0.5 * safe).then(|| Check::judged(Code::Whirl, rpm, (safe, WHIRL.1 * whirling_speed)))
}

/// The whirling speed behind such a check.
pub(super) fn whirling_speed_of(check: &Check) -> f64 {
    check.ok.most / WHIRL.0
}

/// A length is often typed to three digits, or in inches.
fn is_past(figure: f64, limit: f64) -> bool {
    figure > 1.005 * limit
}

/// For a mill whose modes are not known.
pub(super) fn long_reach(beam: &Beam, tool: &Tool, group: Option<MaterialGroup>) -> Option<Concern> {
    let usual = match (group, tool.material) {
        (Some(MaterialGroup::Wood | MaterialGroup::Plastic), _) => SOFT_REACH,
        (_, ToolMaterial::Carbide) => CARBIDE_REACH,
        _ => STEEL_REACH,
    };
    let is_long = |(length, diameter): &(f64, f64)| {
        is_past(*length, (usual * diameter).max(SMALL_TOOL.0.min(SMALL_TOOL.1 * diameter)))
    };
    let (length, diameter) = beam.spans().find(is_long)?;
    let finding = format!("The tool reaches {:.1} diameters, and nothing is known of its chatter.", length / diameter);
    Some(Reason::LongReach.caution(Key::Stickout, finding, "Shorten the stick-out, or give its modes from a tap test."))
}

/// Its modes lift the rule for a bar's reach, since that bar may be a carbide or a damped one.
pub(super) fn in_lathe(bar: &Bar, cut: &Turning, has_modes: bool) -> Vec<Concern> {
    let reach = bar.overhang / bar.diameter;
    let mut concerns = Vec::new();
    if !bar.is_tool && is_past(reach, WORK_REACH.0) {
        let finding =
            format!("The work stands {reach:.1} diameters out of the chuck, and may bend and climb the tool.");
        let remedy = "Grip it shorter, or support it with a tailstock or a steady and then give 0.4 of its length.";
        concerns.push(Reason::SlenderWork.caution(Key::TurnOverhang, finding, remedy).over_if(reach >= WORK_REACH.1));
    }
    if bar.is_tool && is_past(reach, BAR_REACH.0) && !has_modes {
        let finding = format!("The bar stands out {reach:.1} diameters, and a steel bar chatters from about 4.");
        let remedy =
            "Shorten it, or use a stiffer bar: a thicker one, carbide up to 6 diameters, or a damped bar up to 10.";
        concerns
            .push(Reason::BarReach.caution(Key::TurnOverhang, finding, remedy).over_if(is_past(reach, BAR_REACH.1)));
    }
    // An eccentric hole is nearest to the bar on one side.
    let bore = cut.diameter - 2.0 * cut.eccentricity;
    if bar.is_tool && bar.diameter > BAR_SHARE.0 * bore {
        let gap = Length.show((0.5 * (bore - bar.diameter)).max(0.0), cut.units);
        let finding = format!("The bar leaves only {gap} around it, so the chips may jam and break the insert.");
        let remedy = "Use a bar of at most 0.8 of the bore, or drill the hole larger.";
        concerns.push(
            Reason::BarRoom.caution(Key::BarDiameter, finding, remedy).over_if(bar.diameter > BAR_SHARE.1 * bore),
        );
    }
    concerns
}
