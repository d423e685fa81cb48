//! The public face of the turning chip's area.

use crate::choice::Choose;
use crate::equipment::read_outline;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::field::{ABOVE_ZERO, Field, Value};
use crate::fields::field::{argument, number};
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::fields::{Key, field::Sign};
use crate::geometry::corner_area::Passes;
use crate::models::ozdoganlar::Method;
use crate::warning::Warning;
use serde::Serialize;

/// The cross-section of a turning chip, in mm and mm².
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ChipArea {
    /// The area by the chosen method.
    pub area: f64,
    /// The area from lines and arcs.
    pub exact_area: f64,
    /// The length of edge that cuts.
    pub edge_length: f64,
    /// The exact area over that length.
    pub mean_thickness: f64,
    /// The largest thickness normal to the edge.
    pub max_thickness: f64,
    /// Ozdoganlar and Endres's d_t, as a depth of this pass.
    pub transition_depth: f64,
    /// Their f*.
    pub equivalent_feed: f64,
    /// Their d*.
    pub equivalent_depth: f64,
    /// Their a_c*.
    pub cusp_area: f64,
    /// Their d_min, as a depth of this pass.
    pub minimum_depth: f64,
    /// Why the method does not hold here, if it does not.
    pub warnings: Vec<Warning>,
}

// The lengths that `chip_area` takes. Its angles are the fields `lead` and `trail`.
const CORNER: Field = argument("corner", "Corner radius", number(Quantity::Length, 0.0, 2500.0)).signed(Sign::Radius);
const FEED: Field = argument("feed", "Feed", number(Quantity::FeedPerTurn, ABOVE_ZERO, 2500.0));
const DEPTH: Field = argument("depth", "Depth", number(Quantity::Length, 0.0, 2500.0));
const PREVIOUS_DEPTH: Field = argument("previousDepth", "Previous depth", number(Quantity::Length, 0.0, 2500.0));

/// The chip's area for `corner`, `feed` and `depth`, and optionally `previousDepth`, `lead`,
/// `trail` and `method`.
///
/// ```
/// let chip = chiplens::chip_area(&[("corner", 0.8.into()), ("feed", 0.25.into()), ("depth", "2 mm".into())])?;
/// assert!((chip.area - 0.4991832).abs() < 1e-6);
/// # Ok::<(), chiplens::Error>(())
/// ```
pub fn chip_area(arguments: &[(&str, Value)]) -> Result<ChipArea> {
    let mut corner = None;
    let mut feed = None;
    let mut depth = None;
    let mut previous_depth = None;
    let mut angles = Values::default();
    let mut method = Method::Exact;
    for (key, value) in arguments {
        let length = |field: Field| field.read(value, Units::Metric).map(|length| length.number());
        match *key {
            "corner" => corner = length(CORNER)?,
            "feed" => feed = length(FEED)?,
            "depth" => depth = length(DEPTH)?,
            "previousDepth" => previous_depth = length(PREVIOUS_DEPTH)?,
            "lead" => angles.put(Key::Lead, value.clone())?,
            "trail" => angles.put(Key::Trail, value.clone())?,
            "method" => {
                method = *Method::ALL.iter().find(|method| *value == method.id().into()).ok_or_else(|| {
                    let ids: Vec<&str> = Method::ALL.iter().map(|method| method.id()).collect();
                    Error::new(key, format!("The method is not known. Use {}.", listed(&ids, "or")))
                })?;
            }
            _ => {
                let known = "corner, feed, depth, previousDepth, lead, trail and method";
                return Err(Error::new(key, format!("{} is not known here. The keys are {known}.", quoted(key))));
            }
        }
    }
    let required =
        |given: Option<f64>, field: Field| given.ok_or_else(|| field.error("this is required. Give a value."));
    let outline = read_outline(required(corner, CORNER)?, &angles)?;
    let feed = required(feed, FEED)?;
    let depth = required(depth, DEPTH)?;
    let passes = Passes { outline, feed, depth, previous_depth: previous_depth.unwrap_or(depth) };
    let section = passes.section();
    let exact_area = section.area();
    let edge_length = section.edge_length();
    Ok(ChipArea {
        area: passes.area(method),
        exact_area,
        edge_length,
        mean_thickness: if edge_length > 0.0 { exact_area / edge_length } else { 0.0 },
        max_thickness: section.largest_thickness(),
        transition_depth: passes.transition_depth(),
        equivalent_feed: passes.equivalent_feed(),
        equivalent_depth: passes.equivalent_depth(),
        cusp_area: passes.cusp_area(),
        minimum_depth: passes.minimum_depth(),
        warnings: passes.warnings(method),
    })
}
