//! What the view shows of a program, on the screen and on its one-page report.

use super::answers::Answers;
use super::cursor::Look;
use super::inputs::{self, tool_name};
use super::run::{Kept, Run};
use super::{better, listing, moves_csv, verdict};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::quantity::Quantity::{self, Force, Length, Percent, Power};
use crate::fields::quantity::Units;
use crate::page::block::{Action, Answer, Block, Cell, Command, Glance, Pick, Report, Row, Tone, cells};
use crate::page::views::{self, worker::Shown};
use crate::plot::program::charts::{self, Envelope};
use crate::plot::program::drawing::{Drawings, Scene};
use crate::plot::program::{Measure, Moment};
use crate::program::cutting::Simulation;
use crate::program::cutting::outcome::{Figures, ToolOutcome};
use crate::program::feeds::RewrittenProgram;
use crate::program::reading::Reading;
use crate::warning::WarningCode;

/// The groups of findings on the screen, and the findings and tools that fit on the report.
const MOST_FINDINGS: usize = 200;
const MOST_PRINTED: usize = 6;

/// Such as 0:42, 12:05 or 2:15:53.
pub(super) fn clock(seconds: f64) -> String {
    match seconds.round() as u64 {
        ..10 => format!("{seconds:.1} s"),
        whole @ ..3600 => format!("{}:{:02}", whole / 60, whole % 60),
        whole => format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60),
    }
}

/// `summary` has the buttons that open a program.
pub(super) fn shown(name: &str, run: &Run, answers: &Answers, look: &Look, mut summary: Report) -> Shown {
    let (mut body, found) = (Report::default(), run.found(answers));
    let mut shown = Shown { groups: inputs::groups(run, answers), ..Shown::default() };
    summary.blocks.insert(0, Block::Heading { text: name.into() });
    match &run.simulation {
        Ok(simulation) => {
            shown.glance = Some(verdict::glance(run, simulation, vec![time(run, &simulation.reading)]));
            verdict::ask_to_confirm(run, &mut summary);
            verdict::straight_flutes(simulation).into_iter().for_each(|note| summary.plain(note));
            summary.answers(totals(run, simulation));
            if run.units() == Units::Metric && simulation.reading.moves.iter().any(|one| one.is_inch) {
                summary.actions(vec![Action::new("Show it in inches, as it is written", Command::Apply, "units=inch")]);
            }
        }
        Err(error) => {
            let is_question = run.reading.is_ok() || matches!(error.field.as_str(), "units" | "control");
            let (word, reason) = if is_question {
                ("Not simulated", "the set-up needs an answer")
            } else {
                ("Not read", "nothing of this program is checked")
            };
            shown.glance = Some(Glance { verdict: word, reason: reason.into(), ..Glance::default() });
            summary.note(Tone::Error, in_shop_words(error));
            summary.actions(
                is_question.then(|| Action::new("Go to the set-up", Command::Reveal, "own")).into_iter().collect(),
            );
        }
    }
    if let Ok(reading) = &run.reading {
        drawings(run, reading, look, &mut body);
    }
    let mut text = Report { blocks: vec![listing::listing(run, look, found)], ..Report::default() };
    if let Ok(simulation) = &run.simulation {
        listing::at_cursor(run, look, &mut text);
        let peak = |measure: Measure| {
            Action::new(format!("Go to the highest {}", measure.id()), Command::Show, format!("peak={}", measure.id()))
        };
        let peaks = Block::Actions {
            items: measures(simulation).filter(|measure| *measure != Measure::Engagement).map(peak).collect(),
        };
        body.blocks.push(Block::Card {
            name: "Findings".into(),
            blocks: [findings(run, simulation, MOST_FINDINGS), vec![peaks]].concat(),
        });
    }
    body.blocks.push(Block::Card { name: "The program's text".into(), blocks: text.blocks });
    if let Ok(simulation) = &run.simulation {
        time_charts(run, simulation, look, found, &mut body);
        if run.is_whole {
            body.blocks.extend([by_tool(run, simulation, usize::MAX), better::section(run, simulation, answers)]);
            body.blocks.extend(verdict::small_print(run, simulation));
            body.actions(vec![
                Action::new("Moves as CSV", Command::SaveFile, moves_csv::FILE),
                Action::new("Print a report", Command::Print, ""),
            ]);
        }
        shown.sheet = sheet(name, run, simulation, found);
    }
    Shown { summary: summary.blocks, body: body.blocks, figures: body.figures, ..shown }
}

/// A field's error names its key, for scripts.
fn in_shop_words(error: &crate::error::Error) -> String {
    match error.key() {
        Some(key) => error.message.replace(&key.field().name(), crate::page::form::shop_label(key)),
        None => error.message.clone(),
    }
}

