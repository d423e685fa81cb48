//! Better feeds on the page: what is wanted, what it would change, and then the file.

use super::analysis::ProgramAnalysis;
use super::answers::{Answers, Splitting};
use super::input_id::{FeedsInput, InputId};
use super::inputs::{number_input, options_of};
use super::listing::{line_text, new_text};
use super::verdict;
use super::words::{duration, text_answer};
use crate::advice::check::Verdict;
use crate::fields::quantity::Quantity::{self, Force, Length, Power};
use crate::fields::quantity::Units;
use crate::page::block::{Action, Answer, Block, Cell, Command, Control, Input, Opt, Report, Row, Tone};
use crate::page::views::worker::select;
use crate::program::cutting::Simulation;
use crate::program::feeds::{RewrittenProgram, USUAL_MARGIN};
use crate::program::source::ProgramText;
use crate::program::tools::Work;
use crate::warning::WarningCode;

/// The id by which the rewritten file is asked for.
pub(super) const FILE: &str = "feeds";
pub(super) const TITLE: &str = "Better feeds";
const MOST_CHANGES: usize = 40;

pub(super) fn card(analysis: &ProgramAnalysis, simulation: &Simulation, answers: &Answers) -> Block {
    const FIND: InputId = InputId::Feeds(FeedsInput::Find);
    let mut card = Report::default();
    card.heading(TITLE);
    card.plain(
        "Slower into corners, and faster in light cuts and in known air, so that the chip and every limit hold along the \
         path. The path itself never changes.",
    );
    if !analysis.is_whole {
        card.plain("They can be sought once the whole program is checked.");
    } else if let Some(obstacle) = analysis.obstacle() {
        card.note(Tone::Warning, obstacle);
        verdict::offer_to_confirm(analysis, simulation, &mut card);
    } else if let Some(error) = analysis.search_error(answers) {
        card.note(Tone::Error, error.message.as_str());
    } else if let Some(rewritten) = analysis.rewritten(answers) {
        report_result(analysis, simulation, rewritten, &mut card);
    } else if let Some(share) = analysis.search_progress() {
        card.blocks.push(Block::Progress { share, text: "Searching".into() });
        card.actions(vec![FIND.button("Stop", "")]);
    } else if answers.feed_options().is_ok() {
        card.actions(vec![FIND.button("Find better feeds", "yes")]);
    }
    // They come last, so that the result takes the place of the button that asked for it.
    card.blocks.push(Block::Fields { items: inputs(simulation, answers, analysis.units()) });
    Block::Card { name: TITLE.into(), blocks: card.blocks }
}

fn inputs(simulation: &Simulation, answers: &Answers, units: Units) -> Vec<Input> {
    let number = |input| number_input(InputId::Feeds(input), answers, units);
    let margin = Input { placeholder: Length.editable(USUAL_MARGIN, units), ..number(FeedsInput::Margin) };
    let mut inputs = vec![number(FeedsInput::WantedChip), number(FeedsInput::Factor), margin];
    let help = "A long straight move can be split in two or more, so that only its heavy end is slow.";
    let splitting = answers.splitting().id();
    inputs.push(select(InputId::Feeds(FeedsInput::Split), "Long moves", help, options_of::<Splitting>(), splitting));

    let mills = simulation.rigs.iter().filter(|(_, rig)| rig.work == Work::Milling);
    let mills: Vec<Opt> = mills.map(|(number, _)| Opt::new(number.to_string(), format!("T{number}"))).collect();
    if mills.len() > 1 {
        let id = InputId::Feeds(FeedsInput::Keep);
        let help = "Tick a tool whose finish matters more than its time.";
        inputs
            .push(Input { control: Control::Checks, ..select(id, "Keep the feeds of", help, mills, answers.text(id)) });
    }
    inputs
}

