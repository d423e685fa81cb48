//! The lines of G-code that make a hole where the tool stands, with Z0 on the surface.

use super::Hole;
use super::pecks::BACK_OFF;
use crate::fields::choices::Controller::{self, Fanuc, Grbl, Haas, LinuxCnc, Mach3, Siemens};
use crate::fields::choices::{HoleToolType, MachineRole, Pecking};
use crate::fields::quantity::{Quantity, Units};

/// Lines for one hole on one control.
struct Writer<'a> {
    hole: &'a Hole,
    control: Controller,
    /// Whole, as controls take it.
    rpm: f64,
    lines: Vec<String>,
}

/// With a decimal point even after a whole number, which Fanuc and Haas would otherwise read as its least increment.
fn word(value: f64, decimals: usize) -> String {
    format!("{value:.decimals$}").trim_end_matches('0').into()
}

impl Hole {
    /// As it is typed into a control.
    pub(crate) fn whole_rpm(&self) -> f64 {
        (self.rpm + 1e-6).floor().max(1.0)
    }

    /// `None` where the control has no way to tap, or the depth is not known.
    pub(crate) fn cycle(&self, control: Controller) -> Option<String> {
        let is_lathe = self.role == MachineRole::Turning;
        let is_left_hand = self.tool.thread.is_some_and(|thread| thread.is_left_hand);
        // A Fanuc lathe taps a left-hand thread in a way that its builder has chosen.
        let cannot_tap = control == Grbl || is_lathe && (control == Mach3 || control == Fanuc && is_left_hand);
        if self.is_depth_assumed || self.tool.kind.is_tap() && cannot_tap {
            return None;
        }
        let mut writer = Writer { hole: self, control, rpm: self.whole_rpm(), lines: Vec::new() };
        writer.modes();
        match control {
            _ if self.tool.kind.is_tap() => writer.tap(),
            // Lathes' drilling cycles differ from one model to the next, and plain moves do not.
            _ if is_lathe => writer.plain_moves(),
            Grbl => writer.plain_moves(),
            Siemens => writer.siemens_cycle(),
            Fanuc | Haas | LinuxCnc | Mach3 => writer.canned_cycle(),
        }
        Some(writer.lines.join("\n"))
    }
}

