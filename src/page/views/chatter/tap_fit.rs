//! The modes that are fitted to one direction's curve, and the fields that correct the fit.

use super::inputs::{FitField, InputId, TapDirection, TypedNumber};
use crate::chatter::curve::Curve;
use crate::chatter::fit::FitBand;
use crate::chatter::modes::Mode;
use crate::error::Result;
use crate::fields::quantity::{Quantity, Units};
use crate::page::block::{Input, Report, Row, Tone, cells};
use crate::plot::figure::Figure;
use crate::plot::response;
use crate::warning::{Warning, WarningCode};

#[derive(Default)]
pub(super) struct TapFit {
    /// One for each [`FitField`].
    typed: [TypedNumber; 3],
    /// `None` until it has had its turn.
    outcome: Option<Result<FittedModes>>,
}

struct FittedModes {
    band: FitBand,
    modes: Vec<Mode>,
}

impl FittedModes {
    fn warnings(&self) -> Vec<Warning> {
        self.band.warnings(&self.modes)
    }
}

impl TapFit {
    pub(super) fn edit(&mut self, field: FitField, text: &str) {
        self.typed[field as usize] = TypedNumber(text.into());
        self.forget();
    }

    pub(super) fn set_band(&mut self, from: f64, to: f64) {
        self.edit(FitField::From, &format!("{from:.0}"));
        self.edit(FitField::To, &format!("{to:.0}"));
    }

    pub(super) fn forget(&mut self) {
        self.outcome = None;
    }

    /// Fits the curve; false if it had been fitted.
    pub(super) fn step(&mut self, curve: &Curve) -> bool {
        if self.outcome.is_some() {
            return false;
        }
        self.outcome = Some(self.fit(curve));
        true
    }

    fn fit(&self, curve: &Curve) -> Result<FittedModes> {
        let number = |field: FitField| self.typed[field as usize].read(field.definition());
        let band = FitBand::new(curve, number(FitField::From)?, number(FitField::To)?)?;
        let count = number(FitField::ModeCount)?.map(|count| count as usize);
        Ok(FittedModes { modes: band.fit(count)?, band })
    }

    fn fitted(&self) -> Option<&FittedModes> {
        self.outcome.as_ref()?.as_ref().ok()
    }

    pub(super) fn modes(&self) -> Option<&[Mode]> {
        Some(&self.fitted()?.modes)
    }

    pub(super) fn is_poor(&self) -> bool {
        let Some(fitted) = self.fitted() else { return false };
        fitted.warnings().iter().any(|warning| warning.kind == WarningCode::PoorFit)
    }

    pub(super) fn inputs(&self, direction: TapDirection) -> [Input; 3] {
        FitField::ALL.map(|field| self.typed[field as usize].input(InputId::Fit(direction, field), field.definition()))
    }

    pub(super) fn describe(&self, card: &mut Report) {
        match &self.outcome {
            Some(Ok(fitted)) => {
                mode_table(fitted, card);
                card.warnings(&fitted.warnings());
            }
            Some(Err(error)) => card.note(Tone::Error, error.message.as_str()),
            None => {}
        }
    }

    /// The curve with its fit, and the modes `in_form` if those are others.
    pub(super) fn figure(&self, direction: TapDirection, curve: &Curve, in_form: Option<&[Mode]>) -> Figure {
        let fitted = self.fitted().map(|fitted| (&fitted.band, &fitted.modes[..]));
        response::figure(direction.id(), curve, fitted, in_form)
    }
}

fn mode_table(FittedModes { band, modes }: &FittedModes, card: &mut Report) {
    let columns =
        [("Frequency", Quantity::Frequency), ("Damping", Quantity::Percent), ("Stiffness", Quantity::Stiffness)];
    let mut rows = Vec::new();
    for (index, mode) in modes.iter().enumerate() {
        rows.push(Row::new((index + 1).to_string(), cells(&mode.shown().map(Some), &columns, Units::Metric)));
    }
    let caption = format!("Fitted modes, which miss the curve by {:.0} %", 100.0 * band.error(modes));
    card.table(caption, "Mode", &columns, Units::Metric, rows);
}
