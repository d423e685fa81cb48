//! What was heard in a sound, in words and as a spectrum, and which speeds to try.

use super::setting::Setting;
use crate::chatter::listen::Heard;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, round_to};
use crate::math::max_or_zero;
use crate::page::block::{Action, Block, Command, Pick, Report, Tone};
use crate::plot::figure::{Axis, Figure};
use crate::plot::vibration;
use crate::warning::WarningCode;

const MOST_OFFERED: usize = 3;
/// A cut that already runs below the usual speeds may go down to this share of its own.
const SLOWEST_SHARE: f64 = 0.8;

/// A speed as its button gives it.
pub(super) fn offered_speed(rpm: f64) -> f64 {
    round_to(rpm, 4).round()
}

pub(super) fn report(heard: &Heard, teeth: f64, setting: &Setting, card: &mut Report) {
    let mut spindle = format!("{:.0} rpm", heard.rpm);
    if setting.case.is_milling() {
        spindle += &format!(" with {teeth} flutes");
    }
    let Some(frequency) = heard.chatter_frequency else {
        let is_sure = heard.warnings.iter().all(|warning| warning.kind == WarningCode::SpeedDiffers);
        card.note(if is_sure { Tone::Good } else { Tone::Plain }, format!("No chatter is heard, at {spindle}."));
        card.warnings(&heard.warnings);
        return;
    };
    if heard.warnings.iter().any(|warning| warning.kind == WarningCode::SpeedNotHeard) {
        card.note(Tone::Warning, format!("A loud tone at {frequency:.0} Hz is chatter, if the cut ran at {spindle}."));
    } else {
        card.note(Tone::Error, format!("Chatter is heard at {frequency:.0} Hz, at {spindle}."));
    }
    card.warnings(&heard.warnings);

    let items = speeds_to_try(heard, setting);
    if items.is_empty() {
        card.plain(
            "No speed that keeps time with this tone is within the machine's and the material's range. Cut less deep.",
        );
    } else {
        card.blocks.push(Block::Picks { label: "", items });
        card.plain(
            "At these true speeds the teeth keep time with the tone. Keep the chip load, and listen again: it can take \
             two or three tries.",
        );
    }
}

fn speeds_to_try(heard: &Heard, setting: &Setting) -> Vec<Pick> {
    let (usual_slowest, fastest) = setting.allowed_speeds.unwrap_or((0.0, f64::INFINITY));
    let machine_slowest = setting.values.given_number(Key::MinRpm).unwrap_or(0.0);
    let slowest = usual_slowest.min(SLOWEST_SHARE * heard.rpm).max(machine_slowest);
    let speeds = heard.speeds.iter().copied().map(offered_speed).filter(|rpm| (slowest..=fastest).contains(rpm));
    let mut picks = Vec::new();
    for rpm in speeds.take(MOST_OFFERED) {
        let percent_faster = 100.0 * (rpm / heard.rpm - 1.0);
        picks.push(Pick {
            action: Action::new(format!("Try {rpm} rpm"), Command::Apply, setting.link_to(rpm, None)),
            detail: format!("{percent_faster:+.0} %").replace('-', "−"),
            is_chosen: rpm == setting.case.rpm,
        });
    }
    picks
}

pub(super) fn spectrum(heard: &Heard, teeth: f64) -> Figure {
    /// The picture goes this far past the last line that has [`LOUD`] of the loudest's amplitude.
    const ROOM: f64 = 1.3;
    const LOUD: f64 = 0.1;
    const LEAST_HARMONICS: f64 = 3.0;
    let loudest = max_or_zero(heard.amplitude.iter().copied());
    let last_loud_line = heard.amplitude.iter().rposition(|amplitude| *amplitude > LOUD * loudest);
    let last_loud = last_loud_line.map_or(0.0, |line| heard.frequency[line]);
    let tooth_frequency = heard.rpm * teeth / 60.0;
    let highest = (ROOM * last_loud.max(heard.chatter_frequency.unwrap_or(0.0))).max(LEAST_HARMONICS * tooth_frequency);

    let y = Axis { size: 0.01 * loudest, ..Axis::plain("Of the loudest", Quantity::Percent) };
    let figure = Figure::chart("sound", "Spectrum of the sound", vibration::frequency_axis(), y);
    vibration::spectrum(figure, [&heard.frequency, &heard.amplitude], tooth_frequency, heard.chatter_frequency, highest)
}
