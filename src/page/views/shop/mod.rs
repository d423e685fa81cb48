//! The Shop view: the crib, the machines and the jobs. It lives in a worker of its own, with the stored records, and
//! serves the other views too: they pick tools from it, and add their cuts to its jobs.

mod crib;
mod crib_changes;
mod editor;
pub(crate) mod files;
mod job;
mod job_tasks;
mod judging;
mod machines;
mod place;
mod running_figures;
mod sheet;
pub(crate) mod task;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::worker::Progress;
use super::{Definition, Home, Process};
use crate::error::{Result, quoted};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::Units;
use crate::page::block::{Action, Block, Command, Control, Input, Pick, Report, Tone};
use crate::page::presets;
use crate::program::source::ProgramText;
use crate::shop::bundle::Bundle;
use crate::shop::library::Library;
use crate::shop::records::Records;
use crate::shop::usual::Usual;
use editor::Editor;
use judging::Judging;
use place::Place;
use serde::Serialize;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The id of the search box.
const SEARCH: &str = "search";
/// A longer list is cut off, since searching it is quicker than scrolling.
const MOST_LISTED: usize = 60;

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Worker,
        advises: false,
        essential: &[],
        further: &[],
        shown_if_used: &[],
        measured: &[],
        panels: Vec::new(),
        example: presets::milling_example,
    }
}

#[derive(Clone, Debug, Default, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct ShopPage {
    /// Another for each list, tool, machine and job.
    pub place: String,
    pub tabs: Vec<Pick>,
    pub blocks: Vec<Block>,
    /// The id of the job that is shown, and its operator's sheet once every row is judged.
    pub job: Option<String>,
    pub sheet: Vec<Block>,
}

#[derive(Default)]
pub(crate) struct ShopView {
    pub records: Records,
    /// The user's library as the page last read it, and the shop's.
    library: Library,
    setup: Library,
    usual: Usual,
    units: Units,
    /// The id of the tab, for its open program.
    tab: String,
    place: Place,
    query: String,
    crib_index: crib::Index,
    editor: Option<Editor>,
    /// Text in the job's quantity that is no number.
    bad_quantity: Option<String>,
    shared: Option<SharedJob>,
    judging: Judging,
    /// The programs that have been fetched for what is shown, by their ids. One that is not stored has no text.
    programs: BTreeMap<String, Option<Rc<ProgramText>>>,
}

/// A job that has come in a link, and is not stored until the user keeps it.
struct SharedJob {
    packed: String,
    bundle: Result<Bundle>,
}

impl ShopView {
    /// `id_prefix` is random.
    pub(crate) fn new(id_prefix: &str, tab: &str) -> Self {
        Self { records: Records::new(id_prefix), tab: tab.into(), ..Self::default() }
    }

    /// Before the stored records are loaded.
    pub(crate) fn read_setup(&mut self, file: &[u8]) -> Result<()> {
        self.setup = Library::read(file)?;
        self.records.publish(Bundle::read(file)?);
        Ok(())
    }

    /// Takes the page's link and the text of the user's library, before anything else is asked of it.
    pub(crate) fn follow(&mut self, page_link: &str, library: &str, now: u64) {
        let fields = link::readable_part(page_link);
        self.records.now = now;
        self.library = Library::read(library.as_bytes()).unwrap_or_default();
        self.usual = Usual::of(&self.library, &self.setup);
        let packed = fields.text(Key::Job);
        let place = if packed.is_some() { Place::SharedJob } else { Place::parse(fields.text(Key::Place)) };
        if self.shared.as_ref().map(|shared| shared.packed.as_str()) != packed {
            self.shared = packed.map(|packed| SharedJob { packed: packed.into(), bundle: Bundle::unpacked(packed) });
        }
        if place != self.place {
            if place.list() != self.place.list() {
                self.query.clear();
            }
            self.editor = None;
            self.bad_quantity = None;
            self.programs.clear();
        }
        if fields.units() != self.units {
            self.editor = None;
        }
        self.place = place;
        self.units = fields.units();
    }

    /// Takes the text of one of its inputs.
    pub(crate) fn edit(&mut self, id: &str, text: &str) {
        if id == SEARCH {
            self.query = text.into();
        } else if let Place::Job(job) = self.place.clone() {
            self.edit_job(&job, id, text);
        } else {
            self.edit_draft(id, text);
        }
    }

    /// Judges some of the job that is shown; `None` if nothing was left, or if a program must be fetched first.
    pub(crate) fn step(&mut self) -> Option<Progress> {
        let share = self.judge_next_row()?;
        Some(Progress::with_results("Judging the rows", share))
    }

    pub(crate) fn shown(&mut self) -> ShopPage {
        let mut report = Report::default();
        let mut page = ShopPage { place: self.place.to_string(), tabs: self.tabs(), ..ShopPage::default() };
        if let count @ 1.. = self.records.unreadable_count() {
            let problem = "cannot be read, perhaps because a newer Chiplens has written them. They are left untouched.";
            report.note(Tone::Warning, format!("{count} of the stored tools and jobs {problem}"));
        }
        match self.place {
            Place::Tools => self.show_crib(&mut report),
            Place::Machines => self.show_machines(&mut report),
            Place::Jobs => self.show_jobs(&mut report),
            Place::Tool(_) | Place::Machine(_) => self.show_editor(&mut report),
            Place::Job(_) | Place::SharedJob => self.show_job(&mut report, &mut page),
        }
        ShopPage { blocks: report.blocks, ..page }
    }

    fn tabs(&self) -> Vec<Pick> {
        let tab = |(label, place): (&str, Place)| Pick {
            action: place.button(label),
            detail: String::new(),
            is_chosen: self.place.list() == place,
        };
        [("Tools", Place::Tools), ("Machines", Place::Machines), ("Jobs", Place::Jobs)].map(tab).into()
    }

    fn search_box(&self, label: &str, placeholder: &str) -> Block {
        let input = Input { placeholder: placeholder.into(), ..text_input(SEARCH, label, &self.query) };
        Block::Fields { items: vec![input] }
    }

    /// Says why a list is shorter than what was `found`, or empty.
    fn note_on_list(found: usize, query: &str, report: &mut Report) {
        if found > MOST_LISTED {
            report.plain(format!("{} more are not listed. Search to find them.", found - MOST_LISTED));
        } else if found == 0 && !query.trim().is_empty() {
            report.plain(format!("Nothing matches {}.", quoted(query)));
        }
    }
}

fn text_input(id: &str, label: &str, text: &str) -> Input {
    Input {
        key: id.into(),
        label: label.into(),
        control: Control::Line,
        text: text.into(),
        in_worker: true,
        ..Input::default()
    }
}

fn import_button(label: &str) -> Action {
    Action::new(label, Command::Import, "")
}

/// Such as "1 tool" or "3 tools".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
