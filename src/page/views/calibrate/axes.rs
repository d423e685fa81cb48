//! The user's choice of a channel for each axis.

use super::inputs::{ForceAxis, InputId, MAPPING};
use crate::calibrate::mapping::{Mapping, SignedChannel};
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::page::block::{Block, Input, Opt};
use crate::page::views::worker::select;

const HELP: &str = "The channel and sign that give the force on the tool: along the feed, to its left, and up the \
    spindle. The proposal fits a usual force law best; check it against your set-up.";

#[derive(Clone, Copy, Default, PartialEq)]
enum AxisChoice {
    #[default]
    AsProposed,
    NotMeasured,
    Channel(SignedChannel),
}

/// For x, y and z.
#[derive(Default)]
pub(super) struct Axes([AxisChoice; 3]);

impl Axes {
    /// `option` is the id of one of the input's options.
    pub(super) fn choose(&mut self, axis: ForceAxis, option: &str) {
        self.0[axis.index()] = parse_option(option).map_or(AxisChoice::NotMeasured, AxisChoice::Channel);
    }

    /// The `proposed` mapping, with the user's choices in place of its own.
    pub(super) fn over(&self, proposed: Mapping) -> Mapping {
        std::array::from_fn(|axis| match self.0[axis] {
            AxisChoice::AsProposed => proposed[axis],
            AxisChoice::NotMeasured => None,
            AxisChoice::Channel(channel) => Some(channel),
        })
    }

    pub(super) fn inputs(&self, mapping: &Mapping, channel_names: &[&str]) -> Block {
        let mut items = Vec::new();
        for &axis in ForceAxis::ALL {
            let chosen = mapping[axis.index()].map_or(String::new(), option_id);
            let input = select(InputId::Channel(axis), axis.label(), HELP, options(channel_names), &chosen);
            let is_proposed = self.0[axis.index()] == AxisChoice::AsProposed;
            items.push(Input { symbol: if is_proposed { "(proposed)" } else { "" }, ..input });
        }
        Block::Fields { items }
    }
}

fn options(channel_names: &[&str]) -> Vec<Opt> {
    let mut options = Vec::new();
    for (channel, name) in channel_names.iter().enumerate() {
        options.push(Opt::new(option_id(SignedChannel { channel, is_reversed: false }), format!("+{name}")));
        options.push(Opt::new(option_id(SignedChannel { channel, is_reversed: true }), format!("−{name}")));
    }
    options.push(Opt::new("", "Not measured"));
    options
}

/// Such as `+0` or `-2`.
fn option_id(SignedChannel { channel, is_reversed }: SignedChannel) -> String {
    let sign = if is_reversed { '-' } else { '+' };
    format!("{sign}{channel}")
}

fn parse_option(id: &str) -> Option<SignedChannel> {
    let (sign, channel) = id.split_at_checked(1)?;
    Some(SignedChannel { channel: channel.parse().ok()?, is_reversed: sign == "-" })
}

pub(super) fn check(mapping: &Mapping) -> Result<()> {
    let channels: Vec<usize> = mapping.iter().flatten().map(|signed| signed.channel).collect();
    let has_repeat = (1..channels.len()).any(|index| channels[..index].contains(&channels[index]));
    if has_repeat {
        return Err(Error::new(MAPPING, "One channel is given for two axes. Choose another under Recordings."));
    }
    Ok(())
}
