//! What is too much for the library: tools, jobs, unsaved edits and open programs. Each is a record of its own in the
//! browser's database, so that a change writes little, and two tabs spoil nothing of each other's.

mod merge;
mod undo;

use super::bundle::Bundle;
use super::crib::CribTool;
use super::job::Job;
use super::program::KeptProgram;
use crate::fields::values::Values;
pub(crate) use merge::Tally;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use undo::Step;

const VERSION: u32 = 1;
/// Each key is one of these, and then an id.
const TOOL: &str = "tool/";
const JOB: &str = "job/";
const DRAFT: &str = "draft/";
const OPEN_PROGRAM: &str = "open/";
/// It holds the id of the job to which a cut is added.
const CURRENT_JOB: &str = "current-job";
/// The programs of older tabs are forgotten.
const MOST_OPEN_PROGRAMS: usize = 8;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record<Content> {
    version: u32,
    /// When it was written, in milliseconds since 1970.
    saved: u64,
    content: Content,
}

/// A record to store, or without its text, to delete.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Write {
    pub key: String,
    pub text: Option<String>,
}

/// A tool of the crib, with its fields read.
#[derive(Clone, Debug)]
pub(crate) struct ListedTool {
    pub tool: CribTool,
    pub fields: Values,
    /// True if it is the one of `setup.json`, which the user has not edited.
    pub is_published: bool,
}

impl ListedTool {
    fn new(tool: CribTool, is_published: bool) -> Self {
        Self { fields: tool.fields(), tool, is_published }
    }
}

/// An edit of a tool or a machine that has not been saved.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Draft {
    /// The links of what was edited, and of what it is now.
    pub before: String,
    pub link: String,
    pub notes: String,
}

/// A copy of the database, which is valid for as long as the transaction that brought it up to date.
#[derive(Default)]
pub(crate) struct Records {
    texts: BTreeMap<String, String>,
    /// By id. The user's take the place of the shop's.
    tools: BTreeMap<String, ListedTool>,
    jobs: BTreeMap<String, Record<Job>>,
    /// The keys of those that are damaged, or of a later release. They are never written.
    unreadable: BTreeSet<String>,
    published: Bundle,
    writes: Vec<Write>,
    steps: Vec<Step>,
    /// Grows with every change of the tools.
    pub crib_revision: u64,
    /// In milliseconds since 1970.
    pub now: u64,
    /// Random, and another in every tab.
    id_prefix: String,
    id_count: u64,
}

fn parse<Content: DeserializeOwned>(text: &str) -> Option<Record<Content>> {
    serde_json::from_str(text).ok().filter(|record: &Record<Content>| record.version == VERSION)
}

/// Keeping in step with the database.
impl Records {
    pub(crate) fn new(id_prefix: &str) -> Self {
        Self { id_prefix: id_prefix.into(), ..Self::default() }
    }

    /// Takes the tools and jobs of `setup.json`, before the stored ones.
    pub(crate) fn publish(&mut self, published: Bundle) {
        self.published = published;
        self.load(Vec::new());
    }

    /// Takes all that is stored, in place of all that it held.
    pub(crate) fn load(&mut self, stored: Vec<(String, String)>) {
        self.texts = stored.into_iter().collect();
        self.writes.clear();
        self.unreadable.clear();
        self.crib_revision += 1;
        let listed = |tool: &CribTool| (tool.id.clone(), ListedTool::new(tool.clone(), true));
        self.tools = self.published.tools.iter().map(listed).collect();
        self.jobs = self.published.jobs.iter().map(|job| (job.id.clone(), published_job(job))).collect();
        for key in self.texts.keys().cloned().collect::<Vec<_>>() {
            self.follow(&key);
        }
    }

    /// Reads a record anew.
    fn follow(&mut self, key: &str) {
        let text = self.texts.get(key);
        let is_read = if let Some(id) = key.strip_prefix(TOOL) {
            self.crib_revision += 1;
            let own = text.and_then(|text| parse::<CribTool>(text)).filter(|record| record.content.id == id);
            let is_read = own.is_some();
            let published = || self.published.tools.iter().find(|tool| tool.id == id).cloned();
            match own.map(|record| record.content).or_else(published) {
                Some(tool) => self.tools.insert(id.into(), ListedTool::new(tool, !is_read)),
                None => self.tools.remove(id),
            };
            is_read
        } else if let Some(id) = key.strip_prefix(JOB) {
            let own = text.and_then(|text| parse::<Job>(text)).filter(|record| record.content.id == id);
            let is_read = own.is_some();
            match own.or_else(|| self.published.jobs.iter().find(|job| job.id == id).map(published_job)) {
                Some(record) => self.jobs.insert(id.into(), record),
                None => self.jobs.remove(id),
            };
            is_read
        } else {
            text.is_some_and(|text| parse::<serde::de::IgnoredAny>(text).is_some())
        };
        if text.is_some() && !is_read {
            self.unreadable.insert(key.into());
        }
    }

    fn read<Content: DeserializeOwned>(&self, key: &str) -> Option<Record<Content>> {
        parse(self.texts.get(key)?)
    }

    fn write(&mut self, key: String, content: Option<&impl Serialize>) {
        let record = content.map(|content| Record { version: VERSION, saved: self.now, content });
        self.write_text(key, record.map(|record| serde_json::to_string(&record).expect("its keys are text")));
    }

