//! Long tools, boring bars and slender work. They chatter long before they break, and whirl when they turn fast.

use super::bar::Bar;
use super::beam::{Beam, Cantilever};
use super::check::{Allowance, Check, Code};
use super::concern::{Concern, Reason};
use super::mill_in_cut::MillInCut;
use super::published::is_routed;
use crate::choice::Choose;
use crate::equipment::Blade;
use crate::fields::Key;
use crate::fields::choices::{BarMaterial, MaterialGroup, Support, ToolMaterial, TurningKind};
use crate::fields::quantity::Quantity::Length;
use crate::operations::turning::cut::Turning;
use std::f64::consts::TAU;

/// In diameters, for work that only the chuck holds.
const WORK_REACH: Allowance = Allowance { usual: 4.0, limit: 10.0 };
/// The same for the place at which it is parted. Any small bar may stand out so many mm.
const PARTING_REACH: Allowance = Allowance { usual: 2.0, limit: 5.0 };
const ANY_PARTING: f64 = 20.0;
/// A blade's overhang, in widths. Ingersoll allows a depth of 8, and no maker lists more than about 16.
const BLADE_REACH: Allowance = Allowance { usual: 8.0, limit: 16.0 };
/// In mm: how much further a blade stands out than it goes in.
pub(super) const BLADE_CLEARANCE: f64 = 2.0;
/// A bar's diameter over its bore's. Makers' bars are about 0.8 of their smallest bore, and the tightest 0.93.
const BAR_SHARE: Allowance = Allowance { usual: 0.85, limit: 0.93 };

/// The reach of a mill that needs no chatter data, in diameters: of carbide, of steel, and in wood or plastic.
const CARBIDE_REACH: f64 = 6.0;
const STEEL_REACH: f64 = 5.0;
const SOFT_REACH: f64 = 10.0;
/// A small tool is commonly set out by an inch, as long as that is no more than so many diameters.
const SMALL_TOOL_STICKOUT: f64 = 25.4;
const SMALL_TOOL_REACH: f64 = 8.0;

/// As shares of the whirling speed. No chuck or collet is as stiff as a wall.
const WHIRL: Allowance = Allowance { usual: 0.5, limit: 0.8 };
/// The square of the first root of a cantilever's frequency equation.
const CANTILEVER: f64 = 3.516;
/// The share of a cantilever's mass that moves with its tip.
const MOVING_SHARE: f64 = 0.2427;

/// The speed in rpm at which a round cantilever turns as fast as it vibrates. `sound` is √(E/ρ) in mm/s, and `head` the
/// volume of what it carries at its tip.
pub(super) fn whirling_speed(Cantilever { length, diameter }: Cantilever, sound: f64, head: f64) -> f64 {
    let moving = MOVING_SHARE * length * TAU * diameter * diameter / 8.0;
    60.0 * CANTILEVER / TAU * sound * 0.25 * diameter / (length * length) * (moving / (moving + head)).sqrt()
}

/// The fastest speed that earns no caution.
pub(super) fn safe_speed(whirling_speed: f64) -> f64 {
    WHIRL.usual * whirling_speed
}

/// Far below the whirling speed there is no check.
pub(super) fn whirl(rpm: f64, whirling_speed: f64) -> Option<Check> {
    let allowance = WHIRL.times(whirling_speed);
    (rpm > 0.5 * allowance.usual).then(|| Check::judged(Code::Whirl, rpm, allowance))
}

/// The whirling speed behind such a check.
pub(super) fn whirling_speed_of(check: &Check) -> f64 {
    check.ok.most / WHIRL.usual
}

/// A length is often typed to three digits, or in inches.
fn is_past(figure: f64, limit: f64) -> bool {
    figure > 1.005 * limit
}

/// For a mill whose modes are not known.
pub(super) fn long_reach(beam: &Beam, tool: &MillInCut, group: Option<MaterialGroup>) -> Option<Concern> {
    let usual_reach = match tool.material {
        _ if group.is_some_and(is_routed) => SOFT_REACH,
        ToolMaterial::Carbide => CARBIDE_REACH,
        ToolMaterial::Steel | ToolMaterial::Inserts => STEEL_REACH,
    };
    let is_long = |part: &Cantilever| {
        let of_small_tool = SMALL_TOOL_STICKOUT.min(SMALL_TOOL_REACH * part.diameter);
        is_past(part.length, (usual_reach * part.diameter).max(of_small_tool))
    };
    let part = beam.cantilevers().find(is_long)?;
    let reach = part.length / part.diameter;
    let finding = format!("The tool reaches {reach:.1} diameters, and nothing is known of its chatter.");
    Some(Reason::LongReach.caution(Key::Stickout, finding, "Shorten the stick-out, or give its modes from a tap test."))
}

