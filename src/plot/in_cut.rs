//! The picture that leads the Milling view: the tool in the cut, with its chip enlarged so that it can be seen.

use super::chip::EnlargedChip;
use super::figure::{Bounds, Figure, Handling};
use super::scene::{Scene, polar};
use super::theme::{Ink, Pen};
use crate::fields::quantity::Quantity::Length;
use crate::operations::milling::snapshot::Snapshot;

pub(crate) const ID: &str = "in-cut";

/// Half the height of a view of the whole tool, in radii.
const WHOLE_TOOL: f64 = 1.16;

pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let units = shot.cut.units;
    let mut scene = Scene::new(ID, shot, spindle);
    scene.stock();
    scene.tool(0.42);
    scene.motion();
    let mut figure = Figure { handling: Handling::Still, legend: Vec::new(), ..scene.figure };
    let Some(chip) = EnlargedChip::new(shot, spindle, 0.36) else {
        return Figure { title: "No chip".into(), description: "No tooth cuts.".into(), ..figure };
    };

    let (low, high) = view(&chip);
    figure.x.range = Some((low.0, high.0));
    figure.y.range = Some((low.1, high.1));
    chip.draw(&mut figure, 0.55);
    let tooth = &shot.analysis.teeth[chip.tooth];
    let thickness = Length.show(tooth.h_max, units);
    if let Some(phi) = tooth.h_max_angle.map(f64::to_radians) {
        let [outer, inner] = chip.across(phi);
        // The label stands in the stock, clear of the feed's arrow.
        let reach = 0.5 * (high.1 - low.1);
        let drop = if outer.1 > 0.45 * chip.radius { -0.06 } else { 0.2 };
        let end = (outer.0 + 0.2 * reach, outer.1 - drop * reach);
        figure.line(vec![inner, outer], Pen::new(Ink::Text).wide(2.0));
        figure.line(vec![outer, end], Pen::thin(Ink::Text));
        figure.label(end, (1.0, 0.0), format!("{thickness} thick"), Ink::Text);
    }

    let place = match shot.analysis.height {
        0.0 => "from above".into(),
        height => format!("{} up the tool", Length.show(height, units)),
    };
    figure.title = format!("The true chip {place}, {}", chip.scale());
    figure.description = format!(
        "The tool turns clockwise and feeds to the right through the stock. The chip of tooth {} is up to {thickness} \
         thick.",
        chip.tooth + 1
    );
    figure
}

/// The whole tool, unless the chip is so short that only a closer view shows it.
fn view(chip: &EnlargedChip) -> Bounds {
    let (first, last) = chip.arc;
    let reach = (1.5 * (last - first)).min(WHOLE_TOOL) * chip.radius;
    let closeness = 1.0 - (reach / (WHOLE_TOOL * chip.radius)).powi(2);
    let (x, y) = polar(closeness * chip.radius, 0.5 * (first + last));
    // With room on the right for the label.
    ((x - reach, y - reach), (x + 1.75 * reach, y + reach))
}
