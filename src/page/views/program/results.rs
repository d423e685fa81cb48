//! What the view shows of a program, on the screen and on its printed report.

use super::analysis::ProgramAnalysis;
use super::answers::Answers;
use super::cursor::Look;
use super::verdict::Medium;
use super::words::duration;
use super::{better, example, inputs, listing, look_command, moves_csv, pictures, totals, verdict};
use crate::error::Error;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::Quantity::Length;
use crate::fields::quantity::Units;
use crate::page::block::{Action, Block, Command, Glance, Report, Tone};
use crate::page::form::shop_label;
use crate::page::views::worker::Shown;
use crate::plot::program::Measure;
use crate::program::cutting::Simulation;
use crate::program::feeds::RewrittenProgram;
use crate::program::setup::StockBlock;

/// `summary` has the buttons that open a program.
pub(super) fn shown(
    name: &str,
    analysis: &ProgramAnalysis,
    answers: &Answers,
    look: &Look,
    mut summary: Report,
) -> Shown {
    summary.blocks.insert(0, Block::Heading { text: name.into() });
    let mut body = Report::default();
    if let Ok(reading) = &analysis.reading {
        verdict::crib_tools(reading, &mut summary);
        pictures::drawings(analysis, reading, look, &mut body);
    }
    let mut shown = Shown { groups: inputs::groups(analysis, answers), ..Shown::default() };
    match &analysis.simulation {
        Ok(simulation) => {
            let mut glance = verdict::glance(analysis, simulation, vec![totals::time(simulation)]);
            glance.is_example = name == example::NAME && example::is_text_of(&analysis.source);
            glance.actions.push(Action::new(better::TITLE, Command::ShowCard, better::TITLE));
            shown.glance = Some(glance);
            summarise(analysis, simulation, &mut summary);
            report_simulation(analysis, simulation, answers, look, &mut body);
            shown.sheet = sheet(name, analysis, simulation, analysis.rewritten(answers));
        }
        Err(error) => {
            shown.glance = Some(report_refusal(analysis, error, &mut summary));
            body.blocks.push(listing::card(analysis, look, None));
        }
    }
    Shown { summary: summary.blocks, body: body.blocks, figures: body.figures, ..shown }
}

/// Says why there is no simulation, and returns what stands in place of a verdict.
fn report_refusal(analysis: &ProgramAnalysis, error: &Error, summary: &mut Report) -> Glance {
    // A field's error names its key, for scripts.
    let message = error.key().map_or(error.message.clone(), |key| error.calling_field(shop_label(key)));
    summary.note(Tone::Error, message);
    if analysis.reading.is_ok() || inputs::asks_about_control(error) {
        summary.actions(vec![inputs::reveal("Go to the set-up")]);
        Glance { verdict: "Not simulated", reason: "the set-up needs an answer".into(), ..Glance::default() }
    } else {
        summary.actions(Vec::new());
        Glance { verdict: "Not read", reason: "nothing of this program is checked".into(), ..Glance::default() }
    }
}

fn summarise(analysis: &ProgramAnalysis, simulation: &Simulation, summary: &mut Report) {
    verdict::ask_to_confirm(analysis, simulation, summary);
    if let Some(note) = verdict::straight_flutes(simulation) {
        summary.plain(note);
    }
    summary.answers(totals::answers(analysis, simulation));
    if analysis.units() == Units::Metric && simulation.reading.moves.iter().any(|motion| motion.is_inch) {
        let link = link::single(Key::Units, Units::Inch.id());
        summary.actions(vec![Action::new("Show it in inches, as it is written", Command::Apply, link)]);
    }
}

fn report_simulation(
    analysis: &ProgramAnalysis,
    simulation: &Simulation,
    answers: &Answers,
    look: &Look,
    body: &mut Report,
) {
    let rewritten = analysis.rewritten(answers);
    body.blocks.push(findings_card(analysis, simulation));
    body.blocks.push(listing::card(analysis, look, rewritten));
    body.blocks.push(better::card(analysis, simulation, answers));
    pictures::time_charts(analysis, simulation, look, rewritten, body);
    if analysis.is_whole {
        body.blocks.push(totals::by_tool(simulation, analysis.units()));
        verdict::small_print(simulation, analysis.units(), body);
        body.actions(vec![
            Action::new("Moves as CSV", Command::SaveFile, moves_csv::FILE),
            Action::new("Print a report", Command::Print, ""),
        ]);
    }
}

fn findings_card(analysis: &ProgramAnalysis, simulation: &Simulation) -> Block {
    let mut card = Report::default();
    verdict::findings(analysis, simulation, Medium::Screen, &mut card);
    let mut buttons = Vec::new();
    for measure in pictures::known_measures(simulation).filter(|measure| *measure != Measure::Engagement) {
        let label = format!("Go to the highest {}", measure.id());
        buttons.push(Action::new(label, Command::Show, look_command::go_to_peak(measure)));
    }
    card.actions(buttons);
    Block::Card { name: "Findings".into(), blocks: card.blocks }
}

/// The report that is printed.
fn sheet(
    name: &str,
    analysis: &ProgramAnalysis,
    simulation: &Simulation,
    rewritten: Option<&RewrittenProgram>,
) -> Vec<Block> {
    let mut report = Report::default();
    let line_count = analysis.source.line_count();
    let stock = stock_in_words(simulation.reading.stock, analysis.units());
    report.plain(format!(
        "{name}, {line_count} lines. Stock: {stock}. Times leave out rapids, acceleration and tool changes."
    ));
    verdict::ask_to_confirm(analysis, simulation, &mut report);
    verdict::crib_tools(&simulation.reading, &mut report);
    report.answers(totals::answers(analysis, simulation));
    verdict::findings(analysis, simulation, Medium::Paper, &mut report);
    report.blocks.push(totals::by_tool(simulation, analysis.units()));
    let reading = &simulation.reading;
    report.warnings(reading.warnings.iter().filter(|warning| !reading.is_uncertainty(warning)));
    let assumptions = simulation.assumptions();
    if !assumptions.is_empty() {
        report.plain(assumptions.join(" "));
    }
    if let Some(RewrittenProgram { better, .. }) = rewritten {
        let before = duration(better.seconds_before);
        let after = duration(better.seconds_after);
        report.plain(format!(
            "The figures above are as programmed. Better feeds take {after} instead of {before}, and must be proved out."
        ));
    }
    report.blocks
}

fn stock_in_words(stock: StockBlock, units: Units) -> String {
    let mut spans = Vec::new();
    for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
        let from = Length.digits(stock.min[axis], units);
        let to = Length.show(stock.max[axis], units);
        spans.push(format!("{name} {from} to {to}"));
    }
    spans.join(", ")
}