/// A bar's modes lift the rule for its reach, since they show what it really does.
pub(super) fn in_lathe(bar: &Bar, cut: &Turning, has_modes: bool) -> Vec<Concern> {
    let mut concerns = Vec::new();
    if bar.is_tool {
        if !has_modes {
            concerns.extend(long_bar(bar));
        }
        concerns.extend(tight_bar(bar, cut));
    } else if cut.kind == TurningKind::Parting {
        concerns.extend(parted_work(bar));
    } else {
        concerns.extend(slender_work(bar));
    }
    concerns
}

/// A blade that goes `depth` into the work.
pub(super) fn blade_checks(blade: Blade, depth: f64) -> Vec<Check> {
    let overhang = blade.overhang.unwrap_or(depth + BLADE_CLEARANCE);
    let Allowance { usual, limit } = BLADE_REACH.times(blade.width);
    let allowance = Allowance { usual: usual + BLADE_CLEARANCE, limit: limit + BLADE_CLEARANCE };
    let mut checks = vec![Check::judged(Code::Blade, overhang, allowance)];
    checks.extend(blade.overhang.map(|overhang| Check::given(Code::Reach, depth, overhang, 1.0)));
    checks
}

fn slender_work(bar: &Bar) -> Option<Concern> {
    let as_cantilever = bar.bending_length() / bar.diameter;
    if !is_past(as_cantilever, WORK_REACH.usual) {
        return None;
    }
    let reach = bar.overhang / bar.diameter;
    let finding = match bar.support {
        Support::Chuck => {
            format!("The work stands {reach:.1} diameters out of the chuck, and may bend and climb the tool.")
        }
        _ => format!("The work is {reach:.1} diameters long, and may bend and chatter between its supports."),
    };
    let remedy = match bar.support {
        Support::Chuck => "Grip it shorter, or support it with a tailstock.",
        Support::Tailstock => "Add a steady, or turn it in stages.",
        Support::Steady => "Use a travelling steady, or turn it in stages.",
    };
    Some(Reason::SlenderWork.caution(Key::TurnOverhang, finding, remedy).over_if(as_cantilever >= WORK_REACH.limit))
}

fn parted_work(bar: &Bar) -> Option<Concern> {
    if bar.support != Support::Chuck {
        let finding = "A tailstock pinches the part against the blade as it comes free.";
        return Some(Reason::Parting.caution(
            Key::Support,
            finding,
            "Draw it back, and part near the chuck or the steady.",
        ));
    }
    let reach = bar.overhang / bar.diameter;
    if !is_past(reach, PARTING_REACH.usual) || bar.overhang <= ANY_PARTING && reach < PARTING_REACH.limit {
        return None;
    }
    let finding = format!("The blade is {reach:.1} diameters from the chuck, where the work may climb onto it.");
    let remedy = "Part within two diameters of the chuck.";
    Some(Reason::Parting.caution(Key::TurnOverhang, finding, remedy).over_if(reach >= PARTING_REACH.limit))
}

fn long_bar(bar: &Bar) -> Option<Concern> {
    let reach = bar.overhang / bar.diameter;
    let Allowance { usual, limit } = bar.material.reach();
    if !is_past(reach, usual) {
        return None;
    }
    let material = bar.material.label().to_lowercase();
    let finding = format!("The bar stands out {reach:.1} diameters, and a {material} bar chatters from about {usual}.");
    let remedy = match bar.material {
        BarMaterial::Steel => {
            "Shorten it, or use a stiffer bar: a thicker one, carbide up to 6 diameters, or a damped bar up to 10."
        }
        BarMaterial::Carbide => "Shorten it, or use a thicker one, or a damped bar up to 10 diameters.",
        BarMaterial::Damped => "Shorten it, or use a thicker one.",
    };
    Some(Reason::BarReach.caution(Key::TurnOverhang, finding, remedy).over_if(is_past(reach, limit)))
}

fn tight_bar(bar: &Bar, cut: &Turning) -> Option<Concern> {
    let bore = cut.narrowest_bore();
    let room = BAR_SHARE.times(bore);
    if bar.diameter <= room.usual {
        return None;
    }
    let gap = Length.show((0.5 * (bore - bar.diameter)).max(0.0), cut.units);
    let finding = format!("The bar leaves only {gap} around it, so the chips may jam and break the insert.");
    let remedy = "Use a bar of at most 0.8 of the bore, or drill the hole larger.";
    Some(Reason::BarRoom.caution(Key::BarDiameter, finding, remedy).over_if(bar.diameter > room.limit))
}
