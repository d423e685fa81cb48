//! The one-way order of the modules, read from the source. The paragraphs of `mod` lines in src/lib.rs give it.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
fn layers(lib: &str) -> Vec<Vec<&str>> {
    let declared = |line| str::strip_prefix(line, "mod ").or(line.strip_prefix("pub mod "))?.strip_suffix(';');
    lib.split("\n\n").map(|paragraph| paragraph.lines().filter_map(declared).collect()).collect()
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending != "rs") => Vec::new(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// The first name of each path from the crate's root, in a file that is `depth` modules deep.
/// A list in braces counts as an empty name.
fn roots(source: &str, depth: usize) -> Vec<&str> {
    let code = || source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let up_to_root = "super::".repeat(depth);
    let absolute = code().flat_map(|line| line.split("crate::").skip(1));
    // Within a file's own tests, `super` is the file.
    let outside_tests = code().take_while(|line| *line != "mod tests {");
    let relative = outside_tests.filter_map(|line| Some(line.split_once(&up_to_root)?.1));
    absolute.chain(relative).filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next()).collect()
}

#[test]
fn a_module_uses_only_those_below_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = fs::read_to_string(src.join("lib.rs")).unwrap().replace("\r\n", "\n");
    let (mut below, mut checked) = (vec!["testing"], 0);
    for layer in layers(&lib) {
        // These may use everything, the crate's own exports too, and nothing may use them.
        let is_top = layer.contains(&"web");
        for (module, file) in
            layer.iter().flat_map(|module| files(&src.join(module)).into_iter().map(move |file| (module, file)))
        {
            checked += 1;
            let depth = file.strip_prefix(&src).unwrap().iter().count() - usize::from(file.ends_with("mod.rs"));
            for used in roots(&fs::read_to_string(&file).unwrap(), depth) {
                let is_allowed = is_top || used == *module || below.contains(&used);
                assert!(is_allowed, "{} uses `crate::{used}`, which is no module below {module}", file.display());
            }
        }
        below.extend(layer);
    }
    assert_eq!(checked + 1, files(&src).len(), "src/ has a file, other than lib.rs, that is in no layer");
}

#[test]
fn every_way_to_name_another_module_is_seen() {
    let source =
        "use crate::page::Form;\nuse crate::{Cut};\n// crate::web\nfn f() { super::super::plot::g(super::h()) }";
    assert_eq!(roots(source, 2), ["page", "", "plot"]);
}
