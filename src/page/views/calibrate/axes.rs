//! The user's choice of a channel for each axis.

use crate::calibrate::mapping::{Mapping, Source};
use crate::error::{Error, Result};
use crate::page::block::{Block, Control, Input, Opt};

/// What the keys of these inputs start with.
pub(super) const OWNER: &str = "map";
const KEYS_AND_LABELS: [(&str, &str); 3] = [("x", "x: feed"), ("y", "y: left"), ("z", "z: up")];

#[derive(Clone, Copy, Default, PartialEq)]
enum Chosen {
    #[default]
    AsProposed,
    NotMeasured,
    Channel(Source),
}

/// For x, y and z.
#[derive(Default)]
pub(super) struct Axes([Chosen; 3]);

fn id_of(source: Source) -> String {
    format!("{}{}", if source.is_reversed { '-' } else { '+' }, source.channel)
}

impl Axes {
    pub(super) fn edit(&mut self, key: &str, id: &str) {
        let channel = id.get(1..).and_then(|index| index.parse().ok());
        let source = channel.map(|channel| Source { channel, is_reversed: id.starts_with('-') });
        if let Some(axis) = KEYS_AND_LABELS.iter().position(|(own, _)| *own == key) {
            self.0[axis] = source.map_or(Chosen::NotMeasured, Chosen::Channel);
        }
    }

    /// The `proposed` mapping, with the user's choices in place of its own.
    pub(super) fn over(&self, proposed: Mapping) -> Mapping {
        std::array::from_fn(|axis| match self.0[axis] {
            Chosen::AsProposed => proposed[axis],
            Chosen::NotMeasured => None,
            Chosen::Channel(source) => Some(source),
        })
    }

    pub(super) fn inputs(&self, mapping: &Mapping, channels: &[&str]) -> Block {
        let signed = |(channel, name): (usize, &&str)| {
            [(false, "+"), (true, "−")]
                .map(|(is_reversed, sign)| Opt::new(id_of(Source { channel, is_reversed }), format!("{sign}{name}")))
        };
        let input = |(axis, (key, label)): (usize, (&str, &str))| Input {
            key: format!("{OWNER}:{key}"),
            label: label.into(),
            symbol: if self.0[axis] == Chosen::AsProposed { "(proposed)" } else { "" },
            help: "The channel and sign that give the force on the tool: along the feed, to its left, and up the spindle. The proposal fits a usual force law best; check it against your set-up.",
            control: Control::Select,
            options: channels.iter().enumerate().flat_map(signed).chain([Opt::new("", "Not measured")]).collect(),
            text: mapping[axis].map_or(String::new(), id_of),
            in_worker: true,
            ..Input::default()
        };
        Block::Fields { items: KEYS_AND_LABELS.into_iter().enumerate().map(input).collect() }
    }
}

pub(super) fn check(mapping: &Mapping) -> Result<()> {
    let channels: Vec<usize> = mapping.iter().flatten().map(|source| source.channel).collect();
    match (1..channels.len()).any(|at| channels[..at].contains(&channels[at])) {
        true => Err(Error::new(OWNER, "One channel is given for two axes. Choose another under Recordings.")),
        false => Ok(()),
    }
}
