//! The frozen callers of every release, as one test program. A release adds a line here.

#[path = "main.rs"]
mod first_release;
#[path = "07c976a/caller.rs"]
mod release_07c976a;
