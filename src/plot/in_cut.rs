//! The picture that leads the Milling view: the tool in the cut, with its chip enlarged so that it can be seen.

use super::chip::EnlargedChip;
use super::figure::{Bounds, Figure, Handling};
use super::scene::{Detail, Scene, polar};
use super::theme::{Ink, Pen};
use crate::fields::quantity::Quantity::Length;
use crate::operations::milling::snapshot::Snapshot;

pub(crate) const ID: &str = "in-cut";

/// Half the height of a view of the whole tool, in radii.
const WHOLE_TOOL: f64 = 1.16;
/// The most that a chip is drawn thick, in radii. It then stays within the flutes.
const BOLDNESS: f64 = 0.36;

pub(crate) fn figure(shot: &Snapshot, spindle: f64) -> Figure {
    let units = shot.cut.units;
    let mut scene = Scene::new(ID, shot, spindle);
    scene.stock(Detail::Outline);
    scene.rim();
    scene.tool(0.7);
    scene.motion();
    let mut figure = Figure { handling: Handling::Still, legend: Vec::new(), ..scene.figure };
    let Some(chip) = EnlargedChip::new(shot, spindle, BOLDNESS) else {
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
        let end = (outer.0 + 0.1 * reach, outer.1 - drop * reach);
        figure.line(vec![inner, outer], Pen::new(Ink::Text).wide(2.0));
        figure.line(vec![outer, end], Pen::thin(Ink::Text));
        figure.label(end, (1.0, 0.0), format!("chip {thickness}"), Ink::Text);
    }

    let place = match shot.analysis.height {
        0.0 => "from above".into(),
        height => format!("{} up the tool", Length.show(height, units)),
    };
    figure.label((high.0, high.1 - 0.02 * (high.1 - low.1)), (-1.0, -0.5), place.as_str(), Ink::Muted);
    figure.title = format!("The true chip, {}", chip.scale());
    figure.description = format!(
        "The cut is seen {place}. The tool turns clockwise and feeds to the right through the stock. The chip of \
         tooth {} is up to {thickness} thick.",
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
    ((x - reach, y - reach), (x + 1.85 * reach, y + reach))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::operations::milling::Cut;
    use crate::plot::render::{Frame, Rect};

    #[test]
    fn on_a_small_phone_the_chip_of_any_kind_of_cut_is_whole_and_large_enough_to_see() {
        for link in [
            "diameter=12&teeth=4&fz=0.08&ap=6&ae=4",
            "diameter=10&teeth=3&fz=0.07&ap=5&ae=10",
            "diameter=12&teeth=5&fz=0.02&ap=24&ae=0.1&direction=up",
            "diameter=1&teeth=2&fz=0.01&ap=0.3&ae=1&tir=0.006",
            "diameter=63&teeth=5&kappa=45&fz=0.22&ap=2.5&ae=45&direction=face",
            "diameter=6&teeth=2&corner=3&fz=0.05&ap=0.3&stepover=0.3",
            "diameter=12&teeth=4&fz=0.05&holeDiameter=20&ramp=2",
            "diameter=100&teeth=80&fz=0.01&ap=2&ae=0.5",
        ] {
            let shot = Snapshot::new(&Cut::from_link(&format!("{link}&rpm=1000")).unwrap());
            let spindle = shot.telling_angle();
            let frame = Frame::new(&figure(&shot, spindle), Rect::sized(340.0, 200.0), None);
            let chip = EnlargedChip::new(&shot, spindle, BOLDNESS).unwrap();
            let thickest = shot.analysis.teeth[chip.tooth].h_max_angle.unwrap().to_radians();
            let [outer, inner] = chip.across(thickest).map(|point| frame.pixel(point));
            let [entry, exit] = [chip.arc.0, chip.arc.1].map(|phi| frame.pixel(polar(chip.radius, phi)));
            let apart = |one: (f64, f64), other: (f64, f64)| (one.0 - other.0).hypot(one.1 - other.1);
            assert!(apart(outer, inner) > 5.0 && apart(entry, exit) > 40.0, "{link}: {outer:?} {inner:?}");
            let is_inside = |(x, y): (f64, f64)| (0.0..340.0).contains(&x) && (0.0..200.0).contains(&y);
            assert!([outer, inner, entry, exit].into_iter().all(is_inside), "{link}");
        }
    }
}
