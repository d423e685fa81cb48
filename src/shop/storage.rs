//! Where stored text lies. The browser provides it, and the tests a stand-in.

/// The storage is blocked, or has no room.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StorageRefused;

/// Text by key. Other tabs may change it at any time, so nothing that is read from it is kept.
pub(crate) trait Storage {
    fn read(&self, key: &str) -> Result<Option<String>, StorageRefused>;

    fn write(&mut self, key: &str, text: &str) -> Result<(), StorageRefused>;

    fn remove(&mut self, key: &str) -> Result<(), StorageRefused>;
}