fn time(run: &Run, reading: &Reading) -> Answer {
    let note = run.material().map_or("of feeding".into(), |material| format!("in {material}"));
    Answer { label: "Time without rapids".into(), value: clock(reading.seconds()).into(), unit: "", note }
}

fn air_share<'a>(tools: impl Iterator<Item = &'a ToolOutcome>) -> Option<f64> {
    let (air, all) = tools.fold((0.0, 0.0), |(air, all), tool| (air + tool.air_seconds, all + tool.seconds));
    (all > 0.0).then(|| 100.0 * air / all)
}

fn totals(run: &Run, simulation: &Simulation) -> Vec<Answer> {
    let (outcome, units) = (&simulation.outcome, run.units());
    let most = outcome.tools.values().fold(Figures::default(), |most, tool| most.max(tool.peaks));
    let range = simulation.rigs.values().find_map(|rig| rig.range());
    let load = |label, figure: f32, quantity, note| {
        views::load(
            label,
            (outcome.has_law() || run.material().is_some()).then_some(figure.into()),
            quantity,
            range,
            note,
            units,
        )
    };
    // A removal rate's unit, over one minute.
    let removed = Answer::new("Removed", outcome.volume() / 1000.0, Quantity::RemovalRate, units);
    vec![
        Answer::new("Max chip", f64::from(most.chip), Length, units),
        load("Peak force", most.force, Force, ""),
        load("Power at tool", most.power, Power, "at most"),
        Answer { unit: removed.unit.trim_end_matches("/min"), ..removed },
        Answer::new("Cutting air", air_share(outcome.tools.values()), Percent, units).noted("of the time"),
    ]
}

fn drawings(run: &Run, reading: &Reading, look: &Look, body: &mut Report) {
    let simulation = run.simulation.as_ref().ok();
    let end = Moment {
        index: simulation.map_or(reading.moves.len(), |simulation| simulation.outcome.moves.len()),
        share: 0.0,
    };
    let tool = look.moment(run);
    let scene = Scene { reading, simulation, until: look.cursor.and(tool).unwrap_or(end), tool, units: run.units() };
    let figures =
        run.kept.borrow_mut().drawings.get_or_insert_with(|| Drawings::new(reading)).figures(&scene, &look.sight);
    figures.into_iter().for_each(|figure| body.figure(figure));
    let now = look.cursor.and(tool).map_or(run.duration(), |cursor| run.time(cursor));
    body.blocks.push(Block::Timeline {
        share: if run.duration() > 0.0 { now / run.duration() } else { 1.0 },
        text: if look.cursor.is_some() { clock(now) } else { "Finished".into() },
    });
    if let Some(simulation) = simulation {
        let pick = |label: &str, id: &str, is_chosen| Pick {
            action: Action::new(label, Command::Look, format!("colour={id}")),
            detail: String::new(),
            is_chosen,
        };
        let colours = measures(simulation).map(|measure| {
            pick(measure.label(), measure.id(), !look.sight.hides_path && measure == look.sight.measure)
        });
        body.blocks.push(Block::Picks {
            label: "Colour by",
            items: colours.chain([pick("No path", "none", look.sight.hides_path)]).collect(),
        });
    }
}

fn measures(simulation: &Simulation) -> impl Iterator<Item = Measure> {
    let has_law = simulation.rigs.values().any(|rig| rig.has_law());
    Measure::ALL
        .iter()
        .copied()
        .filter(move |measure| has_law || matches!(measure, Measure::Chip | Measure::Engagement))
}

fn findings(run: &Run, simulation: &Simulation, most: usize) -> Vec<Block> {
    let (mut report, items) = (Report::default(), verdict::findings(simulation, most));
    report.heading("Findings, worst first");
    let doubts: Vec<_> = simulation
        .uncertainties()
        .filter(|warning| !matches!(warning.kind, WarningCode::StockProposed | WarningCode::ToolProposed))
        .collect();
    let left_out = simulation.outcome.findings.groups().len() - items.len() + doubts.len().saturating_sub(most / 2);
    match items.is_empty() {
        true if !doubts.is_empty() => {}
        true => {
            report.plain(if run.is_whole { "None, among the limits that could be checked." } else { "None so far." })
        }
        false => report.blocks.push(Block::Findings { items }),
    }
    report.warnings(doubts.into_iter().take(most / 2));
    if left_out > 0 {
        report.plain(format!("{left_out} more are left out here."));
    }
    report.blocks
}

