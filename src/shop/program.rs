//! A G-code program and its set-up, as they are kept. The text lies apart, under an id that is made from it.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, tsify::Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct KeptProgram {
    /// That of its file.
    pub name: String,
    /// See [`id_of`].
    pub text: String,
    #[serde(default)]
    #[tsify(type = "unknown")]
    pub set_up: KeptSetUp,
    /// The link of the material in which it was last checked. A job has its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    /// That of the last program, until the user says whether it holds for this one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "unknown")]
    pub earlier_set_up: Option<KeptSetUp>,
    /// The id of the text with better feeds that was saved from it. That has the same set-up.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub better_feeds: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct KeptSetUp {
    /// By the id of their input, such as `stock:top` or `3:diameter`.
    #[serde(default)]
    pub answers: BTreeMap<String, KeptAnswer>,
    /// The link of each tool that was picked, by its number.
    #[serde(default)]
    pub picked: BTreeMap<String, String>,
    #[serde(default)]
    pub is_stock_confirmed: bool,
    /// In a job: the links of the crib's tools that have its numbers. They stand in for the crib of whoever opens it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub crib: Option<Vec<String>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct KeptAnswer {
    pub text: String,
    /// The id of those in which a bare number was typed.
    pub units: String,
}

/// The same bytes have the same id, so a program that several jobs hold is stored once.
pub(crate) fn id_of(bytes: &[u8]) -> String {
    static CHECKSUM: crc::Crc<u64> = crc::Crc::<u64>::new(&crc::CRC_64_XZ);
    format!("{:016x}-{}", CHECKSUM.checksum(bytes), bytes.len())
}
