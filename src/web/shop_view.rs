//! What the shop's worker calls. Each method is documented on [`ShopView`] or its records.

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::convert::{self, to_js};
use crate::Result;
use crate::files::code_page::CodePage;
use crate::files::json;
use crate::page::views::shop::ShopView;
use crate::page::views::shop::files::ChosenFile;

#[wasm_bindgen]
pub struct InternalShopView(ShopView);

fn parse<Request: DeserializeOwned>(text: &str) -> Result<Request> {
    json::parse(text, "a request to the shop")
}

/// The stored records.
#[wasm_bindgen]
impl InternalShopView {
    #[wasm_bindgen(constructor)]
    pub fn new(id_prefix: &str, tab: &str) -> Self {
        Self(ShopView::new(id_prefix, tab))
    }

    #[wasm_bindgen(js_name = readSetup)]
    pub fn read_setup(&mut self, #[wasm_bindgen(unchecked_param_type = "Bytes")] file: &JsValue) -> Result<()> {
        self.0.read_setup(&convert::bytes(file)?.to_vec())
    }

    pub fn load(&mut self, keys: Vec<String>, texts: Vec<String>) {
        self.0.records.load(keys.into_iter().zip(texts).collect());
    }

    #[wasm_bindgen(js_name = takeWrites, unchecked_return_type = "Write[]")]
    pub fn take_writes(&mut self) -> JsValue {
        to_js(&self.0.records.take_writes())
    }

    #[wasm_bindgen(js_name = programsInUse, unchecked_return_type = "{ ids: string[]; areAll: boolean }")]
    pub fn programs_in_use(&self) -> JsValue {
        let in_use = js_sys::Object::new().into();
        convert::set(&in_use, "ids", &to_js(&self.0.records.programs_in_use()));
        convert::set(&in_use, "areAll", &(self.0.records.unreadable_count() == 0).into());
        in_use
    }

    #[wasm_bindgen(js_name = programBytes, unchecked_return_type = "Uint8Array<ArrayBuffer> | undefined")]
    pub fn program_bytes(&mut self, id: &str) -> Option<Vec<u8>> {
        self.0.program_bytes(id)
    }

    #[wasm_bindgen(js_name = wantedProgram)]
    pub fn wanted_program(&self) -> Option<String> {
        self.0.wanted_program()
    }

    #[wasm_bindgen(js_name = giveProgram)]
    pub fn give_program(&mut self, id: &str, bytes: Option<Vec<u8>>) {
        self.0.give_program(id, bytes);
    }
}

/// The view, and what it does for the others. Requests are JSON.
#[wasm_bindgen]
impl InternalShopView {
    pub fn follow(&mut self, page_link: &str, library: &str) {
        self.0.follow(page_link, library, js_sys::Date::now() as u64);
    }

    pub fn edit(&mut self, id: &str, text: &str) {
        self.0.edit(id, text);
    }

    #[wasm_bindgen(unchecked_return_type = "ShopOutcome")]
    pub fn act(&mut self, task: &str) -> Result<JsValue> {
        Ok(to_js(&self.0.act(parse(task)?)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Progress | null")]
    pub fn step(&mut self) -> JsValue {
        to_js(&self.0.step())
    }

    #[wasm_bindgen(unchecked_return_type = "ShopPage")]
    pub fn shown(&mut self) -> JsValue {
        to_js(&self.0.shown())
    }

    #[wasm_bindgen(unchecked_return_type = "Block[]")]
    pub fn picker(&mut self, purpose: &str, query: &str) -> Result<JsValue> {
        Ok(to_js(&self.0.picker(parse(purpose)?, query)))
    }

    #[wasm_bindgen(js_name = jobChoices, unchecked_return_type = "Opt[]")]
    pub fn job_choices(&self) -> JsValue {
        to_js(&self.0.job_choices())
    }

    #[wasm_bindgen(js_name = cribForPrograms)]
    pub fn crib_for_programs(&self) -> String {
        self.0.crib_for_programs()
    }

    #[wasm_bindgen(js_name = holeTools)]
    pub fn hole_tools(&self) -> Vec<String> {
        self.0.hole_tools()
    }

    #[wasm_bindgen(js_name = openProgram, unchecked_return_type = "KeptProgram | null")]
    pub fn open_program(&self) -> JsValue {
        to_js(&self.0.open_program())
    }

    /// `libraries` says for each file whether it is one of Chiplens's own.
    #[wasm_bindgen(js_name = importFiles, unchecked_return_type = "ShopOutcome & { libraries: boolean[] }")]
    pub fn import(
        &mut self,
        names: Vec<String>,
        contents: Vec<js_sys::Uint8Array>,
        encoding: Option<String>,
    ) -> Result<JsValue> {
        let chosen = |(name, content): (String, js_sys::Uint8Array)| ChosenFile { name, bytes: content.to_vec() };
        let files: Vec<ChosenFile> = names.into_iter().zip(contents).map(chosen).collect();
        let outcome = to_js(&self.0.import(&files, encoding.as_deref().map(CodePage::named).transpose()?)?);
        convert::set(&outcome, "libraries", &to_js(&files.iter().map(ChosenFile::is_library).collect::<Vec<_>>()));
        Ok(outcome)
    }

    #[wasm_bindgen(js_name = programsFor)]
    pub fn programs_for(&mut self, file: &str) -> Result<Vec<String>> {
        self.0.programs_for(&parse(file)?)
    }

    #[wasm_bindgen(js_name = exportFile, unchecked_return_type = "ExportedFile")]
    pub fn export(&mut self, file: &str, decimal_comma: bool) -> Result<JsValue> {
        Ok(to_js(&self.0.export(&parse(file)?, decimal_comma)?))
    }
}
