//! `collect` into a `Vec`, in less code.

/// The standard library specialises `collect` for each chain of adaptors, size hints and all. Over
/// the page's two hundred chains that adds 8 KB to the download. Inner loops still use `collect`.
pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<Items: Iterator> CollectVec for Items {}