impl Writer<'_> {
    fn is_lathe(&self) -> bool {
        self.hole.role == MachineRole::Turning
    }

    fn length(&self, length: f64) -> String {
        let units = self.hole.units;
        word(Quantity::Length.convert(length, units), if units == Units::Inch { 4 } else { 3 })
    }

    /// Where the feed starts, and where it ends.
    fn heights(&self) -> (String, String) {
        (self.length(self.hole.pecks.clearance), self.length(-self.hole.tip_depth))
    }

    fn per_turn(&self) -> String {
        word(Quantity::Length.convert(self.hole.feed, self.hole.units), 5)
    }

    /// For each turn on a lathe, and for each minute on a mill. A tap's has the digits that keep it in step.
    fn feed(&self) -> String {
        if self.is_lathe() && self.control != Grbl {
            return self.per_turn();
        }
        let rate = Quantity::TableFeed.convert(self.hole.feed * self.rpm, self.hole.units);
        let decimals = match rate {
            _ if self.hole.tool.kind.is_tap() => 3,
            ..1.0 => 3,
            ..20.0 => 2,
            _ => 1,
        };
        word(rate, decimals)
    }

    fn modes(&mut self) {
        let units = match (self.control, self.hole.units) {
            (Siemens, Units::Metric) => "G710",
            (Siemens, Units::Inch) => "G700",
            (_, Units::Metric) => "G21",
            (_, Units::Inch) => "G20",
        };
        let modes = match (self.control, self.is_lathe()) {
            // On these lathes G90 is a turning cycle, and G99 the feed per turn.
            (Fanuc | Haas, true) => "G97 G99",
            (Siemens, true) => "G17 G90 G95",
            (LinuxCnc | Mach3, true) => "G90 G97 G95",
            (Grbl, true) => "G90 G94",
            (_, false) => "G17 G90 G94",
        };
        self.lines.push(format!("{units} {modes}"));
    }

    fn start_spindle(&mut self) {
        let direction = if self.is_left_hand() { "M4" } else { "M3" };
        self.lines.push(format!("S{} {direction}", self.rpm));
    }

    fn is_left_hand(&self) -> bool {
        self.hole.tool.thread.is_some_and(|thread| thread.is_left_hand)
    }

    fn canned_cycle(&mut self) {
        let (retract, bottom) = self.heights();
        let peck = || format!(" Q{}", self.length(self.hole.pecks.depth));
        let (code, peck) = match self.hole.pecks.kind {
            _ if self.hole.tool.kind == HoleToolType::Ream => ("G85", String::new()),
            Pecking::Plain => ("G81", String::new()),
            Pecking::Break => ("G73", peck()),
            Pecking::Clear => ("G83", peck()),
        };
        self.start_spindle();
        self.lines.push(format!("G98 {code} Z{bottom} R{retract}{peck} F{}", self.feed()));
        self.lines.push("G80".into());
    }

    fn siemens_cycle(&mut self) {
        let (retract, bottom) = self.heights();
        let place = format!("{retract},0,{retract},{bottom},");
        let feed = self.feed();
        let pecking = |clears: u8| format!("CYCLE83({place},,{},0,0,0,1,{clears})", self.length(self.hole.pecks.depth));
        let cycle = match self.hole.pecks.kind {
            _ if self.hole.tool.kind == HoleToolType::Ream => format!("CYCLE85({place},0,{feed},{feed})"),
            Pecking::Plain => format!("CYCLE81({place})"),
            Pecking::Break => pecking(0),
            Pecking::Clear => pecking(1),
        };
        self.start_spindle();
        self.lines.extend([format!("F{feed}"), cycle]);
    }

    fn plain_moves(&mut self) {
        let hole = self.hole;
        let (retract, _) = self.heights();
        self.start_spindle();
        self.lines.push(format!("G0 Z{retract}"));
        for depth in hole.peck_depths() {
            self.lines.push(format!("G1 Z{} F{}", self.length(-depth), self.feed()));
            if depth == hole.tip_depth {
                break;
            }
            if hole.pecks.kind == Pecking::Clear {
                self.lines.push(format!("G0 Z{retract}"));
            }
            self.lines.push(format!("G0 Z{}", self.length(BACK_OFF - depth)));
        }
        let way_out = if hole.tool.kind == HoleToolType::Ream { "G1" } else { "G0" };
        self.lines.push(format!("{way_out} Z{retract}"));
    }

    fn tap(&mut self) {
        let (retract, bottom) = self.heights();
        let rpm = self.rpm;
        let feed = self.feed();
        match self.control {
            Siemens => {
                let sign = if self.is_left_hand() { "-" } else { "" };
                // Its pitch is in the program's units.
                let pitch = self.per_turn();
                self.lines.push(format!("CYCLE84({retract},0,{retract},{bottom},,0,5,,{sign}{pitch},0,{rpm},{rpm})"));
            }
            LinuxCnc => {
                self.start_spindle();
                self.lines.extend([format!("G0 Z{retract}"), format!("G33.1 Z{bottom} K{}", self.per_turn())]);
            }
            Fanuc | Haas | Mach3 | Grbl => {
                if self.is_lathe() {
                    self.lines.push(format!("G0 Z{retract}"));
                }
                if self.control == Fanuc {
                    self.lines.push(format!("M29 S{rpm}"));
                } else {
                    self.start_spindle();
                }
                let cycle = match (self.is_lathe(), self.is_left_hand()) {
                    (false, false) => format!("G98 G84 Z{bottom} R{retract}"),
                    (false, true) => format!("G98 G74 Z{bottom} R{retract}"),
                    (true, false) => format!("G84 Z{bottom}"),
                    (true, true) => format!("G184 Z{bottom}"),
                };
                self.lines.extend([format!("{cycle} F{feed}"), "G80".into()]);
            }
        }
    }
}
