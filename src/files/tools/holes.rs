//! The drills, reamers and taps of a library.

use crate::fields::choices::{HoleToolMaterial, HoleToolType};
use crate::fields::drills::fraction;
use crate::fields::quantity::round_to;
use crate::fields::unit::INCH;
use serde::Serialize;

/// A drill, a reamer or a tap, in mm and degrees. Each size is absent if the library does not give it.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HoleTool {
    /// Its description in the library.
    pub name: String,
    /// The number by which programs call it.
    pub number: Option<u32>,
    /// `drill`, `spot`, `ream`, `tap` or `form-tap`.
    pub hole_tool: &'static str,
    /// Its diameter.
    pub hole_size: f64,
    /// A tap's thread, such as `M6x1` or `1/4-20`.
    pub thread: Option<String>,
    /// The whole angle of a drill's point.
    pub point_angle: Option<f64>,
    /// `steel`, `cobalt` or `carbide`.
    pub hole_tool_material: Option<&'static str>,
    /// The length of its flutes.
    pub flute_length: Option<f64>,
    /// The length below the holder.
    pub stickout: Option<f64>,
    /// The diameter above the flutes.
    pub shank_diameter: Option<f64>,
    /// The diameter of each step of its holder, from the nose upwards.
    pub holder_diameter: Option<Vec<f64>>,
    /// The length of each of those steps.
    pub holder_step: Option<Vec<f64>>,
    /// The library's cutting data for it.
    pub presets: Vec<HolePreset>,
    #[serde(skip)]
    pub(crate) origin: super::Origin,
}

/// Cutting data for a hole.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HolePreset {
    /// Often the work's material.
    pub name: String,
    /// The spindle speed.
    pub hole_rpm: Option<f64>,
    /// The feed in one revolution. A tap's is its pitch.
    pub hole_feed: Option<f64>,
}

#[rustfmt::skip]
const TYPES: [(HoleToolType, &str); 4] = [
    (HoleToolType::Drill, "drill twistdrill"),
    (HoleToolType::Spot, "spotdrill centerdrill centredrill"),
    (HoleToolType::Ream, "reamer"),
    (HoleToolType::Tap, "tap taprighthand taplefthand"),
];

/// The kind of a tool whose type in the library is `type_name`. Libraries know no form tap, so its `name` must tell.
pub(super) fn kind(type_name: &str, name: &str) -> Option<HoleToolType> {
    let whole = super::shape::words(type_name).concat();
    let (kind, _) = TYPES.iter().find(|(_, names)| names.split(' ').any(|own| own == whole))?;
    let is_forming = |word: &String| ["form", "forming", "former", "roll"].contains(&word.as_str());
    let forms = *kind == HoleToolType::Tap && super::shape::words(name).iter().any(is_forming);
    Some(if forms { HoleToolType::FormTap } else { *kind })
}

pub(super) fn material(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let words = [
        ("carbide", HoleToolMaterial::Carbide),
        ("cobalt", HoleToolMaterial::Cobalt),
        ("hss", HoleToolMaterial::Steel),
    ];
    words.into_iter().find(|(word, _)| name.contains(word)).map(|(_, material)| material.id())
}

/// The name of the thread with this diameter and pitch in mm, whatever the library's units.
pub(super) fn thread_name(diameter: f64, pitch: f64) -> String {
    let is_whole = |number: f64, within: f64| (number - number.round()).abs() < within;
    let inches = diameter / INCH;
    let per_inch = INCH / pitch;
    // Numbered sizes start at 0.060 in, and grow by 0.013 in (ASME B1.1).
    let size_number = (inches - 0.06) / 0.013;
    let sixty_fourths = 64.0 * inches;
    let is_metric = is_whole(10.0 * diameter, 0.02) && is_whole(20.0 * pitch, 0.02);
    if !is_metric && is_whole(per_inch, 0.01 * per_inch) {
        let per_inch = per_inch.round();
        if (-0.5..12.5).contains(&size_number) && is_whole(size_number, 0.06) {
            return format!("#{}-{per_inch}", size_number.round().abs());
        }
        if sixty_fourths > 0.5 && is_whole(sixty_fourths, 0.05) {
            return format!("{}-{per_inch}", fraction(sixty_fourths.round() as u32));
        }
    }
    format!("M{}x{}", round_to(diameter, 3), round_to(pitch, 3))
}

/// The pitch in mm of a thread whose name gives it, as those of [`thread_name`] do.
pub(super) fn pitch_of(thread: &str) -> Option<f64> {
    let number = |text: &str| text.split_whitespace().next()?.replace(',', ".").parse::<f64>().ok();
    let pitch = if thread.starts_with(['M', 'm']) {
        number(thread.rsplit_once(['x', 'X', '×', '-'])?.1)?
    } else {
        INCH / number(thread.rsplit_once('-')?.1)?
    };
    (pitch.is_finite() && pitch > 0.0).then_some(pitch)
}
