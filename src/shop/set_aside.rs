//! The record of the user's cut that waits behind an example. It lasts as long as the tab, so that neither a reload nor
//! Back loses that cut.

use super::Shop;
use super::storage::Storage;
use serde::Serialize;
use serde_json::Value as Json;

pub(super) const SET_ASIDE_KEY: &str = "chiplens.set-aside";
/// Version 1 is a single pair, with its version beside it.
const VERSION: u32 = 2;
/// Each edit of an example adds a pair, and a browser keeps about 50 steps of history.
const MOST_PAIRS: usize = 200;

/// Two links.
#[derive(Serialize)]
struct Pair {
    example: String,
    #[serde(rename = "own")]
    users_cut: String,
}

#[derive(Serialize)]
struct Record<'a> {
    version: u32,
    /// The newest is last.
    pairs: &'a [Pair],
}

fn read_pair(pair: &Json) -> Option<Pair> {
    Some(Pair { example: pair["example"].as_str()?.into(), users_cut: pair["own"].as_str()?.into() })
}

fn read_pairs(text: &str) -> Option<Vec<Pair>> {
    let record: Json = serde_json::from_str(text).ok()?;
    match u32::try_from(record["version"].as_u64()?).ok()? {
        1 => Some(vec![read_pair(&record)?]),
        VERSION => record["pairs"].as_array()?.iter().map(read_pair).collect(),
        _ => None,
    }
}

impl<S: Storage> Shop<S> {
    /// Notes which cut of the user's waits behind the one that is `shown`, or that none does.
    pub(crate) fn note_set_aside(&mut self, shown: &str, users_cut: Option<&str>) {
        let mut pairs = self.pairs();
        pairs.retain(|pair| pair.example != shown);
        pairs.extend(users_cut.map(|link| Pair { example: shown.into(), users_cut: link.into() }));
        let record = Record { version: VERSION, pairs: &pairs[pairs.len().saturating_sub(MOST_PAIRS)..] };
        // Without storage the cut still lasts until the page is closed, so a refusal is worth no message.
        _ = self.tab.write(SET_ASIDE_KEY, &serde_json::to_string(&record).expect("it holds only text and a number"));
    }

    /// The link of the cut that waited behind the example at `address`, which is a link or a whole URL.
    pub(crate) fn cut_behind(&self, address: &str) -> Option<String> {
        let example = address.rsplit_once('#').map_or(address, |(_, fragment)| fragment);
        let pair = self.pairs().into_iter().find(|pair| pair.example == example)?;
        Some(pair.users_cut).filter(|link| !link.is_empty())
    }

    fn pairs(&self) -> Vec<Pair> {
        let text = self.tab.read(SET_ASIDE_KEY).ok().flatten();
        text.and_then(|text| read_pairs(&text)).unwrap_or_default()
    }
}
