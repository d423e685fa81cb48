//! A view's results, and a figure's curves, as CSV.

use super::{ListedField, listed_fields};
use crate::fields::values::Values;
use crate::files::csv::Csv;
use crate::math::Point;
use crate::page::block::{Block, Cell, Command};
use crate::page::form;
use crate::plot::figure::Figure;

/// The inputs, then every answer, warning and table among `blocks`, in the units shown.
pub(crate) fn results<'a>(
    values: &Values,
    blocks: impl Iterator<Item = &'a Block>,
    url: &str,
    decimal_comma: bool,
) -> String {
    let mut csv = Csv::new(decimal_comma);
    csv.row(["Name", "Value", "Unit", "Note"]);
    csv.row(["Link", url]);
    for ListedField { key, input } in listed_fields(values) {
        let value = match form::shown_number(key, values) {
            Some(number) => Cell::shown_as(number, input.text),
            None => Cell::from(input.text),
        };
        // Beside a size such as 10%, the unit is that of the length which it comes to.
        let unit = if input.equals.is_empty() { input.unit } else { "" };
        write_line(&mut csv, &input.label, &value, unit, key.id());
    }
    for block in blocks {
        write_block(&mut csv, block);
    }
    csv.finish()
}

fn write_block(csv: &mut Csv, block: &Block) {
    match block {
        Block::Answers { items } => {
            csv.end_row();
            for answer in items {
                write_line(csv, &answer.label, &answer.value, answer.unit, &answer.note);
            }
        }
        Block::Table { caption, head, rows } => {
            csv.end_row();
            csv.row([caption.as_str()]);
            csv.row(head.iter().map(String::as_str));
            for row in rows {
                for cell in &row.cells {
                    write_cell(csv, cell);
                }
                csv.end_row();
            }
        }
        Block::Picks { items, .. } => {
            for cut in items.iter().filter(|pick| pick.action.command == Command::Apply) {
                csv.row([cut.action.label.as_str(), &cut.detail]);
            }
        }
        Block::Findings { items } => {
            for finding in items {
                csv.text(&finding.title);
                csv.text(&finding.text);
                csv.row(finding.places.iter().map(|place| place.label.as_str()));
            }
        }
        Block::Meters { items, .. } => {
            for meter in items {
                csv.row([meter.label.as_str(), &meter.text]);
            }
        }
        Block::Heading { text } | Block::Note { text, .. } => csv.row([text.as_str()]),
        Block::Code { label, text } => {
            csv.row([label.as_str()]);
            text.lines().for_each(|line| csv.row([line]));
        }
        Block::Fold { title, blocks } => {
            csv.row([title.as_str()]);
            blocks.iter().for_each(|block| write_block(csv, block));
        }
        Block::Card { blocks, .. } => blocks.iter().for_each(|block| write_block(csv, block)),
        Block::Fields { .. }
        | Block::Figure { .. }
        | Block::Actions { .. }
        | Block::Cursor
        | Block::Timeline { .. }
        | Block::Listing { .. }
        | Block::Entries { .. }
        | Block::Tool { .. }
        | Block::Progress { .. } => {}
    }
}

fn write_line(csv: &mut Csv, name: &str, value: &Cell, unit: &str, note: &str) {
    csv.text(name);
    write_cell(csv, value);
    csv.row([unit, note]);
}

fn write_cell(csv: &mut Csv, cell: &Cell) {
    if cell.number.is_some() || cell.is_absent {
        csv.number(cell.number);
    } else {
        csv.text(&cell.text);
    }
}

struct ExportedCurve<'a> {
    label: &'a str,
    points: &'a [Point],
    /// False if it shares the x column of the curve before it.
    has_x_column: bool,
}

fn exported_curves(figure: &Figure) -> Vec<ExportedCurve<'_>> {
    let mut curves: Vec<ExportedCurve> = Vec::new();
    for key in &figure.legend {
        let points = figure.points(key);
        if !points.is_empty() {
            let shares_x = curves.last().is_some_and(|previous| have_same_x(previous.points, points));
            curves.push(ExportedCurve { label: &key.label, points, has_x_column: !shares_x });
        }
    }
    curves
}

fn have_same_x(first: &[Point], second: &[Point]) -> bool {
    first.iter().map(|(x, _)| x).eq(second.iter().map(|(x, _)| x))
}

/// A figure's curves, side by side.
pub(crate) fn curves(figure: &Figure, decimal_comma: bool) -> String {
    let curves = exported_curves(figure);
    let mut csv = Csv::new(decimal_comma);
    for curve in &curves {
        if curve.has_x_column {
            csv.text(&figure.x.heading());
        }
        csv.text(&format!("{}: {}", curve.label, figure.y.heading()));
    }
    csv.end_row();

    let row_count = curves.iter().map(|curve| curve.points.len()).max().unwrap_or(0);
    for row in 0..row_count {
        for curve in &curves {
            let point = curve.points.get(row);
            if curve.has_x_column {
                csv.number(point.map(|(x, _)| x / figure.x.size));
            }
            csv.number(point.map(|(_, y)| y / figure.y.size));
        }
        csv.end_row();
    }
    csv.finish()
}
