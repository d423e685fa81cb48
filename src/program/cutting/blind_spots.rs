//! What a height map cut by the tool's edges cannot show, as far as the path still tells: holders, the table, the way
//! home, drills, and a stock in the wrong place.

use super::Simulation;
use super::evidence::gap;
use super::findings::{At, Fault, Kind};
use super::rig::Rig;
use crate::advice::check::{Code, Verdict};
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::math::max_or_zero;
use crate::program::motion::{Move, Z};
use crate::program::reading::resets::Cause;
use crate::program::setup::StockBlock;
use crate::program::tools::Work;
use crate::warning::{Warning, WarningCode};

/// The mm by which a tool's full diameter usually passes through the stock.
const THROUGH: f64 = 1.0;
/// The slimmest holder is about this many mm larger in radius than its tool.
const THINNEST_HOLDER: f64 = 1.5;
/// A tool is far from the stock from this many diameters, and this many mm.
const FAR: (f64, f64) = (5.0, 25.0);
const MOST_HOLDER_TRIES: usize = 500;

impl Simulation {
    /// After the last move.
    pub(super) fn note_blind_spots(&mut self) {
        self.note_holders();
        self.note_depths();
        self.note_departures();
        let used = || self.rigs.iter().filter(|(number, _)| self.outcome.tools.contains_key(number));
        let mut warnings: Vec<Warning> = used().filter_map(|(number, rig)| self.doubt_of_tool(*number, rig)).collect();
        if used().any(|(_, rig)| rig.work == Work::Drilling) {
            let message = "Drills are checked only for their speed, their feed and the machine. Their torque is an estimate, the real thrust is higher than shown, and their strength and pecks are not judged.";
            warnings.push(Warning::new(WarningCode::Drilling, message));
        }
        warnings.extend(self.misses_after_offset().or_else(|| self.far_from_stock()));
        self.outcome.warnings.extend(warnings);
    }

    /// No lead-in starts so far out, so the stock is likely to lie there, or another part is.
    fn far_from_stock(&self) -> Option<Warning> {
        let stock = self.reading.stock;
        self.reading.moves.iter().filter(|cut| !cut.is_rapid() && cut.is_placed()).find_map(|cut| {
            let rig = self.rigs.get(&cut.tool)?;
            let low_places = cut.known_extremes().filter(|place| place[Z] < stock.max[Z]);
            let furthest = max_or_zero(low_places.map(|place| gap(StockBlock { min: place, max: place }, stock)));
            let clearance = furthest - rig.body.radius;
            (clearance > (FAR.0 * 2.0 * rig.body.radius).max(FAR.1)).then(|| {
                let clearance = Quantity::Length.show(clearance, rig.fields.units());
                let message = format!(
                    "Line {}: the tool feeds {clearance} beside the stock, below its top. If there is metal there, that cut \
                     is not checked. Is the stock's place right?",
                    cut.line
                );
                Warning::new(WarningCode::MissesStock, message)
            })
        })
    }

    /// Cuts that meet nothing after a new offset or register are likely to be in metal that is not shown, such as a
    /// part in a second vice.
    fn misses_after_offset(&self) -> Option<Warning> {
        let reading = &self.reading;
        let moves_zero = |cause| matches!(cause, Cause::WorkOffset | Cause::Register);
        let starts_run = |first: u32, last: u32| {
            reading.resets[first as usize..last as usize].iter().rfind(|reset| moves_zero(reset.cause))
        };
        let mut start = 0;
        for run in reading.moves.chunk_by(|last, next| starts_run(last.resets, next.resets).is_none()) {
            let indices = start..start + run.len();
            start = indices.end;
            // A reamer takes too little to be seen.
            let is_low = |index: &usize| {
                let cut = &reading.moves[*index];
                let is_mill = self.rigs.get(&cut.tool).is_some_and(|rig| rig.work == Work::Milling);
                is_mill && !cut.is_rapid() && cut.to.z().is_some_and(|z| z < reading.stock.max[Z])
            };
            let meets_metal =
                |index: usize| self.outcome.stretches(index).iter().any(|stretch| stretch.steady.is_some());
            if indices.start > 0 && indices.clone().any(|index| is_low(&index)) && !indices.clone().any(meets_metal) {
                let line = starts_run(reading.moves[indices.start - 1].resets, run[0].resets)?.line;
                let message = format!(
                    "Line {line}: the cuts after this new offset or register meet none of the stock as it is shown. If they cut \
                     another part, or further in, they are not checked."
                );
                return Some(Warning::new(WarningCode::MissesStock, message));
            }
        }
        None
    }

