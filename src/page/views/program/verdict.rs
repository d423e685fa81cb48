//! A program's verdict, its findings, and what it rests on.

use super::run::Run;
use crate::advice::check::{Code, Verdict};
use crate::advice::words::{lacks_machine, unchecked_in_words};
use crate::choice::Choose;
use crate::error::listed;
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::fields::table;
use crate::page::block::{Action, Answer, Block, Command, FindingGroup, Glance, Report, Tone};
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::{Finding, SimilarFindings};
use crate::program::tools::Work;

/// The places of one group that get a button.
const MOST_PLACES: usize = 5;

pub(super) fn glance(run: &Run, simulation: &Simulation, figures: Vec<Answer>) -> Glance {
    let outcome = &simulation.outcome;
    let verdict = simulation.verdict();
    let mut unchecked = outcome.unchecked();
    if run.shared.only(&[table::Group::Machine]).keys().all(|key| key == Key::Control) {
        unchecked.extend(Code::ALL.iter().filter(|code| code.is_of_machine()));
    }
    let limits = if unchecked.is_empty() { String::new() } else { format!("; {}", unchecked_in_words(&unchecked)) };
    let (tone, word, reason) = match verdict {
        _ if !run.is_whole && verdict < Verdict::Over => (
            Tone::Plain,
            "Not finished",
            format!("{:.0} % of the moves are simulated", 100.0 * simulation.share_done()),
        ),
        _ => (verdict.tone(), verdict.word(), simulation.reason()),
    };
    let actions = lacks_machine(&unchecked).then(|| Action::new("Machine…", Command::Machines, ""));
    Glance {
        figures,
        tone,
        verdict: word,
        reason,
        unchecked: format!("Not checked: holders, clamps and offsets{limits}."),
        actions: actions.into_iter().collect(),
    }
}

/// The helix changes the peak force so much that its absence is said beside the verdict.
pub(super) fn straight_flutes(simulation: &Simulation) -> Option<String> {
    const MOST_NAMED: usize = 3;
    let mills = simulation
        .rigs
        .iter()
        .filter(|(number, rig)| rig.work == Work::Milling && simulation.outcome.tools.contains_key(number));
    let names: Vec<String> =
        mills.filter(|(_, rig)| !rig.fields.has(Key::Helix)).map(|(number, _)| format!("T{number}")).collect();
    let names = match names.len() {
        0 => return None,
        1..=MOST_NAMED => listed(&names, "and"),
        count => format!("{count} tools"),
    };
    Some(format!("No helix is given for {names}, so 0° is taken, which gives the highest force."))
}

pub(super) fn go_to(finding: &Finding) -> Action {
    Action::new(
        format!("Line {}", finding.line),
        Command::Show,
        format!("moment={} {}", finding.moment.index, finding.moment.share),
    )
}

pub(super) fn findings(simulation: &Simulation, most: usize) -> Vec<FindingGroup> {
    let item = |group: &SimilarFindings| {
        let worst = group.worst();
        let places = match worst.lines {
            _ if group.count > 1 => format!(", in {} places", group.count),
            [first, last] if first < last => format!(", from line {first} to {last}"),
            _ => String::new(),
        };
        FindingGroup {
            tone: worst.verdict.tone(),
            title: format!("{}, T{}{places}", group.kind.label(), group.tool),
            text: worst.message.clone(),
            places: group.worst_first().into_iter().take(MOST_PLACES).map(go_to).collect(),
        }
    };
    simulation.outcome.findings.groups().into_iter().take(most).map(item).collect()
}

/// Asks the user to look at what is only proposed.
pub(super) fn ask_to_confirm(run: &Run, report: &mut Report) {
    let proposals = run.proposals();
    if !proposals.is_empty() {
        report.note(
            Tone::Warning,
            format!(
                "The program does not say, so this is proposed: {}. The material is {}. The results are only as good as that.", proposals.join("; "), run.material().unwrap_or("not named".into())
            ),
        );
        report.actions(vec![
            Action::new("Check the set-up", Command::Reveal, "own"),
            Action::new("The set-up is right", Command::Answer, "confirm="),
        ]);
    }
}

/// What was assumed, passed over and left out.
pub(super) fn small_print(run: &Run, simulation: &Simulation) -> Vec<Block> {
    let (mut report, reading, units) = (Report::default(), &simulation.reading, run.units());
    report.warnings(reading.warnings.iter().filter(|warning| !reading.is_uncertainty(warning)));
    simulation.assumptions().into_iter().for_each(|text| report.plain(text));
    let rapids: f64 = reading.moves.iter().filter(|one| one.is_rapid()).map(|one| one.length).sum();
    let [rapids, cell] = [rapids, simulation.outcome.cell].map(|length| Quantity::Length.show(length, units));
    report.plain(format!("Times are at the programmed feeds. They leave out {rapids} of rapids, acceleration and tool changes, so the machine will take longer."));
    report.plain(format!("The stock is a height map with cells of {cell}; walls keep the true shape of the passes that left them. The force on a ramp's or a plunge's end teeth is a model that no recording has checked."));
    report.blocks
}
