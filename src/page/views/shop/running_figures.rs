//! What an operator sets for a cut, in the digits that a shop writes.

use crate::advice::assess::Assessment;
use crate::equipment::TurningTool;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{HoleEnd, HoleToolType, MachineRole, Pecking};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::values::Values;
use crate::operations::Machining;
use crate::operations::holes::Hole;
use crate::operations::turning::cut::Turning;
use crate::page::names;
use std::f64::consts::PI;

/// Each with its unit.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct RunningFigures {
    pub speed: String,
    pub feed: String,
    /// These also say what they measure, as in "6 mm deep".
    pub depth: String,
    pub width: String,
    /// Empty if the tool has none, and "not given" if the verdict assumes one.
    pub stickout: String,
}

pub(super) const NOT_GIVEN: &str = "not given";

/// It is rounded down, so that what is typed in is never more than what was judged.
pub(super) fn shop_digits(value: f64, quantity: Quantity, units: Units) -> String {
    let (unit, unit_size) = quantity.unit(units);
    let shown = round_to(value / unit_size, 9);
    let usual_decimals = match (quantity, units) {
        (Quantity::SpindleSpeed | Quantity::CuttingSpeed, _) | (Quantity::TableFeed, Units::Metric) => 0,
        (Quantity::TableFeed, Units::Inch) | (Quantity::Angle, _) => 1,
        (_, Units::Metric) => {
            if shown < 1.0 {
                3
            } else {
                2
            }
        }
        (_, Units::Inch) => 4,
    };
    // A tiny figure keeps two digits.
    let decimals = if shown > 0.0 { usual_decimals.max(1 - shown.log10().floor() as i32) } else { 0 };
    let scale = 10f64.powi(decimals);
    let number = round_to(round_to(shown * scale, 9).floor() / scale, 12);
    if quantity == Quantity::Angle { format!("{number}°") } else { format!("{number}\u{a0}{unit}") }
}

/// For the feed of a thread, which must not be rounded down.
fn exact_digits(value: f64, quantity: Quantity, units: Units) -> String {
    format!("{}\u{a0}{}", round_to(quantity.convert(value, units), 6), quantity.unit(units).0)
}

/// In the digits that the crib shows.
pub(super) fn stickout(length: Option<f64>, units: Units) -> String {
    length.map_or(NOT_GIVEN.into(), |length| names::size(length, units).replace(' ', "\u{a0}"))
}

impl RunningFigures {
    pub(super) fn of(values: &Values, assessment: &Assessment) -> Result<Self> {
        let units = values.units();
        let length = |value, after| format!("{}{after}", shop_digits(value, Quantity::Length, units));
        let machining = Machining::read(values, assessment.process)?;
        let speed = shop_digits(machining.rpm(), Quantity::SpindleSpeed, units);
        let cut = match &machining {
            Machining::Milling { cut, .. } => cut,
            Machining::Turning { tool, cut } => return Ok(Self::in_lathe(tool, cut)),
            Machining::Holes(hole) => return Ok(Self::in_hole(hole, values.given_number(Key::Stickout))),
        };
        let given = |key, after| Some(length(values.given_number(key)?, after));
        let hole = values.given_number(Key::HoleDiameter).or_else(|| values.derived(Key::HoleDiameter));
        let (mut depth, width) = match cut.pitch() {
            _ if assessment.is_sawing => (length(cut.ae(), " deep"), length(cut.ap, " wide")),
            Some(pitch) => {
                (length(pitch, " a turn"), hole.map_or(String::new(), |hole| format!("Ø{}", length(hole, " hole"))))
            }
            None if cut.is_slot() => (length(cut.ap, " deep"), "slot".into()),
            None => {
                let named = given(Key::Stepover, " stepover").or_else(|| given(Key::Chamfer, " chamfer"));
                (length(cut.ap, " deep"), named.unwrap_or_else(|| length(cut.ae(), " wide")))
            }
        };
        if let Some(ramp) = cut.ramp_degrees().filter(|_| cut.pitch().is_none()) {
            depth += &format!(" at {}", shop_digits(ramp, Quantity::Angle, units));
        }
        let feed = shop_digits(cut.table_feed(), Quantity::TableFeed, units);
        Ok(Self { speed, feed, depth, width, stickout: stickout(values.given_number(Key::Stickout), units) })
    }

