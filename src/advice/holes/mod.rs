//! What is particular to holes: the makers' figures, the tools' strength, the verdict's words, and a whole hole's steps.

pub(crate) mod layout;
mod published;
pub(crate) mod sequence;
pub(super) mod strength;
mod words;

pub(super) use published::{eased_for_depth, forming_concern};