    fn write_text(&mut self, key: String, text: Option<String>) {
        if self.unreadable.contains(&key) || self.texts.get(&key) == text.as_ref() {
            return;
        }
        let before = match &text {
            Some(text) => self.texts.insert(key.clone(), text.clone()),
            None => self.texts.remove(&key),
        };
        self.note_for_undo(&key, before, &text);
        self.follow(&key);
        self.writes.push(Write { key, text });
    }

    /// What is to be stored, since the last call.
    pub(crate) fn take_writes(&mut self) -> Vec<Write> {
        self.close_step();
        std::mem::take(&mut self.writes)
    }

    pub(crate) fn unreadable_count(&self) -> usize {
        self.unreadable.len()
    }

    pub(crate) fn new_id(&mut self) -> String {
        self.id_count += 1;
        format!("{}-{}", self.id_prefix, self.id_count)
    }

    /// The ids of the programs' texts that must stay stored. A record that cannot be read may need any other.
    pub(crate) fn programs_in_use(&self) -> BTreeSet<String> {
        let in_jobs = self.own_jobs().flat_map(Job::programs).map(String::from);
        let open = self.open_programs().into_iter().filter_map(|(_, program)| Some(program?.text));
        in_jobs.chain(open).collect()
    }

    pub(crate) fn published_program(&self, id: &str) -> Option<&[u8]> {
        self.published.programs.get(id).map(Vec::as_slice)
    }
}

fn published_job(job: &Job) -> Record<Job> {
    Record { version: VERSION, saved: 0, content: job.clone() }
}

/// Tools and jobs.
impl Records {
    pub(crate) fn tools(&self) -> impl Iterator<Item = &ListedTool> {
        self.tools.values()
    }

    pub(crate) fn tool(&self, id: &str) -> Option<&ListedTool> {
        self.tools.get(id)
    }

    pub(crate) fn put_tool(&mut self, tool: &CribTool) {
        self.write(format!("{TOOL}{}", tool.id), Some(tool));
    }

    /// One of the shop's comes back as it is published.
    pub(crate) fn remove_tool(&mut self, id: &str) {
        self.write_text(format!("{TOOL}{id}"), None);
    }

    /// The one that was changed last comes first.
    pub(crate) fn jobs(&self) -> Vec<&Job> {
        let mut records: Vec<&Record<Job>> = self.jobs.values().collect();
        records.sort_by_key(|record| std::cmp::Reverse(record.saved));
        records.into_iter().map(|record| &record.content).collect()
    }

    pub(crate) fn own_jobs(&self) -> impl Iterator<Item = &Job> {
        self.jobs.values().map(|record| &record.content).filter(|job| !self.is_job_published(&job.id))
    }

    /// True if it is the one of `setup.json`, which the user has not edited.
    pub(crate) fn is_job_published(&self, id: &str) -> bool {
        !self.texts.contains_key(&format!("{JOB}{id}"))
    }

    pub(crate) fn job(&self, id: &str) -> Option<&Job> {
        self.jobs.get(id).map(|record| &record.content)
    }

    pub(crate) fn put_job(&mut self, job: &Job) {
        self.write(format!("{JOB}{}", job.id), Some(job));
    }

    pub(crate) fn remove_job(&mut self, id: &str) {
        self.write_text(format!("{JOB}{id}"), None);
    }

    /// The one to which a cut is added.
    pub(crate) fn current_job(&self) -> Option<&Job> {
        self.job(&self.read::<String>(CURRENT_JOB)?.content)
    }

    pub(crate) fn make_current(&mut self, id: &str) {
        if self.current_job().is_none_or(|job| job.id != id) {
            self.write(CURRENT_JOB.into(), Some(&id));
        }
    }
}

/// Work in hand.
impl Records {
    pub(crate) fn draft(&self, place: &str) -> Option<Draft> {
        Some(self.read(&format!("{DRAFT}{place}"))?.content)
    }

    pub(crate) fn set_draft(&mut self, place: &str, draft: Option<&Draft>) {
        self.write(format!("{DRAFT}{place}"), draft);
    }

    /// With their keys, the newest first. A tab whose program was closed has none.
    fn open_programs(&self) -> Vec<(String, Option<KeptProgram>)> {
        let keys = self.texts.range(OPEN_PROGRAM.to_owned()..).map(|(key, _)| key);
        let keys = keys.take_while(|key| key.starts_with(OPEN_PROGRAM));
        let mut records: Vec<(&String, Record<Option<KeptProgram>>)> =
            keys.filter_map(|key| Some((key, self.read(key)?))).collect();
        records.sort_by_key(|(_, record)| std::cmp::Reverse(record.saved));
        records.into_iter().map(|(key, record)| (key.clone(), record.content)).collect()
    }

    /// The program that a tab had open. A new tab gets the one that was worked on last.
    pub(crate) fn open_program(&self, tab: &str) -> Option<KeptProgram> {
        match self.read(&format!("{OPEN_PROGRAM}{tab}")) {
            Some(record) => record.content,
            None => self.open_programs().into_iter().next()?.1,
        }
    }

    pub(crate) fn set_open_program(&mut self, tab: &str, program: Option<&KeptProgram>) {
        let own_key = format!("{OPEN_PROGRAM}{tab}");
        let others = self.open_programs().into_iter().map(|(key, _)| key).filter(|key| *key != own_key);
        for key in others.skip(MOST_OPEN_PROGRAMS - 1).collect::<Vec<_>>() {
            self.write_text(key, None);
        }
        self.write(own_key, Some(&program));
    }
}
