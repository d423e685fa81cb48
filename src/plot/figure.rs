//! A picture as data: axes and layers in metric units, with no pixel in sight.

use super::raster::Raster;
use super::theme::{Ink, Pen};
use crate::fields::quantity::{Quantity, Units, significant};
use crate::math::Point;
use crate::math::{greater, lesser};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ticks {
    #[default]
    Decimal,
    Degrees,
    /// Powers of ten, evenly spaced.
    Logarithmic,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Axis {
    pub name: String,
    pub unit: String,
    /// The size of that unit in the data's unit.
    pub size: f64,
    pub ticks: Ticks,
    /// A fixed range; otherwise that of the data.
    pub range: Option<(f64, f64)>,
}

impl Axis {
    pub(crate) fn new(name: &str, quantity: Quantity, units: Units) -> Self {
        let (unit, size) = quantity.unit(units);
        let ticks = if quantity == Quantity::Angle { Ticks::Degrees } else { Ticks::Decimal };
        Self { name: name.into(), unit: unit.into(), size, ticks, range: None }
    }

    /// An axis whose unit is the same in both systems.
    pub(crate) fn plain(name: &str, quantity: Quantity) -> Self {
        Self::new(name, quantity, Units::Metric)
    }

    pub(crate) fn spindle() -> Self {
        Self::plain("Spindle angle", Quantity::Angle).between(0.0, 360.0)
    }

    pub(crate) fn between(self, from: f64, to: f64) -> Self {
        Self { range: Some((from, to)), ..self }
    }

    pub(crate) fn logarithmic(self) -> Self {
        Self { ticks: Ticks::Logarithmic, ..self }
    }

    pub(crate) fn heading(&self) -> String {
        if self.unit.is_empty() { self.name.clone() } else { format!("{} ({})", self.name, self.unit) }
    }

    pub(crate) fn show(&self, value: f64) -> String {
        match self.ticks {
            Ticks::Degrees => Quantity::Angle.show(value, Units::Metric),
            _ => format!("{} {}", significant(value / self.size, 3), self.unit).trim_end().into(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Layer {
    Line(Vec<Point>, Pen),
    Area {
        outline: Vec<Point>,
        ink: Ink,
        opacity: f64,
    },
    Dots(Vec<Point>, Ink),
    Arrow {
        from: Point,
        to: Point,
        pen: Pen,
    },
    /// Text beside the point `at`, in the direction `towards`.
    Label {
        at: Point,
        towards: Point,
        text: String,
        ink: Ink,
    },
    Raster(Raster),
}

impl Layer {
    /// The points that an axis without a range of its own must show.
    pub(crate) fn extent(&self) -> impl Iterator<Item = Point> {
        let (points, corners) = match self {
            Self::Line(points, _) | Self::Dots(points, _) => (&points[..], None),
            Self::Raster(raster) => (&[][..], Some(<[Point; 2]>::from(raster.bounds))),
            Self::Area { .. } | Self::Arrow { .. } | Self::Label { .. } => (&[][..], None),
        };
        points.iter().copied().chain(corners.into_iter().flatten())
    }
}

/// An entry of the legend.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct LegendKey {
    pub label: String,
    pub pen: Pen,
    /// The layer whose points it reads out and exports.
    pub layer: Option<usize>,
}

/// What a pointer does on a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Handling {
    /// It reads values from this chart, and from others with the same x axis.
    #[default]
    Probe,
    /// It moves the angle cursor that all pictures share.
    Cursor,
    /// It pans and zooms a drawing that is to scale.
    Zoom,
    /// The same in a drawing that a worker makes anew for each view of it. A tap moves that worker's cursor.
    Explore,
    /// It moves a worker's cursor along the x axis.
    Seek,
    /// It drags the ends of a range.
    Range,
    /// It chooses a point.
    Pick,
    /// Nothing: the drawing is fitted to its frame.
    Still,
}

/// A rectangle by two opposite corners, the lower first.
pub(crate) type Bounds = (Point, Point);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Figure {
    pub id: String,
    pub title: String,
    /// What it shows, for those who cannot see it.
    pub description: String,
    pub handling: Handling,
    pub x: Axis,
    pub y: Axis,
    pub layers: Vec<Layer>,
    pub legend: Vec<LegendKey>,
    /// What to look at closely in a drawing.
    pub detail: Option<Bounds>,
    /// The stretch of x that is chosen.
    pub range: Option<(f64, f64)>,
    /// The x of a cursor that a worker holds.
    pub cursor: Option<f64>,
}

impl Figure {
    pub(crate) fn chart(id: &str, title: impl Into<String>, x: Axis, y: Axis) -> Self {
        let handling = if x.name == Axis::spindle().name { Handling::Cursor } else { Handling::Probe };
        Self { id: id.into(), title: title.into(), handling, x, y, ..Self::default() }
    }

    /// A drawing with the same scale in x and y, which shows at least `view`.
    pub(crate) fn drawing(id: &str, title: impl Into<String>, (low, high): Bounds, units: Units) -> Self {
        let axis = |name| Axis::new(name, Quantity::Length, units);
        let x = axis("x").between(low.0, high.0);
        let y = axis("y").between(low.1, high.1);
        Self { handling: Handling::Zoom, ..Self::chart(id, title, x, y) }
    }

    pub(crate) fn is_drawing(&self) -> bool {
        matches!(self.handling, Handling::Zoom | Handling::Explore | Handling::Still)
    }

    /// A line with an entry in the legend. Its points are in order of x.
    pub(crate) fn curve(&mut self, label: impl Into<String>, pen: Pen, points: Vec<Point>) {
        self.legend.push(LegendKey { label: label.into(), pen, layer: Some(self.layers.len()) });
        self.line(points, pen);
    }

    /// Points with an entry in the legend.
    pub(crate) fn marks(&mut self, label: impl Into<String>, ink: Ink, points: Vec<Point>) {
        self.legend.push(LegendKey {
            label: label.into(),
            pen: Pen::new(ink).wide(6.0),
            layer: Some(self.layers.len()),
        });
        self.layers.push(Layer::Dots(points, ink));
    }

    pub(crate) fn key(&mut self, label: impl Into<String>, pen: Pen) {
        self.legend.push(LegendKey { label: label.into(), pen, layer: None });
    }

    pub(crate) fn line(&mut self, points: Vec<Point>, pen: Pen) {
        self.layers.push(Layer::Line(points, pen));
    }

    pub(crate) fn area(&mut self, outline: Vec<Point>, ink: Ink, opacity: f64) {
        self.layers.push(Layer::Area { outline, ink, opacity });
    }

    /// A filled polygon with a thin outline, so that a sliver still shows.
    pub(crate) fn shape(&mut self, mut points: Vec<Point>, ink: Ink, opacity: f64) {
        points.extend(points.first().copied());
        self.area(points.clone(), ink, opacity);
        self.line(points, Pen::thin(ink));
    }

    pub(crate) fn arrow(&mut self, from: Point, to: Point, pen: Pen) {
        self.layers.push(Layer::Arrow { from, to, pen });
    }

    pub(crate) fn label(&mut self, at: Point, towards: Point, text: impl Into<String>, ink: Ink) {
        self.layers.push(Layer::Label { at, towards, text: text.into(), ink });
    }

    /// The points behind an entry of the legend.
    pub(crate) fn points(&self, key: &LegendKey) -> &[Point] {
        match key.layer.and_then(|layer| self.layers.get(layer)) {
            Some(Layer::Line(points, _) | Layer::Dots(points, _)) => points,
            _ => &[],
        }
    }

    /// The value of a curve at `x`, if it extends that far.
    pub(crate) fn read(&self, key: &LegendKey, x: f64) -> Option<f64> {
        let pair = self.points(key).windows(2).find(|pair| (pair[0].0..=pair[1].0).contains(&x))?;
        let share = if pair[1].0 > pair[0].0 { (x - pair[0].0) / (pair[1].0 - pair[0].0) } else { 0.0 };
        Some(pair[0].1 + share * (pair[1].1 - pair[0].1))
    }

    /// The text equivalent: the description, or else the range of every curve.
    pub(crate) fn spoken(&self) -> String {
        if !self.description.is_empty() {
            return format!("{}. {}", self.title, self.description);
        }
        let range = |key: &LegendKey| {
            let (low, high) = bounds(self.points(key).iter().copied())?;
            Some(format!(" {}: from {} to {}.", key.label, self.y.show(low.1), self.y.show(high.1)))
        };
        let ranges: String = self.legend.iter().filter_map(range).collect();
        format!("{}. {} against {}.{ranges}", self.title, self.y.name, self.x.name.to_lowercase())
    }
}

/// The corners of a rectangle, in order.
pub(crate) fn rectangle((left, bottom): Point, (right, top): Point) -> Vec<Point> {
    vec![(left, bottom), (right, bottom), (right, top), (left, top)]
}

/// The smallest rectangle around the finite ones of `points`.
pub(crate) fn bounds(points: impl Iterator<Item = Point>) -> Option<Bounds> {
    let finite = points.filter(|(x, y)| x.is_finite() && y.is_finite()).map(|point| (point, point));
    finite.reduce(|(low, high), ((x, y), _)| {
        ((lesser(low.0, x), lesser(low.1, y)), (greater(high.0, x), greater(high.1, y)))
    })
}

/// `bounds`, grown on every side by `share` of its longer side.
pub(crate) fn padded((low, high): Bounds, share: f64) -> Bounds {
    let pad = share * (high.0 - low.0).max(high.1 - low.1);
    ((low.0 - pad, low.1 - pad), (high.0 + pad, high.1 + pad))
}

/// The largest of 1, 2, 5, 10, 20, … (and of their tenths) that is not above `value`.
pub(crate) fn round_step(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    decade * [5.0, 2.0].into_iter().find(|step| step * decade <= value).unwrap_or(1.0)
}
