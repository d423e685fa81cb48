//! A program's verdict, its findings, and what it rests on.

use super::analysis::ProgramAnalysis;
use super::cursor::moment_of;
use super::input_id::{Button, InputId, ToolInput};
use super::{inputs, look_command};
use crate::advice::check::{Code, Verdict};
use crate::advice::words::unchecked_in_words;
use crate::choice::Choose;
use crate::equipment::Machine;
use crate::error::listed;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::page::block::{Action, Answer, Block, Command, FindingGroup, Glance, Report, Tone};
use crate::program::crib::CribMatch;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::{Finding, SimilarFindings};
use crate::program::reading::{Reading, StockSource};
use crate::program::tools::{PROPOSED_FLUTES, UsedTool, Work};
use crate::warning::{Warning, WarningCode};

/// The places of one group that get a button.
const MOST_PLACES: usize = 5;
/// The groups of findings that are listed, and those of them that the screen shows before a fold.
const MOST_GROUPS: usize = 200;
const MOST_UNFOLDED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    Screen,
    Paper,
}

pub(super) fn unchecked(analysis: &ProgramAnalysis, simulation: &Simulation) -> Vec<Code> {
    let mut unchecked = simulation.outcome.unchecked();
    if !Machine::as_given(&analysis.shared).has_limits() {
        unchecked.extend(Code::ALL.iter().filter(|code| code.is_of_machine()));
    }
    unchecked
}

pub(super) fn glance(analysis: &ProgramAnalysis, simulation: &Simulation, figures: Vec<Answer>) -> Glance {
    let unchecked = unchecked(analysis, simulation);
    let limits = if unchecked.is_empty() { String::new() } else { format!("; {}", unchecked_in_words(&unchecked)) };
    let glance = Glance {
        figures,
        unchecked: format!("Not checked: holders, clamps and offsets{limits}."),
        ..Glance::default()
    };
    let verdict = simulation.verdict();
    // Until the end, a later move may be worse than any so far.
    if analysis.is_whole || verdict == Verdict::Over {
        Glance { tone: verdict.tone(), verdict: verdict.word(), reason: simulation.reason(), ..glance }
    } else {
        let reason = format!("{:.0} % of the moves are simulated", 100.0 * simulation.share_done());
        Glance { tone: Tone::Plain, verdict: "Not finished", reason, ..glance }
    }
}

/// The helix changes the peak force so much that its absence is said beside the verdict.
pub(super) fn straight_flutes(simulation: &Simulation) -> Option<String> {
    const MOST_NAMED: usize = 3;
    let mut names = Vec::new();
    for (number, rig) in &simulation.rigs {
        if rig.work == Work::Milling && simulation.outcome.tools.contains_key(number) && !rig.fields.has(Key::Helix) {
            names.push(format!("T{number}"));
        }
    }
    let tools = match names.len() {
        0 => return None,
        1..=MOST_NAMED => listed(&names, "and"),
        count => format!("{count} tools"),
    };
    Some(format!("No helix is given for {tools}, so 0° is taken, which gives the highest force."))
}

/// The groups of findings, and the warnings of what is uncertain.
pub(super) fn findings(analysis: &ProgramAnalysis, simulation: &Simulation, medium: Medium, report: &mut Report) {
    let most_warnings = MOST_GROUPS / 2;
    let groups = simulation.outcome.findings.groups();
    // What is only proposed is asked about in the summary.
    let is_proposal = |warning: &Warning| {
        matches!(warning.kind, WarningCode::StockProposed | WarningCode::ToolProposed | WarningCode::ToolDisagrees)
    };
    let warnings: Vec<&Warning> = simulation.uncertainties().filter(|warning| !is_proposal(warning)).collect();
    let left_out = groups.len().saturating_sub(MOST_GROUPS) + warnings.len().saturating_sub(most_warnings);

    report.heading("Findings, worst first");
    if !groups.is_empty() {
        let mut items: Vec<FindingGroup> = groups.into_iter().take(MOST_GROUPS).map(describe).collect();
        let folded =
            if medium == Medium::Screen { items.split_off(MOST_UNFOLDED.min(items.len())) } else { Vec::new() };
        report.blocks.push(Block::Findings { items });
        if !folded.is_empty() {
            report.blocks.push(fold_of(folded));
        }
    } else if warnings.is_empty() {
        report.plain(if analysis.is_whole { "None, among the limits that could be checked." } else { "None so far." });
    }
    report.warnings(warnings.into_iter().take(most_warnings));
    if left_out > 0 {
        report.plain(format!("{left_out} more are left out here."));
    }
}

/// Its title says if any of them is past a limit.
fn fold_of(items: Vec<FindingGroup>) -> Block {
    let over = items.iter().filter(|finding| finding.tone == Tone::Error).count();
    let title = match (items.len(), over) {
        (count, 0) => format!("{count} more to look at"),
        (count, over) => format!("{count} more, {over} past a limit"),
    };
    Block::Fold { title, blocks: vec![Block::Findings { items }] }
}

