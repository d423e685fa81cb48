//! A batch as the page shows it: what went wrong, the verdicts, and its first rows. The CSV has them all.

use super::block::{Action, Block, Cell, Command, Report, Row, Tone};
use crate::advice::check::Verdict;
use crate::error::listed;
use crate::fields::quantity::{Quantity, Units};
use crate::files::batch::{Batch, Judgement, OUTPUTS, Outcome};

const MOST_ROWS: usize = 200;
/// Of [`OUTPUTS`], from the first.
const SHOWN_OUTPUTS: usize = 6;
/// For each verdict.
const MOST_NAMED_LINES: usize = 10;

pub(crate) fn blocks(batch: &Batch, units: Units) -> Vec<Block> {
    let mut report = Report::default();
    count_rows(batch, &mut report);
    name_lines_with(Verdict::Over, batch, &mut report);
    name_lines_with(Verdict::Caution, batch, &mut report);
    name_machines(batch, &mut report);
    explain_reading(batch, &mut report);
    first_rows(batch, units, &mut report);
    report.blocks
}

fn count_rows(batch: &Batch, report: &mut Report) {
    let count = batch.outcomes.len();
    let errors: Vec<&str> =
        batch.outcomes.iter().map(|outcome| outcome.error.as_str()).filter(|error| !error.is_empty()).collect();
    // The first error is quoted, since on a narrow screen the remarks are out of sight.
    match errors[..] {
        [] if count == 1 => report.plain("The one row was computed."),
        [] => report.plain(format!("{count} of {count} rows were computed.")),
        [only] => report.note(Tone::Warning, format!("One row was not computed. {only}")),
        [first, ..] => {
            let refused = errors.len();
            let text = format!("{refused} of {count} rows were not computed; see their remarks. {first}");
            report.note(Tone::Warning, text);
        }
    }
}

/// Among all the rows, not only those shown.
fn name_lines_with(verdict: Verdict, batch: &Batch, report: &mut Report) {
    let mut lines = Vec::new();
    for (row, outcome) in batch.table.rows.iter().zip(&batch.outcomes) {
        if outcome.judgement.as_ref().is_some_and(|judgement| judgement.verdict == verdict) {
            lines.push(row.line);
        }
    }
    if lines.is_empty() {
        return;
    }
    let mut named: Vec<String> = lines.iter().take(MOST_NAMED_LINES).map(usize::to_string).collect();
    if lines.len() > MOST_NAMED_LINES {
        named.push(format!("{} more", lines.len() - MOST_NAMED_LINES));
    }
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    report.note(verdict.tone(), format!("{}: {noun} {}.", verdict.word(), listed(&named, "and")));
}

fn name_machines(batch: &Batch, report: &mut Report) {
    let mut machines: Vec<&str> = Vec::new();
    for judgement in batch.outcomes.iter().filter_map(|outcome| outcome.judgement.as_ref()) {
        if !machines.contains(&judgement.machine.as_str()) {
            machines.push(&judgement.machine);
        }
    }
    if !machines.is_empty() {
        report.plain(format!("Judged on {}. The CSV says what was not checked in each row.", listed(&machines, "and")));
    }
}

/// How the file and its headings were understood.
fn explain_reading(batch: &Batch, report: &mut Report) {
    if batch.lacks_helix() {
        report.note(Tone::Warning, "With no helix column the flutes are straight, which can raise the peak force.");
    }
    if let Some(columns) = batch.unused_columns() {
        report.note(Tone::Warning, format!("Not used, so only copied to the results: {columns}."));
    }
    if let Some(columns) = batch.metric_among_inches() {
        let advice = "If they are inches, add (in) or (ipm) to the heading.";
        report.note(Tone::Warning, format!("Read as metric, for want of a unit: {columns}. {advice}"));
    }
    if let Some(remark) = &batch.source.remark {
        report.note(Tone::Warning, remark.as_str());
    }
    let readings = batch.readings();
    if !readings.is_empty() {
        report.plain(format!("Read {}.", listed(&readings, "and")));
    }
}

fn first_rows(batch: &Batch, units: Units, report: &mut Report) {
    let mut columns = vec![("Verdict", Quantity::Ratio)];
    columns.extend(OUTPUTS[..SHOWN_OUTPUTS].iter().map(|output| (output.heading, output.quantity)));
    columns.push(("Remarks", Quantity::Ratio));

    let mut rows = Vec::new();
    for (row, outcome) in batch.table.rows.iter().zip(&batch.outcomes).take(MOST_ROWS) {
        rows.push(shown_row(row.line, batch.name_of(row), outcome, units));
    }
    let caption = if batch.outcomes.len() > MOST_ROWS {
        format!("The first {MOST_ROWS} rows; the CSV has them all")
    } else {
        "Results".into()
    };
    report.table(caption, "Line", &columns, units, rows);
}

fn shown_row(line: usize, name: Option<&str>, outcome: &Outcome, units: Units) -> Row {
    let mut cells = vec![outcome.judgement.as_ref().map_or_else(Cell::absent, verdict_cell)];
    for (output, number) in OUTPUTS[..SHOWN_OUTPUTS].iter().zip(outcome.numbers) {
        cells.push(Cell::of(number, output.quantity, units));
    }
    cells.push(format!("{}{}", outcome.error, outcome.warnings).into());

    let heading = name.map_or(line.to_string(), |name| format!("{line}: {name}"));
    let mut row = Row::new(heading, cells);
    if !outcome.link.is_empty() {
        row.action = Some(Action::new(format!("Open line {line}"), Command::Open, &outcome.link));
    }
    row
}

fn verdict_cell(judgement: &Judgement) -> Cell {
    format!("{}: {}", judgement.verdict.word(), judgement.headline).into()
}
