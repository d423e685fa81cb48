//! What a view writes its blocks to.

use super::{Action, Answer, Block, Row, Tone};
use crate::fields::quantity::{Quantity, Units};
use crate::plot::figure::{Figure, Handling};
use crate::warning::Warning;

/// Blocks, and the figures that they show.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub blocks: Vec<Block>,
    pub figures: Vec<Figure>,
}

impl Report {
    pub(crate) fn answers(&mut self, items: Vec<Answer>) {
        self.blocks.push(Block::Answers { items });
    }

    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading { text: text.into() });
    }

    pub(crate) fn note(&mut self, tone: Tone, text: impl Into<String>) {
        self.blocks.push(Block::Note { tone, text: text.into() });
    }

    pub(crate) fn plain(&mut self, text: impl Into<String>) {
        self.note(Tone::Plain, text);
    }

    pub(crate) fn warnings<'a>(&mut self, warnings: impl IntoIterator<Item = &'a Warning>) {
        for warning in warnings {
            self.note(Tone::Warning, warning.message.as_str());
        }
    }

    /// A table whose first column is a name, and whose others each hold one quantity.
    pub(crate) fn table(
        &mut self,
        caption: impl Into<String>,
        name_heading: &str,
        columns: &[(&str, Quantity)],
        units: Units,
        rows: Vec<Row>,
    ) {
        let mut head = vec![name_heading.into()];
        head.extend(columns.iter().map(|(name, quantity)| quantity.heading(name, units)));
        self.blocks.push(Block::Table { caption: caption.into(), head, rows });
    }

    pub(crate) fn figure(&mut self, figure: Figure) {
        self.live_figure(&figure.id, figure.handling);
        self.figures.push(figure);
    }

    /// A place for a picture that the view draws anew for each position of the cursor.
    pub(crate) fn live_figure(&mut self, id: &str, handling: Handling) {
        self.blocks.push(Block::Figure { id: id.into(), handling });
    }

    pub(crate) fn actions(&mut self, items: Vec<Action>) {
        self.blocks.push(Block::Actions { items });
    }
}
