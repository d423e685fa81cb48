//! What a height map cut by the tool's edges cannot show, as far as the path still tells: holders, the table, the way
//! home, boring bars, and a stock in the wrong place.

use super::Simulation;
use super::evidence::gap_of_place;
use super::findings::{FindingKind, OnMove, ProgramFault};
use super::rig::Rig;
use super::stock::HeightMap;
use crate::advice::check::{Code, Verdict};
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::math::max_or_zero;
use crate::program::motion::{Move, Place, Z};
use crate::program::reading::Reading;
use crate::program::reading::resets::Cause;
use crate::program::tools::Work;
use crate::warning::{Warning, WarningCode};

/// The mm by which a tool's full diameter usually passes through the stock.
const THROUGH: f64 = 1.0;
/// The slimmest holder is about this many mm larger in radius than its tool.
const THINNEST_HOLDER: f64 = 1.5;
/// A tool is far from the stock from this many diameters, and this many mm.
const FAR_DIAMETERS: f64 = 5.0;
const LEAST_FAR: f64 = 25.0;
const MOST_HOLDER_TRIES: usize = 500;
/// On the scale of a check's urgency: a holder that hits comes before every limit, and one that may before most cautions.
const HOLDER_HITS_URGENCY: f64 = 6.0;
const HOLDER_MAY_HIT_URGENCY: f64 = 2.9;

impl Simulation {
    /// After the last move.
    pub(super) fn note_blind_spots(&mut self) {
        self.note_holders();
        self.note_depths();
        self.note_departures();
        let mut has_drilled = false;
        for (number, rig) in &self.rigs {
            let Some(tool) = self.outcome.tools.get(number) else { continue };
            if tool.is_idle() {
                self.outcome.warnings.push(idle_tool(*number));
            } else if rig.is_stickout_assumed {
                self.outcome.warnings.push(unknown_stickout(*number, rig));
            }
            has_drilled |= rig.work == Work::Drilling && !self.hole_rigs.contains_key(number);
        }
        if has_drilled {
            let message = "A boring bar, a counterbore, or a tool that only may be a drill, is checked for its speed, its feed and the machine. Its real thrust is higher than shown, and its strength is not judged.";
            self.outcome.warnings.push(Warning::new(WarningCode::Drilling, message));
        }
        if let Some(message) = self.misses_after_offset().or_else(|| self.far_from_stock()) {
            self.outcome.warnings.push(Warning::new(WarningCode::MissesStock, message));
        }
    }

    /// No lead-in starts so far out, so the stock is likely to lie there, or another part is.
    fn far_from_stock(&self) -> Option<String> {
        let stock = self.reading.stock;
        for cut in self.reading.moves.iter().filter(|cut| !cut.is_rapid() && cut.is_placed()) {
            let Some(rig) = self.rigs.get(&cut.tool) else { continue };
            let low_places = cut.known_extremes().filter(|place| place[Z] < stock.max[Z]);
            let clearance = max_or_zero(low_places.map(|place| gap_of_place(place, stock))) - rig.body.radius;
            if clearance > (FAR_DIAMETERS * rig.body.diameter()).max(LEAST_FAR) {
                let clearance = Quantity::Length.show(clearance, rig.fields.units());
                return Some(format!(
                    "Line {}: the tool feeds {clearance} beside the stock, below its top. If there is metal there, that cut \
                     is not checked. Is the stock's place right?",
                    cut.line
                ));
            }
        }
        None
    }

    /// Cuts that meet nothing after a new offset or register are likely to be in metal that is not shown, such as a
    /// part in a second vice.
    fn misses_after_offset(&self) -> Option<String> {
        let reading = &self.reading;
        let moves = &reading.moves;
        let mut start = 0;
        for with_one_zero in moves.chunk_by(|last, next| line_of_new_zero(reading, last, next).is_none()) {
            let mut indices = start..start + with_one_zero.len();
            let mills_below_top = with_one_zero.iter().any(|cut| self.mills_below_top(cut));
            if start > 0 && mills_below_top && !indices.any(|index| self.outcome.meets_metal(index)) {
                let line = line_of_new_zero(reading, &moves[start - 1], &moves[start])?;
                return Some(format!(
                    "Line {line}: the cuts after this new offset or register meet none of the stock as it is shown. If they cut \
                     another part, or further in, they are not checked."
                ));
            }
            start += with_one_zero.len();
        }
        None
    }

    /// Only mills count, since a reamer takes too little to be seen.
    fn mills_below_top(&self, cut: &Move) -> bool {
        let is_mill = self.rigs.get(&cut.tool).is_some_and(|rig| rig.work == Work::Milling);
        is_mill && !cut.is_rapid() && cut.to.z().is_some_and(|z| z < self.reading.stock.max[Z])
    }

