//! The cursor's place in the text, and its figures. Only the lines around it are sent, however long the program is.

use super::cursor::Look;
use super::inputs::tool_name;
use super::run::Run;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::quantity::Quantity;
use crate::operations::milling::Cut;
use crate::page::block::{Action, Answer, Block, Command, ListedLine, Report, Tone};
use crate::plot::program::Measure;
use crate::program::feeds::RewrittenProgram;
use crate::program::source::{ProgramText, legible};

const LINES_SHOWN: usize = 11;
const LONGEST_SHOWN: usize = 200;

pub(super) fn line_text(source: &ProgramText, line: usize) -> String {
    let bytes = source.line(line);
    legible(&bytes[..bytes.len().min(LONGEST_SHOWN)])
}

/// What a changed line has become, with the lines that were put before it.
pub(super) fn new_text(found: &RewrittenProgram, line: usize) -> Option<String> {
    let position = found.changes.binary_search_by_key(&line, |change| change.line).ok()?;
    let first = line + found.changes[..position].iter().map(|change| change.added).sum::<usize>();
    let lines =
        (first..=first + found.changes[position].added).map(|line| line_text(&found.after.reading.source, line));
    Some(lines.collect::<Vec<_>>().join(" ⏎ "))
}

pub(super) fn listing(run: &Run, look: &Look, found: Option<&RewrittenProgram>) -> Block {
    let (count, current) = (run.source.line_count(), look.line(run));
    let first = current.saturating_sub(LINES_SHOWN / 2).min((count + 1).saturating_sub(LINES_SHOWN)).max(1);
    let groups = run.simulation.as_ref().map(|simulation| simulation.outcome.findings.groups()).unwrap_or_default();
    let line = |number: usize| {
        let findings = groups.iter().flat_map(|group| &group.kept).filter(|finding| finding.line as usize == number);
        let is_refused = run.reading.as_ref().is_err_and(|error| error.line == Some(number));
        let tone = if is_refused {
            Tone::Error
        } else {
            findings.map(|finding| finding.verdict).max().map_or(Tone::Plain, |verdict| verdict.tone())
        };
        ListedLine {
            number,
            text: line_text(&run.source, number),
            changed: found.and_then(|found| new_text(found, number)),
            tone,
        }
    };
    Block::Listing { lines: (first..=count).take(LINES_SHOWN).map(line).collect(), current, count }
}

/// The load at the cursor, and the way to its steady cut.
pub(super) fn at_cursor(run: &Run, look: &Look, report: &mut Report) {
    let Some((simulation, moment)) = run.simulation.as_ref().ok().zip(look.moment(run)) else { return };
    let (one, units, stretches) =
        (&simulation.reading.moves[moment.index], run.units(), simulation.outcome.stretches(moment.index));
    let tool = simulation.reading.tools.get(&one.tool).map_or(format!("T{}", one.tool), |tool| tool_name(tool, units));
    let feed = if one.is_rapid() { "a rapid".into() } else { Quantity::TableFeed.show(one.feed, units) };
    let about =
        format!("Line {}: {feed} at {}, with {tool}.", one.line, Quantity::SpindleSpeed.show(one.rpm.abs(), units));
    let stretch = stretches.iter().find(|stretch| f64::from(stretch.until) >= moment.share - 1e-6).or(stretches.last());
    let rig = simulation.rigs.get(&one.tool);
    let figure = |measure: &Measure| {
        let is_known = matches!(measure, Measure::Chip | Measure::Engagement) || rig.is_some_and(|rig| rig.has_law());
        let value =
            stretch.filter(|_| is_known && one.rpm != 0.0).map(|stretch| f64::from(measure.of(&stretch.figures)));
        Answer::new(measure.label(), value, measure.quantity(), units)
    };
    report.answers(Measure::ALL.iter().map(figure).collect());
    let steady = stretch.and_then(|stretch| stretch.steady).zip(rig);
    let cut = steady
        .and_then(|(steady, rig)| steady.fields(&rig.fields, &rig.body, one))
        .map(|fields| fields.and_then(|fields| Cut::new(&fields).map(|_| fields)));
    report.plain(match (&cut, steady) {
        (Some(Err(error)), _) => format!("{about} No steady cut is like it. {error}"),
        (None, Some((steady, _))) if steady.is_plunge() => format!("{about} It plunges, which is no steady cut."),
        (None, None) if stretch.is_some() => format!("{about} It is in air."),
        _ => about,
    });
    if let Some(Ok(mut fields)) = cut {
        fields.unset(Key::Units);
        let link = fields.to_link();
        report.actions(vec![
            Action::new("Open in Milling", Command::Open, link.clone()),
            Action::new("Open in Chatter", Command::Open, format!("{link}&view=chatter")),
        ]);
    }
}
