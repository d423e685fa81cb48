//! The cursor's place in the text, and its figures. Only the lines around it are sent, however long the program is.

use super::analysis::ProgramAnalysis;
use super::cursor::Look;
use super::pictures::is_geometric;
use super::words::name_of_tool;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::operations::milling::Cut;
use crate::page::block::{Action, Answer, Block, Command, ListedLine, Report, Tone};
use crate::plot::program::Measure;
use crate::program::cutting::Simulation;
use crate::program::cutting::findings::PathPoint;
use crate::program::cutting::findings::SimilarFindings;
use crate::program::cutting::outcome::Stretch;
use crate::program::cutting::rig::Rig;
use crate::program::feeds::RewrittenProgram;
use crate::program::motion::Move;
use crate::program::reading::Reading;
use crate::program::source::{ProgramText, legible};

const LINES_SHOWN: usize = 11;
/// In bytes.
const LONGEST_SHOWN: usize = 200;
/// A stretch's end is stored in 32 bits, so a cursor that was put there may be this share of the move past it.
const SHARE_ROUNDING: f64 = 1e-6;

pub(super) fn card(analysis: &ProgramAnalysis, look: &Look, rewritten: Option<&RewrittenProgram>) -> Block {
    let mut card = Report::default();
    card.blocks.push(listing(analysis, look.line(analysis), rewritten));
    if let Ok(simulation) = &analysis.simulation
        && let Some(moment) = look.moment(analysis)
    {
        report_moment(simulation, moment, analysis.units(), &mut card);
    }
    Block::Card { name: "The program's text".into(), blocks: card.blocks }
}

pub(super) fn line_text(source: &ProgramText, line: usize) -> String {
    let bytes = source.line(line);
    legible(&bytes[..bytes.len().min(LONGEST_SHOWN)])
}

/// What a changed line has become, with the lines that were put before it.
pub(super) fn new_text(rewritten: &RewrittenProgram, line: usize) -> Option<String> {
    let changes = &rewritten.changes;
    let position = changes.binary_search_by_key(&line, |change| change.line).ok()?;
    let added_above: usize = changes[..position].iter().map(|change| change.added).sum();
    let first = line + added_above;
    let last = first + changes[position].added;
    let lines: Vec<String> = (first..=last).map(|line| line_text(&rewritten.after.reading.source, line)).collect();
    Some(lines.join("\n"))
}

fn listing(analysis: &ProgramAnalysis, current: usize, rewritten: Option<&RewrittenProgram>) -> Block {
    let count = analysis.source.line_count();
    let last_possible_first = (count + 1).saturating_sub(LINES_SHOWN);
    let first = current.saturating_sub(LINES_SHOWN / 2).min(last_possible_first).max(1);
    let groups = analysis.simulation.as_ref().map_or(Vec::new(), |simulation| simulation.outcome.findings.groups());
    let refused_line = analysis.reading.as_ref().err().and_then(|error| error.line);
    let mut lines = Vec::new();
    for number in (first..=count).take(LINES_SHOWN) {
        lines.push(ListedLine {
            number,
            text: line_text(&analysis.source, number),
            changed: rewritten.and_then(|rewritten| new_text(rewritten, number)),
            tone: if refused_line == Some(number) { Tone::Error } else { tone_of_line(&groups, number) },
        });
    }
    Block::Listing { lines, current, count }
}

/// That of its worst finding.
fn tone_of_line(groups: &[&SimilarFindings], line: usize) -> Tone {
    let findings = groups.iter().flat_map(|group| &group.kept).filter(|finding| finding.line as usize == line);
    findings.map(|finding| finding.verdict).max().map_or(Tone::Plain, |verdict| verdict.tone())
}

/// The load at a moment, and the way to its steady cut.
fn report_moment(simulation: &Simulation, moment: PathPoint, units: Units, report: &mut Report) {
    let motion = &simulation.reading.moves[moment.index];
    let rig = simulation.rigs.get(&motion.tool);
    let stretch = stretch_at(simulation.outcome.stretches(moment.index), moment.share);

    let has_law = rig.is_some_and(|rig| rig.has_law());
    let mut answers = Vec::new();
    for &measure in Measure::ALL {
        let is_known = motion.rpm != 0.0 && (has_law || is_geometric(measure));
        let value = stretch.filter(|_| is_known).map(|stretch| f64::from(measure.of(&stretch.figures)));
        answers.push(Answer::new(measure.label(), value, measure.quantity(), units));
    }
    report.answers(answers);

    let about = describe_move(motion, &simulation.reading, units);
    let Some(stretch) = stretch else { return report.plain(about) };
    match steady_cut(stretch, rig, motion) {
        Some(Ok(fields)) => {
            report.plain(about);
            report.actions(ways_to_open(fields));
        }
        Some(Err(error)) => report.plain(format!("{about} No steady cut is like it. {error}")),
        None => match (rig, stretch.steady) {
            (_, Some(steady)) if steady.is_plunge() => {
                report.plain(format!("{about} It plunges, which is no steady cut."));
            }
            (Some(_), Some(_)) => report.plain(about),
            _ => report.plain(format!("{about} It is in air.")),
        },
    }
}

fn stretch_at(stretches: &[Stretch], share: f64) -> Option<&Stretch> {
    stretches.iter().find(|stretch| f64::from(stretch.until) >= share - SHARE_ROUNDING).or(stretches.last())
}

fn describe_move(motion: &Move, reading: &Reading, units: Units) -> String {
    let feed = if motion.is_rapid() { "a rapid".into() } else { Quantity::TableFeed.show(motion.feed, units) };
    let speed = Quantity::SpindleSpeed.show(motion.rpm.abs(), units);
    let tool = name_of_tool(motion.tool, reading, units);
    format!("Line {}: {feed} at {speed}, with {tool}.", motion.line)
}

/// The fields of the steady cut that is like a stretch, or why they make no cut. `None` if there is no such thing.
fn steady_cut(stretch: &Stretch, rig: Option<&Rig>, motion: &Move) -> Option<Result<Values>> {
    let rig = rig?;
    let fields = stretch.steady?.fields(&rig.fields, &rig.body, motion)?;
    Some(fields.and_then(|fields| Cut::new(&fields).map(|_| fields)))
}

fn ways_to_open(mut fields: Values) -> Vec<Action> {
    fields.unset(Key::Units);
    let in_milling = fields.to_link();
    let in_chatter = in_milling.clone() + &link::pair(Key::View, View::Chatter.id());
    vec![
        Action::new("Open in Milling", Command::Open, in_milling),
        Action::new("Open in Chatter", Command::Open, in_chatter),
    ]
}
