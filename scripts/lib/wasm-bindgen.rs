//! The command `wasm-bindgen`, with only the options that scripts/build and trunk pass. It calls the same library.
//! wasm-bindgen-cli also holds a test runner with a web server and client, and takes three times as long to compile.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut bindgen = Bindgen::new();
    // The command's defaults, where the library's differ.
    bindgen.typescript(true).omit_default_module_path(false);

    let mut out_dir = None;
    for argument in std::env::args().skip(1) {
        if argument == "--version" {
            println!("wasm-bindgen {}", env!("CARGO_PKG_VERSION"));
            return Ok(());
        } else if argument == "--target=web" {
            bindgen.web(true)?;
        } else if let Some(name) = argument.strip_prefix("--out-name=") {
            bindgen.out_name(name);
        } else if let Some(folder) = argument.strip_prefix("--out-dir=") {
            out_dir = Some(folder.to_owned());
        } else if argument.starts_with('-') {
            return Err(format!("{argument} needs the whole of wasm-bindgen-cli").into());
        } else {
            bindgen.input_path(argument);
        }
    }
    Ok(bindgen.generate(out_dir.ok_or("--out-dir=FOLDER is missing")?)?)
}