fn time_charts(run: &Run, simulation: &Simulation, look: &Look, found: Option<&RewrittenProgram>, body: &mut Report) {
    let (window, mut kept) = (look.window(run), run.kept.borrow_mut());
    let Kept { envelopes: [now, after], .. } = &mut *kept;
    [&mut *now, &mut *after].into_iter().for_each(|kept| drop(kept.take_if(|envelope| envelope.window != window)));
    let growing;
    let now = match run.is_whole {
        true => now.get_or_insert_with(|| Envelope::new(&simulation.outcome, window, |index| run.span(index))),
        false => {
            growing = Envelope::new(&simulation.outcome, window, |index| run.span(index));
            &growing
        }
    };
    let after = found.map(|found| &*after.get_or_insert_with(|| at_old_times(run, simulation, found, window)));
    let cursor = look.moment(run).map(|moment| run.time(moment));
    let zoom = |label: &str, steps: i32| Action::new(label, Command::Look, format!("zoom={steps}"));
    body.actions(
        [
            look.can_zoom_in(run).then(|| zoom("Zoom in on the cursor's time", 1)),
            (look.zooms > 0).then(|| zoom("Zoom out", -1)),
        ]
        .into_iter()
        .flatten()
        .collect(),
    );
    measures(simulation).for_each(|measure| body.figure(charts::chart(measure, now, after, cursor, run.units())));
}

/// The new file's loads, each at the time at which the old one is in the same place.
fn at_old_times(run: &Run, before: &Simulation, found: &RewrittenProgram, window: (f64, f64)) -> Envelope {
    let (mut spans, mut last) = (Vec::new(), (usize::MAX, 0.0));
    for (new, origin) in found.after.reading.moves.iter().zip(&found.origins) {
        let (old, start) =
            (&before.reading.moves[*origin], if last.0 == *origin { last.1 } else { run.span(*origin).0 });
        last = (*origin, start + if old.is_rapid() { 0.0 } else { 60.0 * new.length / old.feed });
        spans.push((start, last.1));
    }
    Envelope::new(&found.after.outcome, window, |index| spans[index])
}

fn by_tool(run: &Run, simulation: &Simulation, most: usize) -> Block {
    let (units, columns) =
        (run.units(), [("Cutting air", Percent), ("Max chip", Length), ("Peak force", Force), ("Power", Power)]);
    let row = |(number, own): (&u32, &ToolOutcome)| {
        let name = simulation.reading.tools.get(number).map_or(format!("T{number}"), |tool| tool_name(tool, units));
        let is_simulated = simulation.rigs.contains_key(number);
        let flutes = Cell::of(
            simulation.rigs.get(number).and_then(|rig| rig.fields.given_number(Key::Teeth)),
            Quantity::Count,
            units,
        );
        let figures = [(is_simulated, own.peaks.chip), (own.has_law, own.peaks.force), (own.has_law, own.peaks.power)]
            .map(|(is_known, figure)| is_known.then_some(f64::from(figure)));
        let air = air_share([own].into_iter()).filter(|_| is_simulated);
        Row::new(
            name,
            [flutes, Cell::from(clock(own.seconds))].into_iter().chain(cells(
                &[&[air], &figures[..]].concat(),
                &columns,
                units,
            )),
        )
    };
    let head = ["Tool".into(), "Flutes".into(), "Time".into()]
        .into_iter()
        .chain(columns.iter().map(|(name, quantity)| quantity.heading(name, units)));
    let count = simulation.outcome.tools.len();
    let caption = if count > most { format!("By tool: the first {most} of {count}") } else { "By tool".into() };
    Block::Table { caption, head: head.collect(), rows: simulation.outcome.tools.iter().take(most).map(row).collect() }
}

fn sheet(name: &str, run: &Run, simulation: &Simulation, found: Option<&RewrittenProgram>) -> Vec<Block> {
    let (mut report, stock) = (Report::default(), simulation.reading.stock);
    let span = |(axis, name): (usize, &str)| {
        format!(
            "{name} {} to {}",
            Length.digits(stock.min[axis], run.units()),
            Length.show(stock.max[axis], run.units())
        )
    };
    let spans: Vec<String> = ["X", "Y", "Z"].into_iter().enumerate().map(span).collect();
    report.plain(format!(
        "{name}, {} lines. Stock: {}. Times leave out rapids, acceleration and tool changes.",
        run.source.line_count(),
        spans.join(", ")
    ));
    verdict::ask_to_confirm(run, &mut report);
    report.answers(totals(run, simulation));
    report.blocks.extend(findings(run, simulation, MOST_PRINTED));
    report.blocks.push(by_tool(run, simulation, MOST_PRINTED));
    let assumed: Vec<String> = simulation.assumptions().into_iter().take(MOST_PRINTED / 2).collect();
    report.blocks.extend((!assumed.is_empty()).then(|| Block::Note { tone: Tone::Plain, text: assumed.join(" ") }));
    if let Some(RewrittenProgram { better, .. }) = found {
        let (before, after) = (clock(better.seconds_before), clock(better.seconds_after));
        report.plain(format!(
            "The figures above are as programmed. Better feeds take {after} for {before}, and must be proved out."
        ));
    }
    report.blocks
}