    /// A cut goes a little through the stock. Further down lie the table, the vice or the spoilboard.
    fn note_depths(&mut self) {
        for (index, motion) in self.reading.moves.iter().enumerate() {
            let Some(below) = motion.to.z().map(|z| self.reading.stock.min[Z] - z).filter(|below| *below > THROUGH)
            else {
                continue;
            };
            let of_rig = |rig: &Rig| if rig.work == Work::Drilling { rig.body.rim } else { rig.body.side.corner };
            let of_hole_tool = self.hole_rigs.get(&motion.tool).map(|rig| rig.lead_at(motion.feed / motion.rpm.abs()));
            let Some(tip_height) = of_hole_tool.or(self.rigs.get(&motion.tool).map(of_rig)) else { continue };
            if below > THROUGH + tip_height && self.stocks.contains_key(&motion.frame) {
                let shown = || Quantity::Length.show(below, self.reading.tools[&motion.tool].fields.units());
                let message = || format!("The tip goes {} below the stock's underside. Is there room?", shown());
                let at = OnMove::end_of(index, motion);
                self.outcome.findings.fault(at, ProgramFault::BelowStock, Verdict::Caution, below, message);
            }
        }
    }

    fn note_departures(&mut self) {
        let message = "It leaves sideways for home, or for the machine's coordinates, while the tip is below the stock's top. Retract Z first.";
        let moves = &self.reading.moves;
        let top = self.reading.stock.max[Z];
        let mut index = 0;
        for departure in self.reading.departures.iter().filter(|departure| departure.height < top) {
            index += moves[index..].iter().position(|motion| motion.line == departure.after).unwrap_or(0);
            // A departure is no move, so the one before it is shown with its line.
            let last_move = Move { line: departure.line, ..moves[index].clone() };
            if self.stocks.contains_key(&last_move.frame) {
                let at = OnMove::end_of(index, &last_move);
                self.outcome.findings.fault(at, ProgramFault::Unjudged, Verdict::Caution, 1.0, || message.into());
            }
        }
    }

    /// A tip that goes deeper than the stick-out brings the holder below the top. It surely hits what is still there now.
    fn note_holders(&mut self) {
        for (number, rig) in &self.rigs {
            let Some(stickout) = rig.fields.given_number(Key::Stickout).filter(|stickout| *stickout < rig.deepest)
            else {
                continue;
            };
            let deep_cuts = cuts_deeper_than(&self.reading, *number, stickout);
            let hits = |at: &&OnMove| {
                self.stocks.get(&at.motion.frame).is_some_and(|stock| holder_hits(stock, at.motion, rig, stickout))
            };
            let stride = deep_cuts.len().div_ceil(MOST_HOLDER_TRIES).max(1);
            let hit = deep_cuts.iter().step_by(stride).find(hits).copied();

            let kind = FindingKind::Limit(Code::Reach);
            if let Some(at) = hit {
                let message = || holder_in_words(rig, stickout, "any holder hits");
                self.outcome.findings.note(at, kind, Verdict::Over, HOLDER_HITS_URGENCY, message);
            } else if let Some(&at) = deep_cuts.first() {
                let message = || holder_in_words(rig, stickout, "the holder may meet");
                self.outcome.findings.note(at, kind, Verdict::Caution, HOLDER_MAY_HIT_URGENCY, message);
            }
        }
    }
}

/// The line of the last new work offset or register between two moves.
fn line_of_new_zero(reading: &Reading, last: &Move, next: &Move) -> Option<usize> {
    let between = &reading.resets[last.resets as usize..next.resets as usize];
    between.iter().rfind(|reset| matches!(reset.cause, Cause::WorkOffset | Cause::Register)).map(|reset| reset.line)
}

fn idle_tool(number: u32) -> Warning {
    Warning::new(
        WarningCode::IdleTool,
        format!("T{number} never touches the stock. Is the stock's top right, and its place?"),
    )
}

fn unknown_stickout(number: u32, rig: &Rig) -> Warning {
    let deepest = Quantity::Length.show(rig.deepest, rig.fields.units());
    let message = format!(
        "T{number} goes {deepest} below the stock's top, more than a standard tool sticks out. Give its stick-out."
    );
    Warning::new(WarningCode::Stickout, message)
}

/// The feed moves of one tool that end more than `depth` below the stock's top.
fn cuts_deeper_than(reading: &Reading, tool: u32, depth: f64) -> Vec<OnMove<'_>> {
    let mut cuts = Vec::new();
    for (index, cut) in reading.moves.iter().enumerate() {
        let is_deep = cut.to.z().is_some_and(|z| reading.stock.max[Z] - z > depth);
        if cut.tool == tool && cut.is_placed() && !cut.is_rapid() && is_deep {
            cuts.push(OnMove::end_of(index, cut));
        }
    }
    cuts
}

/// Of an arc, only the end is tried.
fn holder_hits(stock: &HeightMap, cut: &Move, rig: &Rig, stickout: f64) -> bool {
    let Some(from) = cut.from.known() else { return false };
    let Some(to) = cut.to.known() else { return false };
    let holder = rig.body.with_radius(rig.body.radius + THINNEST_HOLDER);
    let holder_at = |[x, y, z]: Place| [x, y, z + stickout];
    let from = if cut.arc.is_some() { to } else { from };
    stock.intrusion(holder_at(from), holder_at(to), &holder) > 0.0
}

fn holder_in_words(rig: &Rig, stickout: f64, outlook: &str) -> String {
    let deepest = Quantity::Length.show(rig.deepest, rig.fields.units());
    let stickout = Quantity::Length.show(stickout, rig.fields.units());
    format!("The tip goes {deepest} below the stock's top and the tool sticks out {stickout}, so {outlook} the work.")
}
