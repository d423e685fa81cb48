//! A view whose work is heavy, or needs files. It lives in a worker, and sends the page only blocks and figures.

use crate::error::Result;
use crate::fields::field::Value;
use crate::fields::quantity::Units;
use crate::page::block::{Block, Control, Glance, Input, Opt};
use crate::plot::figure::Figure;
use serde::Serialize;
use std::fmt::Display;

/// What such a view shows.
#[derive(Clone, Debug, Default, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Shown {
    pub summary: Vec<Block>,
    pub body: Vec<Block>,
    /// A link that its files give, for the form to take at once.
    pub fields: Option<String>,
    /// Its own verdict, if the page has no cut to give one on.
    pub glance: Option<Glance>,
    /// Its own inputs, which stand in the form.
    pub groups: Vec<OwnGroup>,
    /// What is printed in place of the summary, if anything.
    pub sheet: Vec<Block>,
    #[serde(skip)]
    pub figures: Vec<Figure>,
    /// What the page's thread shows beside these, for export.
    #[serde(skip)]
    pub on_page: Vec<Block>,
}

/// A group of the form whose inputs the view holds, such as a program's stock.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct OwnGroup {
    pub id: String,
    pub title: String,
    /// True while it lacks an answer, or holds one that is only proposed.
    pub needs_look: bool,
    pub blocks: Vec<Block>,
}

pub(crate) struct SavedFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// How far its work has come.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Progress {
    pub share: f64,
    /// What it is doing.
    pub text: &'static str,
    /// True once the results so far are worth showing in place of earlier, whole ones.
    pub has_partial: bool,
    /// True if they should be shown now, and not with the next report.
    pub is_due: bool,
}

impl Progress {
    /// Of work that has nothing to show yet.
    pub(crate) fn without_results(text: &'static str, share: f64) -> Self {
        Self { share, text, has_partial: false, is_due: false }
    }

    /// Of work whose results so far are worth showing.
    pub(crate) fn with_results(text: &'static str, share: f64) -> Self {
        Self { share, text, has_partial: true, is_due: false }
    }

    /// The same, to be shown at once.
    pub(crate) fn due(self) -> Self {
        Self { is_due: true, ..self }
    }
}

pub(crate) trait WorkerView {
    /// Does the next short part of the work for the fields in `link`; `None` if there was none left.
    ///
    /// The worker may stop between any two steps, or call any other method. With the same link and no change
    /// since, the work goes on where it stopped.
    fn step(&mut self, link: &str) -> Option<Progress>;

    /// The results as far as they have come.
    fn shown(&self) -> Shown;

    /// Starts on a file of `size` bytes. `options` answer the questions of an earlier attempt.
    fn start_file(&mut self, name: &str, size: usize, options: &[(&str, Value)]) -> Result<()>;

    fn read_piece(&mut self, bytes: &[u8]) -> Result<()>;

    /// Keeps the file whose every piece has been read.
    fn finish_file(&mut self) -> Result<()>;

    /// Forgets a file that has not been finished, and nothing else.
    fn abandon_file(&mut self);

    fn remove_file(&mut self, _id: u32) {}

    /// Replaces the files with built-in ones, and returns the link of the cut that goes with them.
    fn load_example(&mut self) -> Result<String> {
        Ok(String::new())
    }

    /// Forgets the built-in files, if it has them.
    fn drop_example(&mut self) {}

    /// Takes the text of one of its own inputs. Each view parses `id` here, once, into an enum of its inputs.
    fn edit(&mut self, id: &str, text: &str, units: Units);

    /// Takes the range that the user has dragged on `figure`.
    fn set_range(&mut self, _figure: &str, _from: f64, _to: f64) {}

    /// Changes how the results are shown, and nothing that they depend on.
    fn look(&mut self, _id: &str, _text: &str) {}

    /// A file that it offers, unless that is out of date.
    fn file(&self, _id: &str, _decimal_comma: bool) -> Option<SavedFile> {
        None
    }
}

/// A choice that the worker holds. `chosen` is the id of one of the `options`.
pub(crate) fn select(id: impl Display, label: &str, help: &'static str, options: Vec<Opt>, chosen: &str) -> Input {
    Input {
        key: id.to_string(),
        label: label.into(),
        help,
        control: Control::Select,
        options,
        text: chosen.into(),
        in_worker: true,
        ..Input::default()
    }
}
