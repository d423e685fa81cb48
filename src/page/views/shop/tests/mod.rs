//! The view as its worker drives it, over a stand-in for the database.

mod crib;
mod jobs;

use super::files::{ChosenFile, ShopFile};
use super::task::{ShopOutcome, ShopTask};
use super::{ShopPage, ShopView};
use crate::page::block::{Action, Block, Command, Entry};
use std::collections::BTreeMap;

/// One tab of a browser.
struct Tab {
    view: ShopView,
    link: String,
    library: String,
    records: BTreeMap<String, String>,
    programs: BTreeMap<String, Vec<u8>>,
}

impl Tab {
    fn new(id_prefix: &str) -> Self {
        let view = ShopView::new(id_prefix, id_prefix);
        Self {
            view,
            link: "view=shop".into(),
            library: String::new(),
            records: BTreeMap::new(),
            programs: BTreeMap::new(),
        }
    }

    /// Another on the same database, at the same place.
    fn reloaded(&self) -> Self {
        let (records, programs) = (self.records.clone(), self.programs.clone());
        Self { link: self.link.clone(), records, programs, ..Self::new("again") }
    }

    /// It reads the records anew every time, so that nothing can pass that was not stored.
    fn run<T>(&mut self, action: impl FnOnce(&mut ShopView) -> T) -> T {
        self.view.records.load(self.records.clone().into_iter().collect());
        self.view.follow(&self.link, &self.library, self.records.len() as u64);
        let result = action(&mut self.view);
        for write in self.view.records.take_writes() {
            match write.text {
                Some(text) => self.records.insert(write.key, text),
                None => self.records.remove(&write.key),
            };
        }
        for id in self.view.records.programs_in_use() {
            self.programs.extend(self.view.program_bytes(&id).map(|bytes| (id, bytes)));
        }
        result
    }

    fn conclude(&mut self, outcome: ShopOutcome) -> ShopOutcome {
        for action in outcome.then.iter().filter(|action| action.command == Command::Go) {
            self.link = action.argument.clone();
        }
        outcome
    }

    fn act(&mut self, task: ShopTask) -> ShopOutcome {
        let outcome = self.run(|view| view.act(task)).unwrap();
        self.conclude(outcome)
    }

    fn press(&mut self, action: &Action) -> ShopOutcome {
        if action.command == Command::Go {
            return self.conclude(ShopOutcome { then: vec![action.clone()], ..ShopOutcome::default() });
        }
        self.act(serde_json::from_str(&action.argument).unwrap())
    }

    fn press_button(&mut self, label: &str) -> ShopOutcome {
        let shown = self.shown();
        let action = buttons(&shown.blocks).into_iter().find(|action| action.label.starts_with(label));
        self.press(&action.unwrap_or_else(|| panic!("{label} is not among {shown:?}")))
    }

    fn edit(&mut self, id: &str, text: &str) {
        self.run(|view| view.edit(id, text));
    }

    fn import(&mut self, bytes: impl Into<Vec<u8>>) -> ShopOutcome {
        let files = [ChosenFile { name: "file".into(), bytes: bytes.into() }];
        let outcome = self.run(|view| view.import(&files, None)).unwrap();
        self.conclude(outcome)
    }

    fn export(&mut self, file: ShopFile) -> String {
        for id in self.run(|view| view.programs_for(&file)).unwrap() {
            self.view.give_program(&id, self.programs.get(&id).cloned());
        }
        self.run(|view| view.export(&file, false)).unwrap().text
    }

    fn shown(&mut self) -> ShopPage {
        self.run(|_| ());
        loop {
            while self.view.step().is_some() {}
            let Some(id) = self.view.wanted_program() else { return self.view.shown() };
            self.view.give_program(&id, self.programs.get(&id).cloned());
        }
    }

    fn entries(&mut self) -> Vec<Entry> {
        let of_block = |block| if let Block::Entries { items, .. } = block { items } else { Vec::new() };
        self.shown().blocks.into_iter().flat_map(of_block).collect()
    }

    fn names(&mut self) -> Vec<String> {
        self.entries().into_iter().map(|entry| entry.open.label).collect()
    }
}

fn buttons(blocks: &[Block]) -> Vec<Action> {
    let of_entry = |entry: &Entry| [vec![entry.open.clone()], entry.actions.clone(), buttons(&entry.blocks)].concat();
    let of_block = |block: &Block| match block {
        Block::Actions { items } => items.clone(),
        Block::Picks { items, .. } => items.iter().map(|pick| pick.action.clone()).collect(),
        Block::Entries { items, .. } => items.iter().flat_map(of_entry).collect(),
        Block::Fold { blocks, .. } => buttons(blocks),
        _ => Vec::new(),
    };
    blocks.iter().flat_map(of_block).collect()
}

fn said(outcome: &ShopOutcome) -> String {
    let text = |block: &Block| if let Block::Note { text, .. } = block { Some(text.clone()) } else { None };
    outcome.blocks.iter().filter_map(text).collect::<Vec<_>>().join(" ")
}
