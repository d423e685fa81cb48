//! What the view shows. It stands in the link, so that a reload and Back find it again.

use crate::fields::choices::View;
use crate::fields::{Key, link};
use crate::page::block::{Action, Command};
use std::fmt;

/// The id of a tool or a machine that has not been saved yet.
pub(super) const NEW: &str = "new";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Place {
    #[default]
    Tools,
    Machines,
    Jobs,
    /// Each with its id.
    Tool(String),
    Machine(String),
    Job(String),
    /// The one in the field `job`.
    SharedJob,
}

impl Place {
    pub(super) fn parse(text: Option<&str>) -> Self {
        let text = text.unwrap_or_default();
        match text.split_once('.').unwrap_or((text, "")) {
            ("machines", _) => Self::Machines,
            ("jobs", _) => Self::Jobs,
            ("tool", id) => Self::Tool(id.into()),
            ("machine", id) => Self::Machine(id.into()),
            ("job", id) => Self::Job(id.into()),
            _ => Self::Tools,
        }
    }

    /// The list that it is in.
    pub(super) fn list(&self) -> Self {
        match self {
            Self::Tools | Self::Tool(_) => Self::Tools,
            Self::Machines | Self::Machine(_) => Self::Machines,
            Self::Jobs | Self::Job(_) | Self::SharedJob => Self::Jobs,
        }
    }

    /// A button that goes there.
    pub(super) fn button(&self, label: impl Into<String>) -> Action {
        let link = link::single(Key::View, View::Shop.id()) + &link::pair(Key::Place, &self.to_string());
        Action::new(label, Command::Go, link)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tools => f.write_str("tools"),
            Self::Machines => f.write_str("machines"),
            Self::Jobs => f.write_str("jobs"),
            Self::Tool(id) => write!(f, "tool.{id}"),
            Self::Machine(id) => write!(f, "machine.{id}"),
            Self::Job(id) => write!(f, "job.{id}"),
            Self::SharedJob => f.write_str("shared"),
        }
    }
}
