//! The modes that are fitted to one direction's curve, and the fields that correct the fit.

use super::own_fields::OwnFields;
use crate::chatter::curve::Curve;
use crate::chatter::fit::FitBand;
use crate::chatter::modes::Mode;
use crate::error::Result;
use crate::fields::field::Field;
use crate::fields::field::{Absent, field, number};
use crate::fields::quantity::{Quantity, Units};
use crate::page::block::{Block, Input, Report, Row, Tone, cells};
use crate::plot::response;
use crate::warning::WarningCode;

const HERTZ: crate::fields::field::Kind = number(Quantity::Frequency, 0.0, 1e6);
const FROM: Field =
    field("from", "Fit from", "", HERTZ, Absent::Means("automatic"), "Leave out the noise below the first peak.");
const TO: Field =
    field("to", "Fit to", "", HERTZ, Absent::Means("automatic"), "Leave out the noise above the last peak.");
#[rustfmt::skip]
const COUNT: Field = field("count", "Modes", "", number(Quantity::Count, 1.0, 10.0), Absent::Means("automatic"), "How many to fit. To correct one, edit it in the form.");

#[derive(Default)]
pub(super) struct TapFit {
    fields: OwnFields,
    fitted: Option<Result<(FitBand, Vec<Mode>)>>,
}

impl TapFit {
    pub(super) fn edit(&mut self, key: &str, text: &str) {
        self.fields.set(key, text);
        self.forget();
    }

    pub(super) fn set_band(&mut self, from: f64, to: f64) {
        self.edit(FROM.id, &format!("{from:.0}"));
        self.edit(TO.id, &format!("{to:.0}"));
    }

    pub(super) fn forget(&mut self) {
        self.fitted = None;
    }

    /// False if it had been fitted.
    pub(super) fn fit(&mut self, curve: &Curve) -> bool {
        let is_new = self.fitted.is_none();
        self.fitted.get_or_insert_with(|| {
            let band = FitBand::new(curve, self.fields.number(&FROM)?, self.fields.number(&TO)?)?;
            let modes = band.fit(self.fields.number(&COUNT)?.map(|count| count as usize))?;
            Ok((band, modes))
        });
        is_new
    }

    fn found(&self) -> Option<(&FitBand, &[Mode])> {
        self.fitted.as_ref()?.as_ref().ok().map(|(band, modes)| (band, &modes[..]))
    }

    pub(super) fn modes(&self) -> Option<&[Mode]> {
        Some(self.found()?.1)
    }

    pub(super) fn is_poor(&self) -> bool {
        self.found().is_some_and(|(band, modes)| {
            band.warnings(modes).iter().any(|warning| warning.kind == WarningCode::PoorFit)
        })
    }

    pub(super) fn inputs(&self, owner: &str) -> [Input; 3] {
        [FROM, TO, COUNT].map(|field| self.fields.input(owner, &field))
    }

    pub(super) fn describe(&self, card: &mut Report) {
        if let Some(Err(error)) = &self.fitted {
            card.note(Tone::Error, error.message.as_str());
        }
        let Some((band, modes)) = self.found() else { return };
        let columns =
            [("Frequency", Quantity::Frequency), ("Damping", Quantity::Percent), ("Stiffness", Quantity::Stiffness)];
        let row = |(mode, number): (&Mode, u32)| {
            Row::new(number.to_string(), cells(&mode.shown().map(Some), &columns, Units::Metric))
        };
        let caption = format!("Fitted modes, which miss the curve by {:.0} %", 100.0 * band.error(modes));
        card.table(caption, "Mode", &columns, Units::Metric, modes.iter().zip(1..).map(row).collect());
        card.warnings(&band.warnings(modes));
    }

    /// The pictures, with `card` beside the first.
    pub(super) fn draw(&self, id: &str, curve: &Curve, in_use: Option<&[Mode]>, card: Block, report: &mut Report) {
        report.figure(response::figure(id, curve, self.found(), in_use));
        report.blocks.push(card);
        response::coherence(&format!("{id}-coherence"), curve).into_iter().for_each(|figure| report.figure(figure));
    }
}
