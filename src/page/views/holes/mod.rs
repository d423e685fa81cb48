//! The Holes view: drills, spot drills, reamers and taps.

mod other_ways;
mod whole;

use super::{Definition, Home, Panel, Process, Results, load_answer, verdict};
use crate::advice::assess::Assessment;
use crate::advice::check::Verdict;
use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Controller, HoleEnd, HoleToolType, MachineRole, Pecking};
use crate::fields::quantity::Quantity::{self, CuttingSpeed, Force, Length, Power, RemovalRate, Time, Torque};
use crate::fields::quantity::{Units, round_to};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::operations::holes::{Hole, Loads};
use crate::page::block::{Action, Answer, Block, Cell, Command, Glance, Pick, Report};
use crate::page::presets;
use crate::plot::hole as plot;

/// More pecks than these are not listed one by one.
const MOST_LISTED_PECKS: usize = 30;

choices! {
    enum HolesPanel {
        Hold("hold", "Largest safe cut"),
        Details("details", "Depths, pecks and assumptions"),
    }
}

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Holes,
        home: Home::Page(|values| Ok(Box::new(HolesView::new(values)?))),
        advises: true,
        essential: &[Group::HoleTool, Group::Material, Group::Hole],
        further: &[Group::Machine, Group::HoleOptions, Group::Coefficients],
        shown_if_used: &[],
        measured: &[],
        panels: vec![Panel::new(HolesPanel::Hold, &[]), Panel::always_exported(HolesPanel::Details)],
        example: presets::holes_example,
    }
}

struct HolesView {
    values: Values,
    hole: Hole,
    loads: Option<Loads>,
    assessment: Assessment,
}

/// What to type into the machine.
pub(super) fn figures(hole: &Hole) -> Vec<Answer> {
    let units = hole.units;
    let mut feed = match hole.role {
        MachineRole::Milling => Answer::new("Feed rate", hole.feed * hole.whole_rpm(), Quantity::TableFeed, units),
        MachineRole::Turning => Answer::per_turn(hole.feed, units),
    };
    if hole.tool.kind.is_tap() {
        feed = feed.with_all_digits();
    }
    let rpm = Answer::new("Spindle speed", hole.whole_rpm(), Quantity::SpindleSpeed, units);
    let note = if hole.tip_depth == hole.depth { "deep" } else { "to the tip" };
    vec![rpm, feed, Answer::size("Depth", hole.tip_depth, units).noted(note)]
}

fn worded(label: &str, text: String, note: String) -> Answer {
    Answer { label: label.into(), value: Cell::from(text), unit: "", note }
}

/// Such as "4 pecks of 6 mm, G83".
fn pecks_in_words(hole: &Hole) -> String {
    let cycle = match (hole.role, hole.pecks.kind) {
        (MachineRole::Turning, _) => "",
        (MachineRole::Milling, Pecking::Clear) => ", G83",
        (MachineRole::Milling, _) => ", G73",
    };
    match hole.peck_depths().len() {
        1 => "no pecks".into(),
        count => format!("{count} pecks of {}{cycle}", Length.quote(hole.pecks.depth, hole.units)),
    }
}

impl HolesView {
    fn new(values: &Values) -> Result<Self> {
        let hole = Hole::new(values)?;
        let assessment = Assessment::of(values, Process::Holes)?;
        Ok(Self { values: values.clone(), loads: hole.loads(), assessment, hole })
    }

    fn load(&self, label: &str, pick: fn(Loads) -> f64, quantity: Quantity) -> Answer {
        let range = self.loads.map(|loads| loads.range);
        load_answer(label, self.loads.map(pick), quantity, range, "", self.hole.units)
    }

    /// The drill before a tap or a reamer.
    fn drill(&self) -> Answer {
        let hole = &self.hole;
        let size = Length.quote(round_to(hole.pilot.diameter, 6), hole.units);
        let name = hole.pilot.drill().name();
        let size =
            if size == name { String::new() } else { format!("{}, ", Length.show(hole.pilot.diameter, hole.units)) };
        match hole.thread_percent() {
            Some(percent) => worded("Tap drill", name, format!("{size}{percent:.0} % thread")),
            None => {
                let stock = Length.show(hole.tool.diameter - hole.pilot.diameter, hole.units);
                worded("Drill", name, format!("{size}leaves {stock}"))
            }
        }
    }