fn report_result(analysis: &ProgramAnalysis, before: &Simulation, rewritten: &RewrittenProgram, card: &mut Report) {
    let has_changes = !rewritten.changes.is_empty();
    card.answers(gains(rewritten));
    load_table(before, rewritten, analysis.units(), card);
    if has_changes {
        let table = change_table(&analysis.source, rewritten);
        card.blocks.push(Block::Fold { title: "The changed lines".into(), blocks: vec![table] });
    } else {
        card.plain("No feed can be changed to good effect, so there is no new file. Any reasons follow.");
    }
    new_warnings(before, rewritten, card);
    card.plain(
        "Both times leave out rapids, acceleration and tool changes. A machine that never reaches its feed on short moves \
         will save less.",
    );
    if has_changes {
        let is_over = rewritten.after.verdict() == Verdict::Over;
        let label = if is_over { "Save it, although it is over a limit" } else { "Save the new program" };
        card.actions(vec![Action::new(label, Command::SaveFile, FILE)]);
    }
}

fn gains(RewrittenProgram { better, changes, .. }: &RewrittenProgram) -> Vec<Answer> {
    let percent_saved = 100.0 * (1.0 - better.seconds_after / better.seconds_before.max(f64::MIN_POSITIVE));
    let more_or_less = if percent_saved < 0.0 { "more" } else { "less" };
    let about_time = format!("{:.0} % {more_or_less}", percent_saved.abs());
    let added: usize = changes.iter().map(|change| change.added).sum();
    let about_lines = if added > 0 { format!("and {added} added") } else { String::new() };
    vec![
        text_answer("Time before", duration(better.seconds_before)),
        text_answer("Time after", duration(better.seconds_after)).noted(about_time),
        text_answer("Changed lines", changes.len().to_string()).noted(about_lines),
    ]
}

fn load_table(before: &Simulation, rewritten: &RewrittenProgram, units: Units, card: &mut Report) {
    let change = |quantity: Quantity, old: f32, new: f32| {
        Cell::from(format!("{} → {}", quantity.digits(old.into(), units), quantity.digits(new.into(), units)))
    };
    let mut rows = Vec::new();
    for (number, old) in &before.outcome.tools {
        let Some(new) = rewritten.after.outcome.tools.get(number) else { continue };
        let cells = [
            Cell::of(rewritten.chips.get(number).copied(), Length, units),
            change(Length, old.peaks.chip, new.peaks.chip),
            change(Force, old.peaks.force, new.peaks.force),
            change(Power, old.peaks.power, new.peaks.power),
        ];
        rows.push(Row::new(format!("T{number}"), cells));
    }
    let columns = [("Wanted chip", Length), ("Thickest chip", Length), ("Peak force", Force), ("Power", Power)];
    card.table("Loads before and after", "Tool", &columns, units, rows);
}

fn change_table(source: &ProgramText, rewritten: &RewrittenProgram) -> Block {
    let mut rows = Vec::new();
    for change in rewritten.changes.iter().take(MOST_CHANGES) {
        let texts = [line_text(source, change.line), new_text(rewritten, change.line).unwrap_or_default()];
        rows.push(Row::new(change.line.to_string(), texts.map(Cell::from)));
    }
    let caption = if rewritten.changes.len() > MOST_CHANGES {
        format!("The first {MOST_CHANGES}; the program's text shows every one")
    } else {
        "Every one".into()
    };
    Block::Table { caption, head: ["Line", "Before", "After"].map(String::from).into(), rows }
}

/// Those that the program as it was did not have.
fn new_warnings(before: &Simulation, rewritten: &RewrittenProgram, card: &mut Report) {
    for warning in &rewritten.better.warnings {
        if before.reading.warnings.contains(warning) || before.outcome.warnings.contains(warning) {
            continue;
        }
        let tone = match warning.kind {
            WarningCode::ProveOut if rewritten.changes.is_empty() => continue,
            WarningCode::LimitNotKept => Tone::Error,
            WarningCode::FeedsLeft | WarningCode::StockFresh => Tone::Plain,
            _ => Tone::Warning,
        };
        card.note(tone, warning.message.as_str());
        if warning.kind == WarningCode::NoTopFeed {
            card.actions(vec![Action::new("Choose the machine…", Command::Machines, "")]);
        }
    }
}
