//! The whole hole: every tool that makes it, and the button that adds them all to a job.

use super::{figures, pecks_in_words};
use crate::advice::check::Verdict;
use crate::advice::holes::layout::{Step, steps};
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, Process};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::operations::holes::Hole;
use crate::page::block::{Action, Block, Cell, Command, Report, Row, Tone};
use crate::page::form::Form;
use crate::page::names;

const HEAD: [&str; 5] = ["Tool", "Tip depth", "Speed", "Feed", "Verdict"];

pub(super) fn show(values: &Values, crib: Option<&[Values]>, report: &mut Report) {
    let Ok(steps) = steps(values, crib.unwrap_or_default()) else { return };
    let rows = steps.iter().filter_map(row).collect();
    report.blocks.push(Block::Table { caption: "The whole hole".into(), head: HEAD.map(String::from).into(), rows });
    // The last step is the cut that is shown, whose findings stand above.
    for step in &steps[..steps.len() - 1] {
        let tool = names::tool(&step.cut, Process::Holes, values.units());
        match &step.assessment {
            Ok(assessment) if assessment.verdict() == Verdict::Ok => {}
            Ok(assessment) => report.note(assessment.verdict().tone(), format!("{tool}: {}", assessment.message())),
            Err(error) => report.note(Tone::Error, format!("{tool}. {}", Form::default().worded(error))),
        }
    }
    let can_run = |step: &Step| step.assessment.as_ref().is_ok_and(|assessment| assessment.verdict() < Verdict::Over);
    if crib.is_some() && steps.iter().all(can_run) {
        let links: Vec<String> =
            steps.iter().map(|step| step.cut.filtered(|key| key != Key::Units).to_link()).collect();
        report.actions(vec![Action::new("Add all three to the job", Command::AddRows, links.join("\n"))]);
    }
}

fn row(step: &Step) -> Option<Row> {
    let hole = Hole::sketched(&step.cut).ok()?;
    let mut name = names::tool(&step.cut, Process::Holes, hole.units);
    if step.is_from_crib {
        name += "\nfrom the crib";
    }
    let [speed, feed, depth] = [0, 1, 2].map(|index| {
        let figure = &figures(&hole)[index];
        format!("{} {}", figure.value.text, figure.unit)
    });
    let remark = match (hole.tool.kind, hole.thread_percent()) {
        (HoleToolType::Spot, _) => format!("to Ø{}", Length.show(hole.cutting_diameter(), hole.units)),
        (HoleToolType::Drill, _) => pecks_in_words(&hole),
        (_, Some(percent)) => format!("{percent:.0} % thread"),
        (_, None) => format!("takes {}", Length.show(hole.tool.diameter - hole.pilot.diameter, hole.units)),
    };
    let depth = Cell::from(format!("{depth}\n{remark}"));
    let Ok(assessment) = &step.assessment else {
        let cells = [depth, Cell::absent(), Cell::absent(), "No cut fits".into()];
        return Some(Row { tone: Some(Tone::Error), ..Row::new(name, cells) });
    };
    let verdict = assessment.verdict();
    Some(Row {
        tone: Some(verdict.tone()),
        ..Row::new(name, [depth, speed.into(), feed.into(), verdict.word().into()])
    })
}
