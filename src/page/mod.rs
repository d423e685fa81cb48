//! What the page shows, as data. The browser's side only turns blocks into elements and sends
//! back what was typed, so every view can be tested natively.

pub mod bench;
pub mod block;
mod compare;
pub mod export;
pub mod form;
mod layout;
mod milling;
pub mod pickers;
mod pictures;
pub mod session;
mod shop;
mod studies;
mod turning;

#[cfg(test)]
pub mod tests;

use crate::cut::values::Values;
use crate::error::Result;
use crate::plot::figure::Figure;
use block::Report;

/// The results of one view, for one valid set of fields.
trait View {
    /// The headline answers and warnings.
    fn summary(&self, report: &mut Report);

    fn body(&self, report: &mut Report);

    /// The results in a panel that the user has opened.
    fn panel(&self, _id: &str, _values: &Values, _report: &mut Report) -> Result<()> {
        Ok(())
    }

    /// A picture that changes with the cursor.
    fn live_figure(&self, _id: &str, _cursor: f64) -> Option<Figure> {
        None
    }

    /// Where the cursor stands until the user moves it.
    fn opening_cursor(&self) -> f64 {
        0.0
    }

    /// Does a little of the slow work; false if there was none left.
    fn step(&mut self, _clock: Clock) -> bool {
        false
    }
}

/// Milliseconds since some fixed moment.
pub type Clock = fn() -> f64;
