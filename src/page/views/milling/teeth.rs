//! What each tooth does: the table by tooth, and the panel "Runout and steady force".

use crate::advice::runout;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity::{Angle, Area, Length, Percent};
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::math::max_or_zero;
use crate::operations::milling::{Analysis, Cut, analyze};
use crate::page::block::{Answer, Block, Cell, Meter, Report, Row, Tone, cells};
use crate::page::views::verdict::offer;
use crate::plot::theme::{Ink, Pen};

/// A saw's hundred teeth would fill the screen.
const MOST_METERS: usize = 24;
/// The steadiest depth is shown just as its button sets it.
const STEADIEST_DIGITS: u8 = 4;

pub(super) fn table(analysis: &Analysis, units: Units, report: &mut Report) {
    let columns = [
        ("Entry", Angle),
        ("Exit", Angle),
        ("Max chip", Length),
        ("At", Angle),
        ("Mean chip", Length),
        ("Area", Area),
        ("Load", Percent),
    ];
    let mut rows = Vec::new();
    for (index, tooth) in analysis.teeth.iter().enumerate() {
        let values = [
            tooth.entry,
            tooth.exit,
            Some(tooth.h_max),
            tooth.h_max_angle,
            Some(tooth.h_mean),
            Some(tooth.area),
            Some(100.0 * tooth.share),
        ];
        let row = Row::new((index + 1).to_string(), cells(&values, &columns, units));
        rows.push(row.drawn_with(Pen::new(Ink::Series(index))));
    }
    let caption = if analysis.height == 0.0 {
        "By tooth".into()
    } else {
        let height = Length.show(analysis.height, units);
        format!("By tooth, {height} up the tool, where the chip is thickest; the load is over the whole depth")
    };
    report.table(caption, "Tooth", &columns, units, rows);
}

pub(super) fn panel(cut: &Cut, analysis: &Analysis, values: &Values, report: &mut Report) {
    let units = cut.units;
    load_meters(cut, analysis, report);

    let idling_tir = |direction| runout::tir_that_idles_a_tooth(cut, analysis.height, direction);
    let worst_tir = idling_tir(runout::worst_direction(cut, analysis.height));
    let given_tir = idling_tir(cut.cutter.eccentricity_lag);
    let mut answers = vec![
        Answer::new("TIR at which a tooth stops cutting", worst_tir, Length, units).noted("in the worst direction"),
        Answer::new("The same TIR limit", given_tir, Length, units).noted("in the direction given under Runout"),
        Answer::new("Force ripple", ripple(analysis), Percent, units).noted("of the peak"),
    ];
    if let Some(depth) = runout::steadiest_depth(cut).filter(|_| cut.ramp.is_none()) {
        answers.push(steadiest_depth(cut, depth));
        report.answers(answers);
        offer(values, Process::Milling, Key::Ap, depth, STEADIEST_DIGITS.into(), report);
    } else {
        report.answers(answers);
    }
    if cut.edge_radius == 0.0 {
        report.plain("To be warned of a tooth that only rubs, give the edge radius under Edge.");
    }
}

fn load_meters(cut: &Cut, analysis: &Analysis, report: &mut Report) {
    let largest_share = max_or_zero(analysis.teeth.iter().map(|tooth| tooth.share));
    // An even share fills half of a meter, unless some tooth needs more room.
    let full_scale = largest_share.max(2.0 / cut.teeth()).min(1.0);
    let mut meters = Vec::new();
    for (index, tooth) in analysis.teeth.iter().enumerate().take(MOST_METERS) {
        let share = if largest_share > 0.0 { tooth.share / full_scale } else { 0.0 };
        meters.push(Meter {
            label: format!("Tooth {}", index + 1),
            text: format!("{:.0} % of an even share", 100.0 * tooth.share * cut.teeth()),
            share,
            worst: share,
            tone: Tone::Plain,
        });
    }
    report.blocks.push(Block::Meters { title: "", items: meters });
    if analysis.teeth.len() > MOST_METERS {
        report.plain("The table by tooth has the rest.");
    }
}

fn steadiest_depth(cut: &Cut, depth: f64) -> Answer {
    let analysis = analyze(&Cut { ap: depth, ..cut.clone() });
    let note = ripple(&analysis).map_or(String::new(), |ripple| format!("ripple {ripple:.0} % there"));
    let rounded = Length.round_down(depth, STEADIEST_DIGITS.into(), cut.units);
    let value = Cell::significant(Length.convert(rounded, cut.units), STEADIEST_DIGITS.into());
    Answer { value, ..Answer::new("Steadiest depth", depth, Length, cut.units).noted(note) }
}

/// The swing of the resultant over a revolution, in per cent of its peak.
fn ripple(analysis: &Analysis) -> Option<f64> {
    let force = analysis.force.as_ref().filter(|force| force.peak > 0.0)?;
    Some(100.0 * max_or_zero(force.resultant.iter().map(|size| 1.0 - size / force.peak)))
}
