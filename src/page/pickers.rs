//! Lists to choose from: presets, materials, a library's tools, and the rows of a batch.

use super::block::{Action, Block, Cell, Command, Report, Row, Tone};
use crate::advice::check::Verdict;
use crate::error::listed;
use crate::fields::Key;
use crate::fields::choices::ToolType;
use crate::fields::field::Value;
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::files::batch::{Batch, Judgement, OUTPUTS};
use crate::files::tools::{Skipped, Tool, ToolPreset, Tools};
use crate::force::{listing, materials};
use crate::page::presets::Preset;
use serde::Serialize;

/// One entry of a list, and the fields that choosing it sets.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct Offer {
    pub name: String,
    pub detail: String,
    pub link: String,
}

/// The first few values of a link, in words. It is shown in its own units, if it has any.
pub(crate) fn describe(text: &str, units: Units) -> String {
    const MOST_NAMED: usize = 8;
    let values = link::readable_part(text);
    let units = if values.has(Key::Units) { values.units() } else { units };
    let word = |(key, field): (Key, &crate::fields::field::Field)| match (values.value(key)?, field.quantity()) {
        (list, _) if key == Key::XFrequency => Some(format!("modes at {} Hz", field.editable(list, units))),
        (Value::Number(number), Some(quantity)) => {
            let size = quantity.unit(units).1;
            let name = if field.symbol.is_empty() { field.label } else { field.symbol };
            // A figure that comes from other units has no more digits worth reading.
            let digits = if round_to(number / size, 5) == round_to(number / size, 9) { 5 } else { 3 };
            Some(format!("{name} {}", quantity.quote(round_to(number / size, digits) * size, units)))
                .filter(|_| *number != 0.0)
        }
        (Value::Text(size), Some(_)) => Some(format!("{} {size}", field.symbol)),
        _ => None,
    };
    Key::all().map(|key| (key, key.field())).filter_map(word).take(MOST_NAMED).collect::<Vec<_>>().join(" · ")
}

pub(crate) fn presets(list: &[Preset], units: Units) -> Vec<Offer> {
    let offer = |preset: &Preset| Offer {
        name: preset.name.into(),
        detail: describe(preset.link, units),
        link: preset.link.into(),
    };
    list.iter().map(offer).collect()
}

/// The catalogue's entries that match `query`.
pub(crate) fn materials(query: &str) -> Vec<Offer> {
    let offer = |entry: materials::Entry| Offer {
        name: entry.label(),
        detail: format!("ISO {}", entry.group()),
        link: format!("material={}", entry.id()),
    };
    listing::listed().into_iter().filter(|entry| entry.matches(query)).map(offer).collect()
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
pub(crate) struct ToolOffers {
    pub tools: Vec<ToolOffer>,
    pub skipped: Vec<Skipped>,
    /// The code page that the names were read in, unless they are Unicode.
    pub encoding: Option<&'static str>,
}

#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ToolOffer {
    pub tool: Offer,
    /// True if the library does not give the teeth. The link then empties that field.
    pub needs_teeth: bool,
    /// Each has the fields to add to the tool's.
    pub presets: Vec<Offer>,
}

/// `&key=value` for each value that is present.
fn pairs(fields: &[(Key, Option<f64>)]) -> String {
    fields.iter().filter_map(|(key, value)| Some(format!("&{key}={}", round_to((*value)?, 9)))).collect()
}

fn tool_offer(tool: Tool, units: Units) -> ToolOffer {
    // What described the former tool's teeth and shape cannot hold for this one.
    let replaced = [
        Key::Teeth,
        Key::Pitch,
        Key::Runout,
        Key::AxialRunout,
        Key::Corner,
        Key::Kappa,
        Key::IncludedAngle,
        Key::FullDiameter,
        Key::FluteLength,
        Key::Stickout,
        Key::ShankDiameter,
    ];
    let mut link = replaced.map(|key| format!("{key}=")).join("&");
    let [is_cone, is_face, is_saw] =
        [ToolType::Chamfer, ToolType::Face, ToolType::Saw].map(|kind| kind.id() == tool.tool_type);
    let kappa = Some(tool.kappa).filter(|kappa| *kappa != 90.0);
    // Rounding must not make a tapered ball's corners cross its axis.
    let diameter = if tool.corner > 0.0 && is_cone { tool.diameter * (1.0 + 1e-8) } else { tool.diameter };
    link += &pairs(&[
        (Key::Diameter, Some(diameter)),
        (Key::Teeth, tool.teeth),
        (Key::Corner, Some(tool.corner).filter(|corner| *corner > 0.0)),
        if is_cone { (Key::IncludedAngle, kappa.map(|kappa| 180.0 - 2.0 * kappa)) } else { (Key::Kappa, kappa) },
        (Key::FullDiameter, tool.full_diameter),
        (Key::FluteLength, tool.flute_length),
        (Key::Stickout, tool.stickout),
        (Key::ShankDiameter, tool.shank_diameter),
    ]);
    link += &link::pair(Key::ToolType, tool.tool_type);
    link.extend(tool.tool_material.map(|id| link::pair(Key::ToolMaterial, id)));
    let is_square = tool.corner == 0.0 && !is_cone;
    // Libraries hold the quotients of their own sums, such as 0.0416666667.
    let rounded = |value: Option<f64>| value.map(|value| round_to(value, 5));
    let preset = |preset: ToolPreset| {
        let feed = preset.feed.filter(|_| preset.fz.is_none());
        let link = pairs(&[
            (Key::Rpm, preset.rpm.map(f64::round)),
            (Key::Fz, rounded(preset.fz)),
            (Key::Feed, rounded(feed)),
            (Key::Ap, rounded(preset.ap)),
            (if is_square || is_face || is_saw { Key::Ae } else { Key::Stepover }, rounded(preset.stepover)),
        ]);
        Offer { name: preset.name, detail: describe(&link, units), link }
    };
    let detail = describe(&link, units) + if tool.teeth.is_none() { " · flutes not given" } else { "" };
    ToolOffer {
        needs_teeth: tool.teeth.is_none(),
        presets: tool.presets.into_iter().map(preset).filter(|preset| !preset.link.is_empty()).collect(),
        tool: Offer { name: tool.name, detail, link },
    }
}

