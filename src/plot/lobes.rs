//! Depth against speed: where a cut is safe, where it may chatter, and where it will.

use super::figure::{Axis, Figure, Handling, Layer};
use super::raster::{Raster, Shade};
use super::theme::{Dash, Ink, Pen};
use crate::chatter::chart::Chart;
use crate::chatter::islands::{COLUMNS, Islands};
use crate::chatter::test_cuts::TestCut;
use crate::fields::quantity::{Quantity, Units};
use crate::math::Point;

pub(crate) const ID: &str = "lobes";
const SAFE: Ink = Ink::Series(2);
const DOUBTFUL: Ink = Ink::Series(4);
const CHATTER: Ink = Ink::Series(6);
const ISLAND: Ink = Ink::Series(5);

pub(crate) struct Scene<'a> {
    pub chart: &'a Chart,
    /// True if the chart is only that of the mean stiffness, and a better one will follow.
    pub is_first_look: bool,
    /// The chart of the same cutter with evenly spaced teeth.
    pub even: Option<&'a Chart>,
    pub islands: Option<&'a Islands>,
    pub speeds: (f64, f64),
    pub top: f64,
    /// The speeds that the machine and the material allow.
    pub allowed: Option<(f64, f64)>,
    pub present: Point,
    pub tried: &'a [TestCut],
    pub units: Units,
}

pub(crate) fn figure(scene: &Scene) -> Figure {
    let Scene { chart, speeds: (from, to), top, units, present, .. } = *scene;
    let x = Axis::plain("Spindle speed", Quantity::SpindleSpeed).between(from, to);
    let y = Axis::new("Depth of cut", Quantity::Length, units).between(0.0, top);
    let title = if scene.is_first_look { "Stability lobes: a first look" } else { "Stability lobes" };
    let mut figure = Figure { handling: Handling::Pick, ..Figure::chart(ID, title, x, y) };

    // Where no limit was found, a line leaves by the top.
    let beyond = chart.deepest.max(1.05 * top);
    let line = |chart: &Chart, depth: &dyn Fn(usize) -> f64| {
        Vec::from_iter(chart.within().map(|index| (chart.speeds[index], depth(index).min(beyond))))
    };
    let limit = |chart: &Chart| line(chart, &|index| chart.limits[index].depth);
    let low = line(chart, &|index| chart.band(index).safe_below);
    let high = line(chart, &|index| chart.band(index).chatters_above);
    let between = |one: &[Point], other: &[Point]| one.iter().chain(other.iter().rev()).copied().collect();
    figure.area(between(&low, &[(from, 0.0), (to, 0.0)]), SAFE, 0.22);
    figure.area(between(&low, &high), DOUBTFUL, 0.2);
    figure.area(between(&high, &[(from, beyond), (to, beyond)]), CHATTER, 0.16);
    if let Some(islands) = scene.islands.filter(|islands| islands.any()) {
        let cells = islands.rows().map(|is_island| u8::from(!is_island));
        let palette = [Shade { ink: ISLAND, opacity: 0.45 }];
        let bounds = ((from, 0.0), (to, top));
        figure.layers.push(Layer::Raster(Raster {
            bounds,
            columns: COLUMNS,
            cells: cells.collect(),
            palette: palette.into(),
        }));
        figure.key("Stable island", Pen::new(ISLAND).wide(9.0));
    }
    let lowest = low.iter().map(|point| point.1).fold(f64::INFINITY, f64::min);
    figure.curve("Safe below", Pen::new(SAFE).wide(2.25), low);
    figure.curve("Limit", Pen::new(Ink::Text).wide(1.25), limit(chart));
    figure.curve("Chatters above", Pen::thin(CHATTER).dashed(Dash::Short), high);
    figure.key("Uncertain between", Pen::new(DOUBTFUL).wide(9.0));
    if let Some(even) = scene.even {
        figure.curve("Limit with even pitch", Pen::new(Ink::Series(0)).dashed(Dash::Dotted), limit(even));
    }
    scene.allowed.into_iter().for_each(|allowed| mark_allowed(&mut figure, allowed, scene));
    mark_tried(&mut figure, scene.tried);

    figure.line(vec![(present.0, 0.0), present], Pen::thin(Ink::Text).dashed(Dash::Dotted));
    figure.layers.push(Layer::Dots(vec![present], Ink::Text));
    figure.label(present, (0.0, 1.0), "this cut", Ink::Text);
    figure.description = format!(
        "From {from:.0} to {to:.0} rpm, {} is safe at every speed. This cut is {} deep at {:.0} rpm.",
        figure.y.show(lowest),
        figure.y.show(present.1),
        present.0
    );
    figure
}

fn mark_allowed(figure: &mut Figure, (least, most): (f64, f64), Scene { speeds: (from, to), top, .. }: &Scene) {
    for (edge, end, outwards) in [(least, *from, -1.0), (most, *to, 1.0)] {
        if outwards * (end - edge) > 0.0 {
            figure.area(vec![(edge, 0.0), (end, 0.0), (end, *top), (edge, *top)], Ink::Paper, 0.5);
            figure.line(vec![(edge, 0.0), (edge, *top)], Pen::thin(Ink::Muted).dashed(Dash::Long));
            figure.label((edge, *top), (outwards, -1.0), "out of range", Ink::Muted);
        }
    }
}

fn mark_tried(figure: &mut Figure, tried: &[TestCut]) {
    for (chatter, sign, name, ink) in [(false, "○", "was stable", SAFE), (true, "✕", "chattered", CHATTER)] {
        let own = Vec::from_iter(tried.iter().filter(|cut| cut.chatter == chatter));
        own.iter().for_each(|cut| figure.label((cut.rpm, cut.ap), (0.0, 0.0), sign, ink));
        if !own.is_empty() {
            figure.key(format!("{sign} {name}"), Pen::new(Ink::Paper));
        }
    }
}
