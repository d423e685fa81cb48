//! The shop's questions, answered from the exact model. docs/advice.md gives the method.

pub(crate) mod assess;
mod bar;
pub(crate) mod basis;
mod beam;
pub(crate) mod chatter;
mod chatter_words;
pub(crate) mod check;
pub(crate) mod concern;
pub(crate) mod descent;
mod estimate;
pub(crate) mod feed;
pub(crate) mod finish;
mod headline;
pub(crate) mod holes;
pub(crate) mod largest;
mod lathe_words;
pub(crate) mod limits;
mod machine;
pub(crate) mod map;
mod mill_in_cut;
pub(crate) mod moment;
pub(crate) mod plausible;
pub(crate) mod published;
pub(crate) mod recommend;
pub(crate) mod runout;
pub(crate) mod scallop;
mod slender;
pub(crate) mod turned;
mod usual;
pub(crate) mod words;

#[cfg(test)]
mod tests;