    fn cycle(&self, report: &mut Report) {
        let given = self.values.given_choice::<Controller>(Key::Control);
        let control = given.unwrap_or(Controller::Fanuc);
        let machine = if self.hole.role == MachineRole::Turning { " lathe" } else { "" };
        match self.hole.cycle(control) {
            // Nothing that must not run is there to be copied.
            _ if self.assessment.verdict() == Verdict::Over => {
                return report.plain("The cycle’s lines come back once the cut is within its limits.");
            }
            Some(text) => {
                let label = format!("{}{machine} cycle, Z0 on top", control.label());
                report.blocks.push(Block::Code { label, text });
            }
            None if self.hole.is_depth_assumed => return report.plain("Give the depth to get the cycle's lines."),
            None => report.plain(format!("No tapping cycle is known for this {}{machine}.", control.label())),
        }
        let pick = |&other: &Controller| Pick {
            action: Action::new(other.label(), Command::Control, other.id()),
            detail: String::new(),
            is_chosen: given == Some(other),
        };
        let items = Controller::ALL.iter().map(pick).collect();
        report
            .blocks
            .push(Block::Fold { title: "Change control".into(), blocks: vec![Block::Picks { label: "", items }] });
    }

    fn depths(&self) -> Vec<Answer> {
        let hole = &self.hole;
        let units = hole.units;
        let lead = hole.tool.lead();
        if !hole.tool.kind.has_point() {
            let drilled = Answer::new("Drill at least", hole.wanted_pilot_depth(), Length, units);
            return vec![Answer::new("Lead", lead, Length, units), drilled.noted("at full diameter")];
        }
        let mut answers = vec![Answer::new("Point length", lead, Length, units)];
        if hole.end == HoleEnd::Blind && hole.tip_depth > lead {
            answers.push(Answer::new("Full diameter to", hole.tip_depth - lead, Length, units));
        }
        answers
    }
}

impl Results for HolesView {
    fn glance(&self) -> Option<Glance> {
        Some(verdict::glance(&self.assessment, figures(&self.hole)))
    }

    fn lead(&self, report: &mut Report) {
        let hole = &self.hole;
        report.figure(plot::chip(hole));
        verdict::limits(&self.assessment, report);
        let time = Answer::new("Time", hole.seconds(), Time, hole.units);
        let first =
            if hole.tool.kind.has_point() { self.load("Thrust", |loads| loads.thrust, Force) } else { self.drill() };
        report.answers(vec![
            first,
            self.load("Torque", |loads| loads.torque, Torque),
            self.load("Power at tool", |loads| loads.power, Power),
            if hole.peck_depths().len() > 1 { time.noted(pecks_in_words(hole)) } else { time },
        ]);
    }

    fn summary(&self, report: &mut Report) {
        verdict::summary(&self.assessment, report);
        other_ways::offer(&self.values, &self.hole, &self.assessment, report);
    }

    fn wants_crib(&self) -> bool {
        !self.hole.tool.kind.has_point()
    }

    fn with_crib(&self, crib: Option<&[Values]>, report: &mut Report) {
        if self.wants_crib() && !self.hole.is_depth_assumed {
            whole::show(&self.values, crib, report);
        }
    }

    fn body(&self, report: &mut Report) {
        self.cycle(report);
        if let Some(figure) = plot::load_along_radius(&self.hole) {
            report.figure(figure);
        }
        report.figure(plot::section(&self.hole));
    }

    fn details(&self, report: &mut Report) {
        let hole = &self.hole;
        let units = hole.units;
        let mut answers = self.depths();
        if hole.tool.kind != HoleToolType::FormTap {
            answers.push(Answer::new("Max chip", hole.chip(), Length, units));
            answers.push(Answer::new("Removal rate", hole.removal_rate(), RemovalRate, units));
        }
        answers.push(Answer::new("Surface speed", hole.cutting_speed(), CuttingSpeed, units));
        if hole.tool.kind == HoleToolType::Ream {
            answers.push(self.load("Thrust", |loads| loads.thrust, Force));
        }
        report.answers(answers);
        let pecks = hole.peck_depths();
        if (2..=MOST_LISTED_PECKS).contains(&pecks.len()) {
            let depths: Vec<String> = pecks.iter().map(|depth| Length.editable(round_to(*depth, 6), units)).collect();
            let unit = if units == Units::Inch { "in" } else { "mm" };
            report.plain(format!("The pecks reach {} {unit}.", depths.join(", ")));
        }
        verdict::assumptions(&self.assessment, report);
        if self.loads.is_some() {
            report.plain("Thrust and torque agree with handbooks’ formulas, but no recording has checked them.");
        }
    }

    fn panel(&self, id: &str, values: &Values, report: &mut Report) -> Result<()> {
        match HolesPanel::from_id(id) {
            Some(HolesPanel::Hold) => verdict::hold(&self.assessment, values, report),
            Some(HolesPanel::Details) => self.details(report),
            None => {}
        }
        Ok(())
    }
}