pub(crate) fn tool_offers(library: Tools, units: Units) -> ToolOffers {
    ToolOffers {
        tools: library.tools.into_iter().map(|tool| tool_offer(tool, units)).collect(),
        skipped: library.skipped,
        encoding: library.encoding,
    }
}

/// The lines of each verdict but the best, among all the rows, and the machines that they were judged on.
fn batch_verdicts(batch: &Batch, report: &mut Report) {
    const MOST_NAMED: usize = 10;
    let rows = batch.table.rows.iter().zip(&batch.outcomes);
    let judged: Vec<(usize, &Judgement)> =
        rows.filter_map(|(row, outcome)| Some((row.line, outcome.judgement.as_ref()?))).collect();
    for verdict in [Verdict::Over, Verdict::Caution] {
        let lines: Vec<usize> =
            judged.iter().filter(|(_, row)| row.verdict == verdict).map(|(line, _)| *line).collect();
        let mut named: Vec<String> = lines.iter().take(MOST_NAMED).map(usize::to_string).collect();
        named.extend((lines.len() > MOST_NAMED).then(|| format!("{} more", lines.len() - MOST_NAMED)));
        if !lines.is_empty() {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            report.note(verdict.tone(), format!("{}: {noun} {}.", verdict.word(), listed(&named, "and")));
        }
    }
    let mut machines: Vec<&str> = Vec::new();
    for (_, row) in &judged {
        if !machines.contains(&row.machine.as_str()) {
            machines.push(&row.machine);
        }
    }
    if !machines.is_empty() {
        report.plain(format!("Judged on {}. The CSV says what was not checked in each row.", listed(&machines, "and")));
    }
}

fn verdict_in_words(judged: &Judgement) -> String {
    let lead = if judged.verdict == Verdict::Ok { "; closest:" } else { ":" };
    format!("{}{lead} {}", judged.verdict.word(), judged.headline)
}

/// A batch's first rows. The CSV has them all.
pub(crate) fn batch(batch: &Batch, units: Units) -> Vec<Block> {
    const MOST_ROWS: usize = 200;
    const SHOWN_OUTPUTS: usize = 6;
    let mut report = Report::default();
    let (count, refused) = (batch.outcomes.len(), batch.outcomes.iter().filter(|row| !row.error.is_empty()).count());
    match batch.outcomes.iter().find(|row| !row.error.is_empty()) {
        None if count == 1 => report.plain("The one row was computed."),
        None => report.plain(format!("{count} of {count} rows were computed.")),
        // On a narrow screen the remarks are out of sight.
        Some(first) => report.note(
            Tone::Warning,
            match refused {
                1 => format!("One row was not computed. {}", first.error),
                _ => format!("{refused} of {count} rows were not computed; see their remarks. {}", first.error),
            },
        ),
    }
    batch_verdicts(batch, &mut report);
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
    batch.source.remark.iter().for_each(|remark| report.note(Tone::Warning, remark.as_str()));
    let readings = batch.readings();
    if !readings.is_empty() {
        report.plain(format!("Read {}.", listed(&readings, "and")));
    }
    let outputs = &OUTPUTS[..SHOWN_OUTPUTS];
    let rows = batch.table.rows.iter().zip(&batch.outcomes).take(MOST_ROWS).map(|(row, outcome)| {
        let numbers =
            outputs.iter().zip(outcome.numbers).map(|(output, number)| Cell::of(number, output.quantity, units));
        let remark = Cell::from(format!("{}{}", outcome.error, outcome.warnings));
        let action = (!outcome.link.is_empty())
            .then(|| Action::new(format!("Open line {}", row.line), Command::Open, &outcome.link));
        let name = batch.name_of(row).map_or(row.line.to_string(), |name| format!("{}: {name}", row.line));
        let verdict = Cell::from(outcome.judgement.as_ref().map_or("–".into(), verdict_in_words));
        Row { action, ..Row::new(name, [verdict].into_iter().chain(numbers).chain([remark])) }
    });
    let numbers = outputs.iter().map(|output| (output.heading, output.quantity));
    let columns = [("Verdict", Quantity::Ratio)].into_iter().chain(numbers).chain([("Remarks", Quantity::Ratio)]);
    let caption =
        if count > MOST_ROWS { format!("The first {MOST_ROWS} rows; the CSV has them all") } else { "Results".into() };
    report.table(caption, "Line", &columns.collect::<Vec<_>>(), units, rows.collect());
    report.blocks
}