    fn in_lathe(tool: &TurningTool, cut: &Turning) -> Self {
        let units = cut.units;
        let length = |value, after| format!("{}{after}", shop_digits(value, Quantity::Length, units));
        let rpm = |value| shop_digits(value, Quantity::SpindleSpeed, units);
        let surface = |value| shop_digits(round_to(value, 9), Quantity::CuttingSpeed, units);
        let speed = match cut.inwards.and_then(|inwards| inwards.held) {
            Some(held) => format!("{}\n(from {}, at most {})", surface(held.speed), rpm(cut.rpm), rpm(held.limit)),
            None => format!("{}\n({})", rpm(cut.rpm), surface(PI * cut.diameter * cut.rpm / 1000.0)),
        };
        let mut figures = Self {
            speed,
            feed: length(cut.feed, "/rev"),
            depth: length(cut.passes.depth, " deep"),
            width: format!("at Ø{}", length(cut.diameter, "")),
            stickout: if cut.is_inside { stickout(cut.overhang, units) } else { String::new() },
        };
        if let Some(inwards) = cut.inwards {
            let end = if inwards.end > 0.0 { format!("Ø{}", length(inwards.end, "")) } else { "the centre".into() };
            figures.width = format!("from Ø{} to {end}", length(inwards.start, ""));
        }
        if let Some(overhang) = cut.overhang.filter(|_| !cut.is_inside && cut.threading.is_none()) {
            figures.width += &format!(", {}", length(overhang, " from the chuck"));
        }
        if let Some(blade) = tool.blade {
            figures.depth = length(blade.width, " wide");
            figures.stickout = stickout(blade.overhang, units);
        }
        if let Some(threading) = &cut.threading {
            figures.feed = format!("{}/rev", exact_digits(cut.feed, Quantity::Length, units));
            figures.depth = length(threading.whole_depth(), " deep");
            figures.width = format!("{} passes, the first {}", threading.depths.len(), length(threading.depths[0], ""));
        }
        figures
    }

    fn in_hole(hole: &Hole, stands_out: Option<f64>) -> Self {
        let units = hole.units;
        let digits = if hole.tool.kind.is_tap() { exact_digits } else { shop_digits };
        let per_turn = format!("{}/rev", digits(hole.feed, Quantity::Length, units));
        let feed = match hole.role {
            // The feed rate must go with the speed as that is typed in.
            MachineRole::Milling => {
                format!("{}\n({per_turn})", digits(hole.feed * hole.whole_rpm(), Quantity::TableFeed, units))
            }
            MachineRole::Turning => per_turn,
        };
        let is_in_lathe = hole.role == MachineRole::Turning;
        let peck = || shop_digits(hole.pecks.depth, Quantity::Length, units);
        let width = match (hole.tool.kind, hole.pecks.kind) {
            (HoleToolType::Drill, Pecking::Plain) => "no pecks".into(),
            // These codes mean other things to a lathe.
            (HoleToolType::Drill, Pecking::Break) if is_in_lathe => format!("pecks of {}, backing off", peck()),
            (HoleToolType::Drill, Pecking::Clear) if is_in_lathe => format!("pecks of {}, right out", peck()),
            (HoleToolType::Drill, Pecking::Break) => format!("G73, pecks of {}", peck()),
            (HoleToolType::Drill, Pecking::Clear) => format!("G83, pecks of {}", peck()),
            (HoleToolType::Spot, _) => format!("to Ø{}", shop_digits(hole.cutting_diameter(), Quantity::Length, units)),
            _ => format!("after drill {}", hole.pilot.drill().name()),
        };
        let finished = shop_digits(hole.depth, Quantity::Length, units);
        let for_what = match hole.end {
            HoleEnd::Through => format!(", through {finished}"),
            HoleEnd::Blind if hole.tool.kind.has_point() => String::new(),
            HoleEnd::Blind => format!(", for {finished} blind"),
        };
        Self {
            speed: shop_digits(hole.rpm, Quantity::SpindleSpeed, units),
            feed,
            depth: format!("tip {} deep{for_what}", shop_digits(hole.tip_depth, Quantity::Length, units)),
            width,
            stickout: stickout(stands_out, units),
        }
    }

    /// Such as "8020 rpm · 1925 mm/min · 7.1 mm deep · slot".
    pub(super) fn in_a_line(&self) -> String {
        [&self.speed, &self.feed, &self.depth, &self.width].map(String::as_str).join(" · ").replace('\n', " ")
    }
}
