//! Better feeds on the page: what is wanted, what it would change, and then the file.

use super::answers::{Answers, FACTOR, FIND_FEEDS, KEEP, MARGIN, SPLIT, WANTED_CHIP};
use super::inputs::{only_units, own};
use super::listing::{line_text, new_text};
use super::results::clock;
use super::run::Run;
use crate::advice::check::Verdict;
use crate::fields::quantity::Quantity::{self, Force, Length, Power};
use crate::page::block::{Action, Answer, Block, Cell, Command, Control, Input, Opt, Report, Row, Tone};
use crate::page::views::worker::select;
use crate::program::cutting::Simulation;
use crate::program::cutting::outcome::ToolOutcome;
use crate::program::feeds::RewrittenProgram;
use crate::program::tools::Work;
use crate::warning::WarningCode;

/// The id by which the rewritten file is asked for.
pub(super) const FILE: &str = "feeds";
const MOST_CHANGES: usize = 40;

pub(super) fn section(run: &Run, simulation: &Simulation, answers: &Answers) -> Block {
    let mut report = Report::default();
    report.heading("Better feeds");
    report.plain("Slower into corners, and faster in light cuts and in known air, so that the chip and every limit hold along the path. The path itself never changes.");
    let splits = vec![Opt::new("long", "Split where it pays"), Opt::new("never", "Only change F words")];
    let help = "A long straight move can be split in two or more, so that only its heavy end is slow.";
    let split = select(
        SPLIT.into(),
        "Long moves",
        help,
        splits,
        if answers.choice(SPLIT) == "never" { "never" } else { "long" }.into(),
    );
    let numbers =
        [&WANTED_CHIP, &FACTOR, &MARGIN].map(|field| own(answers, field.id, field, &only_units(run), run.units()));
    let mills: Vec<Opt> = simulation
        .rigs
        .iter()
        .filter(|(_, rig)| rig.work == Work::Milling)
        .map(|(number, _)| Opt::new(number.to_string(), format!("T{number}")))
        .collect();
    let keep = (mills.len() > 1).then(|| {
        let help = "Tick a tool whose finish matters more than its time.";
        Input {
            control: Control::Checks,
            ..select(KEEP.into(), "Keep the feeds of", help, mills, answers.choice(KEEP).into())
        }
    });
    report.blocks.push(Block::Fields { items: numbers.into_iter().chain([split]).chain(keep).collect() });
    match (run.obstacle(), run.search(answers)) {
        (Some(obstacle), _) => report.note(Tone::Warning, obstacle),
        (_, Some(Err(error))) => report.note(Tone::Error, error.message.as_str()),
        (_, Some(Ok(found))) => result(run, simulation, found, &mut report),
        _ if run.seeking().is_some() => {
            report.blocks.push(Block::Progress { share: run.seeking().unwrap_or_default(), text: "Searching".into() });
            report.actions(vec![Action::new("Stop", Command::Answer, format!("{FIND_FEEDS}="))]);
        }
        _ if answers.feed_options().is_ok() => {
            report.actions(vec![Action::new("Find better feeds", Command::Answer, format!("{FIND_FEEDS}=yes"))])
        }
        _ => {}
    }
    Block::Card { name: "Better feeds".into(), blocks: report.blocks }
}

fn result(run: &Run, before: &Simulation, found: &RewrittenProgram, report: &mut Report) {
    let (better, units) = (&found.better, run.units());
    let answer =
        |label: &str, value: String, note: String| Answer { label: label.into(), value: value.into(), unit: "", note };
    let saved = 100.0 * (1.0 - better.seconds_after / better.seconds_before.max(f64::MIN_POSITIVE));
    let added: usize = found.changes.iter().map(|change| change.added).sum();
    report.answers(vec![
        answer("Time before", clock(better.seconds_before), String::new()),
        answer(
            "Time after",
            clock(better.seconds_after),
            format!("{:.0} % {}", saved.abs(), if saved < 0.0 { "more" } else { "less" }),
        ),
        answer(
            "Changed lines",
            found.changes.len().to_string(),
            if added > 0 { format!("and {added} added") } else { String::new() },
        ),
    ]);
    let row = |(number, old): (&u32, &ToolOutcome)| {
        let new = found.after.outcome.tools.get(number)?;
        let pair = |quantity: Quantity, old: f32, new: f32| {
            Cell::from(format!("{} → {}", quantity.digits(old.into(), units), quantity.digits(new.into(), units)))
        };
        let cells = [
            Cell::of(found.chips.get(number).copied(), Length, units),
            pair(Length, old.peaks.chip, new.peaks.chip),
            pair(Force, old.peaks.force, new.peaks.force),
            pair(Power, old.peaks.power, new.peaks.power),
        ];
        Some(Row::new(format!("T{number}"), cells))
    };
    let columns = [("Wanted chip", Length), ("Thickest chip", Length), ("Peak force", Force), ("Power", Power)];
    report.table(
        "Loads before and after",
        "Tool",
        &columns,
        units,
        before.outcome.tools.iter().filter_map(row).collect(),
    );
    if found.changes.is_empty() {
        report.plain("No feed can be changed to good effect, so there is no new file. Any reasons follow.");
    } else {
        let row = |line: usize| {
            let cells = [line_text(&run.source, line), new_text(found, line).unwrap_or_default()].map(Cell::from);
            Row::new(line.to_string(), cells)
        };
        let rows = found.changes.iter().take(MOST_CHANGES).map(|change| row(change.line)).collect();
        let caption = if found.changes.len() > MOST_CHANGES {
            format!("The first {MOST_CHANGES}; the text above shows every one")
        } else {
            "Every one".into()
        };
        let table = Block::Table { caption, head: ["Line", "Before", "After"].map(String::from).into(), rows };
        report.blocks.push(Block::Fold { title: "The changed lines".into(), blocks: vec![table] });
    }
    for warning in better
        .warnings
        .iter()
        .filter(|warning| !before.reading.warnings.contains(warning) && !before.outcome.warnings.contains(warning))
    {
        let tone = match warning.kind {
            WarningCode::ProveOut if found.changes.is_empty() => continue,
            WarningCode::LimitNotKept => Tone::Error,
            WarningCode::FeedsLeft | WarningCode::StockFresh => Tone::Plain,
            _ => Tone::Warning,
        };
        report.note(tone, warning.message.as_str());
        if warning.kind == WarningCode::NoTopFeed {
            report.actions(vec![Action::new("Choose the machine…", Command::Machines, "")]);
        }
    }
    report.plain("Both times leave out rapids, acceleration and tool changes. A machine that never reaches its feed on short moves will save less.");
    if !found.changes.is_empty() {
        let is_over = found.after.verdict() == Verdict::Over;
        report.actions(vec![Action::new(
            if is_over { "Save it, although it is over a limit" } else { "Save the new program" },
            Command::SaveFile,
            FILE,
        )]);
    }
}