    fn doubt_of_tool(&self, number: u32, rig: &Rig) -> Option<Warning> {
        if self.outcome.tools.get(&number)?.is_idle() {
            return Some(Warning::new(
                WarningCode::IdleTool,
                format!("T{number} never touches the stock. Is the stock's top right, and its place?"),
            ));
        }
        let deepest = Quantity::Length.show(rig.deepest, rig.fields.units());
        let message = format!(
            "T{number} goes {deepest} below the stock's top, more than a standard tool sticks out. Give its stick-out."
        );
        rig.is_stickout_assumed.then(|| Warning::new(WarningCode::Stickout, message))
    }

    /// A cut goes a little through the stock. Further down lie the table, the vice or the spoilboard.
    fn note_depths(&mut self) {
        let stock = self.reading.stock;
        for (index, one) in
            self.reading.moves.iter().enumerate().filter(|(_, one)| self.stocks.contains_key(&one.frame))
        {
            let Some(rig) = self.rigs.get(&one.tool) else { continue };
            let Some(below) = one.to.z().map(|z| stock.min[Z] - z) else { continue };
            if below > THROUGH + if rig.work == Work::Drilling { rig.body.rim } else { rig.body.side.corner } {
                let message = || {
                    format!(
                        "The tip goes {} below the stock's underside. Is there room?",
                        Quantity::Length.show(below, rig.fields.units())
                    )
                };
                self.outcome.findings.fault(
                    At { index, one, share: 1.0 },
                    Fault::BelowStock,
                    Verdict::Caution,
                    below,
                    message,
                );
            }
        }
    }

    fn note_departures(&mut self) {
        let (moves, mut index) = (&self.reading.moves, 0);
        for departure in self.reading.departures.iter().filter(|departure| departure.height < self.reading.stock.max[Z])
        {
            index += moves[index..].iter().position(|one| one.line == departure.after).unwrap_or(0);
            let one = Move { line: departure.line, ..moves[index].clone() };
            let message = "It leaves sideways for home, or for the machine's coordinates, while the tip is below the stock's top. Retract Z first.";
            if self.stocks.contains_key(&one.frame) {
                self.outcome.findings.fault(
                    At { index, one: &one, share: 1.0 },
                    Fault::Unjudged,
                    Verdict::Caution,
                    1.0,
                    || message.into(),
                );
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
            let is_too_deep = |(_, one): &(usize, &Move)| {
                one.tool == *number
                    && one.is_placed()
                    && !one.is_rapid()
                    && one.to.z().is_some_and(|z| self.reading.stock.max[Z] - z > stickout)
            };
            let deep: Vec<(usize, &Move)> = self.reading.moves.iter().enumerate().filter(is_too_deep).collect();
            let hits = |(_, one): &&(usize, &Move)| {
                let Some((from, to)) = one.from.known().zip(one.to.known()) else { return false };
                let [from, to] = [if one.arc.is_some() { to } else { from }, to].map(|[x, y, z]| [x, y, z + stickout]);
                self.stocks.get(&one.frame).is_some_and(|stock| {
                    stock.intrusion(from, to, &rig.body.with_radius(rig.body.radius + THINNEST_HOLDER)) > 0.0
                })
            };
            let hit = deep.iter().step_by(deep.len().div_ceil(MOST_HOLDER_TRIES).max(1)).find(hits);
            let Some(&(index, one)) = hit.or(deep.first()) else { continue };
            let (verdict, urgency, outlook) = if hit.is_some() {
                (Verdict::Over, 6.0, "any holder hits")
            } else {
                (Verdict::Caution, 2.9, "the holder may meet")
            };
            let [deepest, stickout] =
                [rig.deepest, stickout].map(|size| Quantity::Length.show(size, rig.fields.units()));
            let message = || {
                format!(
                    "The tip goes {deepest} below the stock's top and the tool sticks out {stickout}, so {outlook} the work."
                )
            };
            self.outcome.findings.note(
                At { index, one, share: 1.0 },
                Kind::Limit(Code::Reach),
                verdict,
                urgency,
                message,
            );
        }
    }
}
