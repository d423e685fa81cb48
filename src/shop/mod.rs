//! What the user and the shop keep between visits. Each stored format is read and written here and nowhere else; only
//! links, which its entries are made of, belong to `fields`.

pub(crate) mod bundle;
pub(crate) mod crib;
pub(crate) mod job;
pub(crate) mod library;
pub(crate) mod machines;
pub(crate) mod measured;
pub(crate) mod program;
pub(crate) mod records;
mod set_aside;
pub(crate) mod storage;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
pub(crate) mod usual;

use crate::error::{Error, Result};
use library::{Library, Merged, Named, SavedKind};
use storage::{Storage, StorageRefused};

const LIBRARY_KEY: &str = "chiplens.library";

/// The one way to all that is kept. It holds no copy of what is stored: every change reads, changes and writes at once,
/// so that it loses nothing that another tab has saved.
pub(crate) struct Shop<S> {
    /// Lasts from visit to visit, and is shared by all tabs.
    browser: S,
    /// Lasts as long as the tab.
    tab: S,
    /// What the shop publishes in `setup.json`. It is never written.
    setup: Library,
}

impl<S: Storage> Shop<S> {
    pub(crate) fn new(browser: S, tab: S) -> Self {
        Self { browser, tab, setup: Library::default() }
    }

    pub(crate) fn read_setup(&mut self, text: &str) -> Result<()> {
        self.setup = Library::from_text(text)?;
        Ok(())
    }

    pub(crate) fn setup(&self) -> &Library {
        &self.setup
    }

    /// The user's library.
    pub(crate) fn saved(&self) -> Result<Library> {
        let Some(text) = self.browser.read(LIBRARY_KEY).map_err(blocked)? else { return Ok(Library::default()) };
        Library::from_text(&text).map_err(unreadable)
    }

    /// For what must work without storage. The dialogs say what is wrong with it.
    pub(crate) fn saved_or_empty(&self) -> Library {
        self.saved().unwrap_or_default()
    }

    /// A library that cannot be read is never overwritten.
    fn update<T>(&mut self, change: impl FnOnce(&mut Library) -> T) -> Result<T> {
        let mut library = self.saved()?;
        let outcome = change(&mut library);
        self.browser.write(LIBRARY_KEY, &library.to_compact_json()).map_err(not_saved)?;
        Ok(outcome)
    }

    /// Returns the name under which the entry is listed.
    pub(crate) fn add(&mut self, kind: SavedKind, entry: &Named) -> Result<String> {
        self.update(|library| library.add(kind, entry).name)
    }

    pub(crate) fn remove(&mut self, kind: SavedKind, entry: &Named) -> Result<()> {
        self.update(|library| library.remove(kind, entry))
    }

    /// Adds the entries of exported files. If a file cannot be read, none is taken.
    pub(crate) fn import(&mut self, files: &[String]) -> Result<Merged> {
        let libraries = files.iter().map(|file| Library::from_text(file)).collect::<Result<Vec<_>>>()?;
        self.update(|library| {
            let mut merged = Merged::default();
            for imported in &libraries {
                library.merge(imported, &mut merged);
            }
            merged
        })
    }

    /// What is stored as the user's library, if this release cannot read it.
    pub(crate) fn unreadable_text(&self) -> Option<String> {
        let text = self.browser.read(LIBRARY_KEY).ok()??;
        Library::from_text(&text).is_err().then_some(text)
    }

    /// Moves that `text` to a key of its own, so that saving works again. `now` is in milliseconds since 1970.
    pub(crate) fn move_unreadable_away(&mut self, text: &str, now: u64) -> Result<()> {
        // Another tab may have done so since this one read the text.
        if self.browser.read(LIBRARY_KEY).map_err(blocked)?.as_deref() != Some(text) {
            return Ok(());
        }
        self.browser.write(&format!("{LIBRARY_KEY}.unreadable.{now}"), text).map_err(not_saved)?;
        self.browser.remove(LIBRARY_KEY).map_err(blocked)
    }
}

fn blocked(_: StorageRefused) -> Error {
    Error::new("storage", "This browser blocks storage here, so nothing can be saved. Keep a cut as its link.")
}

fn not_saved(_: StorageRefused) -> Error {
    Error::new("storage", "This was not saved: the browser’s storage is full or blocked. Export, then delete some.")
}

fn unreadable(cause: Error) -> Error {
    Error::new("storage", format!("What this browser has stored cannot be read, so it is left untouched. {cause}"))
}
