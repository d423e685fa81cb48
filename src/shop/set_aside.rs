//! The record of the user's cut that waits behind an example. It lasts as long as the tab, so that a reload does not lose it.

use super::Shop;
use super::storage::Storage;
use serde::Serialize;
use serde_json::Value as Json;

pub(super) const SET_ASIDE_KEY: &str = "chiplens.set-aside";
const VERSION: u32 = 1;

/// Two links.
#[derive(Serialize)]
struct Record {
    version: u32,
    example: String,
    #[serde(rename = "own")]
    users_cut: String,
}

impl Record {
    fn read(text: &str) -> Option<Self> {
        let record: Json = serde_json::from_str(text).ok()?;
        if record["version"].as_f64()? != f64::from(VERSION) {
            return None;
        }
        let example = record["example"].as_str()?.into();
        let users_cut = record["own"].as_str()?.into();
        Some(Self { version: VERSION, example, users_cut })
    }

    fn to_json(&self) -> String {
        serde_json::to_string(self).expect("it holds only text and a whole number")
    }
}

impl<S: Storage> Shop<S> {
    /// Notes which cut of the user's waits behind the one that is `shown`, or that none does.
    pub(crate) fn note_set_aside(&mut self, shown: &str, users_cut: Option<&str>) {
        // Without storage the cut still lasts until the page is closed, so a refusal is worth no message.
        if let Some(users_cut) = users_cut {
            let record = Record { version: VERSION, example: shown.into(), users_cut: users_cut.into() };
            _ = self.tab.write(SET_ASIDE_KEY, &record.to_json());
        } else if self.record_of(shown).is_some() {
            _ = self.tab.remove(SET_ASIDE_KEY);
        }
    }

    /// The link of the cut that waited behind the example at `address`, which is a link or a whole URL.
    pub(crate) fn cut_behind(&self, address: &str) -> Option<String> {
        let example = address.rsplit_once('#').map_or(address, |(_, fragment)| fragment);
        let record = self.record_of(example)?;
        Some(record.users_cut).filter(|link| !link.is_empty())
    }

    /// The record may be that of another calculator in the tab, and is then left alone.
    fn record_of(&self, example: &str) -> Option<Record> {
        let text = self.tab.read(SET_ASIDE_KEY).ok()??;
        Record::read(&text).filter(|record| record.example == example)
    }
}