fn describe(group: &SimilarFindings) -> FindingGroup {
    let worst = group.worst();
    let [first_line, last_line] = worst.lines;
    let extent = if group.count > 1 {
        format!(", in {} places", group.count)
    } else if first_line < last_line {
        format!(", from line {first_line} to {last_line}")
    } else {
        String::new()
    };
    FindingGroup {
        tone: worst.verdict.tone(),
        title: format!("{}, T{}{extent}", group.kind.label(), group.tool),
        text: worst.message.clone(),
        places: group.worst_first().into_iter().take(MOST_PLACES).map(go_to).collect(),
    }
}

fn go_to(finding: &Finding) -> Action {
    Action::new(format!("Line {}", finding.line), Command::Show, look_command::go_to_moment(moment_of(finding)))
}

/// Asks the user to look at what is only proposed.
pub(super) fn ask_to_confirm(analysis: &ProgramAnalysis, simulation: &Simulation, report: &mut Report) {
    let proposals = proposals(&simulation.reading).join("; ");
    if proposals.is_empty() {
        return;
    }
    let material = analysis.material_name().unwrap_or("not named".into());
    let warning = format!(
        "The program does not say, so this is proposed: {proposals}. The material is {material}. The results are only \
         as good as that."
    );
    report.note(Tone::Warning, warning);
    report.actions(vec![inputs::reveal("Check the set-up"), Button::ConfirmSetUp.labelled("The set-up is right")]);
}

/// The same in brief, where something else waits for it.
pub(super) fn offer_to_confirm(analysis: &ProgramAnalysis, simulation: &Simulation, report: &mut Report) {
    let proposals = proposals(&simulation.reading).join("; ");
    if !proposals.is_empty() {
        let material = analysis.material_name().unwrap_or("not named".into());
        report.plain(format!("To confirm: {proposals}. The material is {material}."));
        report.actions(vec![inputs::reveal("Look at these"), Button::ConfirmSetUp.labelled("These are right")]);
    }
}

/// Names the tools that come from the crib, and asks about each that the program describes otherwise.
pub(super) fn crib_tools(reading: &Reading, report: &mut Report) {
    if let Some(tools) = list_tools(reading, |tool| matches!(tool.crib, CribMatch::Agrees(_))) {
        report.plain(format!("From the crib, by number: {tools}."));
    }
    let disagreeing = reading.used_tools().filter(|tool| tool.disagreement().is_some()).count();
    if disagreeing > 1 {
        report.actions(vec![
            Button::NoneFromCrib.labelled(&format!("All {disagreeing} tools below are as the program says")),
        ]);
    }
    for tool in reading.used_tools() {
        let CribMatch::Disagrees(listed, _) = &tool.crib else { continue };
        report.warnings(&tool.disagreement());
        let number = tool.number;
        report.actions(vec![
            InputId::Tool(number, ToolInput::Link)
                .button(&format!("T{number} is the one in the crib"), &listed.to_link()),
            InputId::Tool(number, ToolInput::NotInCrib).button(&format!("T{number} is as the program says"), "yes"),
        ]);
    }
}

/// What is only proposed, in words.
fn proposals(reading: &Reading) -> Vec<String> {
    let mut proposals = Vec::new();
    if reading.stock_source == StockSource::Proposed {
        proposals.push("the stock's size and place".into());
    }
    if let Some(tools) = list_tools(reading, |tool| tool.is_size_proposed) {
        proposals.push(format!("the diameter of {tools}"));
    }
    if let Some(tools) = list_tools(reading, |tool| tool.are_flutes_proposed) {
        proposals.push(format!("{PROPOSED_FLUTES} flutes on {tools}"));
    }
    let is_offset_proposed =
        |tool: &UsedTool| reading.registers.get(&tool.number).is_some_and(|register| register.is_proposed);
    if let Some(tools) = list_tools(reading, is_offset_proposed) {
        proposals.push(format!("what G41 and G42 offset by for {tools}"));
    }
    proposals
}

/// Such as "T1 and T3". `None` if no tool `is_wanted`.
fn list_tools(reading: &Reading, is_wanted: impl Fn(&UsedTool) -> bool) -> Option<String> {
    let tools = reading.used_tools().filter(|tool| is_wanted(tool));
    let names: Vec<String> = tools.map(|tool| format!("T{}", tool.number)).collect();
    (!names.is_empty()).then(|| listed(&names, "and"))
}

/// What was assumed, passed over and left out.
pub(super) fn small_print(simulation: &Simulation, units: Units, report: &mut Report) {
    let reading = &simulation.reading;
    report.warnings(reading.warnings.iter().filter(|warning| !reading.is_uncertainty(warning)));
    for assumption in simulation.assumptions() {
        report.plain(assumption);
    }
    let rapid_length = reading.moves.iter().filter(|motion| motion.is_rapid()).map(|motion| motion.length).sum();
    report.plain(format!(
        "Times are at the programmed feeds. They leave out {} of rapids, acceleration and tool changes, so the machine \
         will take longer.",
        Quantity::Length.show(rapid_length, units)
    ));
    report.plain(format!(
        "The stock is a height map with cells of {}; walls keep the true shape of the passes that left them. The force \
         on a ramp's or a plunge's end teeth is a model that no recording has checked.",
        Quantity::Length.show(simulation.outcome.cell, units)
    ));
}
