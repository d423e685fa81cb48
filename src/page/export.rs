//! What leaves the page: CSV, the set-up sheet and the embed snippet.

use super::block::{Block, Cell, Command, Control, Glance, Input};
use super::form;
use super::session::Session;
use super::views::Definition;
use crate::fields::Key;
use crate::fields::values::Values;
use crate::files::csv::Csv;
use crate::files::markup::escaped;
use crate::plot::figure::{Figure, LegendKey};
use crate::plot::svg;
use serde::Serialize;

/// The fields of the present view that have a value, with choices in words.
fn given(values: &Values) -> Vec<(Key, Input)> {
    let groups = Definition::of(values).groups();
    let in_words = |mut input: Input| {
        if let Some(option) = input.options.iter().find(|option| option.id == input.text) {
            input.text = option.label.clone();
        }
        input
    };
    let shown = |&(key, ref input): &(Key, Input)| {
        let is_hidden = matches!(key, Key::Powers | Key::ModesTool) || input.derived && key == Key::IncludedAngle;
        !input.text.is_empty()
            && !is_hidden
            && (input.control != Control::Select || values.has(key) || key == Key::Direction)
    };
    Key::of_groups(&groups)
        .map(|key| (key, form::input(key, values, None)))
        .filter(shown)
        .map(|(key, input)| (key, in_words(input)))
        .collect()
}

fn write_cell(csv: &mut Csv, cell: &Cell) {
    match cell.number {
        None if cell.text != "–" => csv.text(&cell.text),
        number => csv.number(number),
    }
}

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
    let line = |csv: &mut Csv, name: &str, value: &Cell, unit: &str, note: &str| {
        csv.text(name);
        write_cell(csv, value);
        csv.row([unit, note]);
    };
    for (key, input) in given(values) {
        let number = key.field().quantity().and(input.text.parse().ok());
        let unit = if input.equals.is_empty() { input.unit } else { "" };
        line(&mut csv, &input.label, &Cell { text: input.text, number }, unit, &input.key);
    }
    let unfolded = |block: &'a Block| match block {
        Block::Fold { blocks, .. } | Block::Card { blocks, .. } => [block].into_iter().chain(blocks).collect(),
        _ => vec![block],
    };
    for block in blocks.flat_map(unfolded) {
        match block {
            Block::Answers { items } => {
                csv.end_row();
                for answer in items {
                    line(&mut csv, &answer.label, &answer.value, answer.unit, &answer.note);
                }
            }
            Block::Table { caption, head, rows } => {
                csv.end_row();
                csv.row([caption.as_str()]);
                csv.row(head.iter().map(String::as_str));
                for row in rows {
                    row.cells.iter().for_each(|cell| write_cell(&mut csv, cell));
                    csv.end_row();
                }
            }
            Block::Picks { items, .. } => {
                let cuts = items.iter().filter(|pick| pick.action.command == Command::Apply);
                cuts.for_each(|pick| csv.row([pick.action.label.as_str(), &pick.detail]));
            }
            Block::Findings { items } => {
                for item in items {
                    csv.row(
                        [item.title.as_str(), &item.text]
                            .into_iter()
                            .chain(item.places.iter().map(|place| place.label.as_str())),
                    );
                }
            }
            Block::Meters { items } => items.iter().for_each(|meter| csv.row([meter.label.as_str(), &meter.text])),
            Block::Heading { text } | Block::Fold { title: text, .. } | Block::Note { text, .. } => {
                csv.row([text.as_str()])
            }
            _ => {}
        }
    }
    csv.finish()
}

/// A figure's curves. One that does not share the x of the curve before it brings its own.
pub(crate) fn curves(figure: &Figure, decimal_comma: bool) -> String {
    let keys: Vec<&LegendKey> = figure.legend.iter().filter(|key| !figure.points(key).is_empty()).collect();
    let xs = |index: usize| figure.points(keys[index]).iter().map(|point| point.0);
    let own_x: Vec<bool> = (0..keys.len()).map(|index| index == 0 || !xs(index).eq(xs(index - 1))).collect();
    let mut csv = Csv::new(decimal_comma);
    for (key, own_x) in keys.iter().zip(&own_x) {
        if *own_x {
            csv.text(&figure.x.heading());
        }
        csv.text(&format!("{}: {}", key.label, figure.y.heading()));
    }
    csv.end_row();
    for row in 0..keys.iter().map(|key| figure.points(key).len()).max().unwrap_or(0) {
        for (key, own_x) in keys.iter().zip(&own_x) {
            let point = figure.points(key).get(row);
            if *own_x {
                csv.number(point.map(|point| point.0 / figure.x.size));
            }
            csv.number(point.map(|point| point.1 / figure.y.size));
        }
        csv.end_row();
    }
    csv.finish()
}

/// The HTML that puts the cut in `link` on another page.
pub(crate) fn embed_snippet(script: &str, link: &str) -> String {
    let (script, link) = (escaped(script), escaped(link));
    format!("<script type=\"module\" src=\"{script}\"></script>\n<chip-lens cut=\"{link}\"></chip-lens>")
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct SheetInput {
    pub name: String,
    /// With its unit.
    pub value: String,
}

impl Session {
    pub(crate) fn results_csv(&self, url: &str, decimal_comma: bool) -> String {
        let page = &self.page;
        let verdict = page.glance.as_ref().map(Glance::in_words);
        let blocks = verdict
            .iter()
            .chain(&page.summary)
            .chain(&page.body)
            .chain(page.panels.iter().flat_map(|panel| &panel.blocks));
        results(self.values(), blocks, url, decimal_comma)
    }

    pub(crate) fn svg(&self, id: &str) -> Option<String> {
        Some(svg::figure(&*self.figure(id)?, self.pictures.view(id)))
    }

    /// The fields as the set-up sheet lists them.
    pub(crate) fn sheet_inputs(&self) -> Vec<SheetInput> {
        const LONGEST_VALUE: usize = 120;
        let input = |(key, input): (Key, Input)| {
            let end = input.text.floor_char_boundary(LONGEST_VALUE);
            let cut_off = if end < input.text.len() { "…" } else { "" };
            let equals = if input.equals.is_empty() { String::new() } else { format!(" = {}", input.equals) };
            let space = if input.unit == "°" { "" } else { " " };
            SheetInput {
                name: format!("{} {}", self.form.label(key), input.symbol),
                value: format!("{}{cut_off}{equals}{space}{}", &input.text[..end], input.unit),
            }
        };
        given(self.values()).into_iter().map(input).collect()
    }
}
