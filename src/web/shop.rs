//! What the page keeps between visits. Each method is documented on [`Shop`].

use wasm_bindgen::prelude::*;

use super::convert::{self, to_js};
use crate::Result;
use crate::choice::Choose;
use crate::page::presets::MACHINES;
use crate::shop::Shop;
use crate::shop::library::{Named, SavedKind};
use crate::shop::storage::{Storage, StorageRefused};

#[wasm_bindgen(typescript_custom_section)]
const STORAGE_TYPE: &str = "export interface TextStorage {
  getItem(key: string): string | null;
  setItem(key: string, text: string): void;
  removeItem(key: string): void;
}";

#[wasm_bindgen]
extern "C" {
    /// One of those in www/app/storage.js.
    #[wasm_bindgen(typescript_type = "TextStorage")]
    pub type BrowserStorage;

    #[wasm_bindgen(method, catch, js_name = getItem)]
    fn get_item(this: &BrowserStorage, key: &str) -> std::result::Result<Option<String>, JsValue>;

    #[wasm_bindgen(method, catch, js_name = setItem)]
    fn set_item(this: &BrowserStorage, key: &str, text: &str) -> std::result::Result<(), JsValue>;

    #[wasm_bindgen(method, catch, js_name = removeItem)]
    fn remove_item(this: &BrowserStorage, key: &str) -> std::result::Result<(), JsValue>;
}

impl Storage for BrowserStorage {
    fn read(&self, key: &str) -> std::result::Result<Option<String>, StorageRefused> {
        self.get_item(key).map_err(|_| StorageRefused)
    }

    fn write(&mut self, key: &str, text: &str) -> std::result::Result<(), StorageRefused> {
        self.set_item(key, text).map_err(|_| StorageRefused)
    }

    fn remove(&mut self, key: &str) -> std::result::Result<(), StorageRefused> {
        self.remove_item(key).map_err(|_| StorageRefused)
    }
}

#[wasm_bindgen]
pub struct InternalShop {
    shop: Shop<BrowserStorage>,
}

fn saved_kind(id: &str) -> SavedKind {
    SavedKind::from_id(id).unwrap_throw()
}

/// The user's library, and the shop's.
#[wasm_bindgen]
impl InternalShop {
    #[wasm_bindgen(constructor)]
    pub fn new(browser: BrowserStorage, tab: BrowserStorage) -> Self {
        let typical = MACHINES.iter().map(|machine| Named { name: machine.name.into(), link: machine.link.into() });
        Self { shop: Shop::new(browser, tab, typical.collect()) }
    }

    #[wasm_bindgen(js_name = readSetup)]
    pub fn read_setup(&mut self, #[wasm_bindgen(unchecked_param_type = "Bytes")] file: &JsValue) -> Result<()> {
        self.shop.read_setup(&convert::bytes(file)?.to_vec())
    }

    /// The entries of `setup.json`.
    #[wasm_bindgen(unchecked_return_type = "Named[]")]
    pub fn published(&self, #[wasm_bindgen(unchecked_param_type = "SavedKind")] kind: &str) -> JsValue {
        to_js(&self.shop.setup().list(saved_kind(kind)))
    }

    #[wasm_bindgen(unchecked_return_type = "Named[]")]
    pub fn saved(&self, #[wasm_bindgen(unchecked_param_type = "SavedKind")] kind: &str) -> Result<JsValue> {
        Ok(to_js(&self.shop.saved()?.list(saved_kind(kind))))
    }

    pub fn add(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "SavedKind")] kind: &str,
        name: String,
        link: String,
    ) -> Result<String> {
        self.shop.add(saved_kind(kind), &Named { name, link })
    }

    pub fn remove(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "SavedKind")] kind: &str,
        name: String,
        link: String,
    ) -> Result<()> {
        self.shop.remove(saved_kind(kind), &Named { name, link })
    }

    #[wasm_bindgen(js_name = importFiles)]
    pub fn import(&mut self, #[wasm_bindgen(unchecked_param_type = "Bytes[]")] files: Vec<JsValue>) -> Result<usize> {
        let contents = files.iter().map(|file| Ok(convert::bytes(file)?.to_vec()));
        self.shop.import(&contents.collect::<Result<Vec<_>>>()?)
    }

    #[wasm_bindgen(js_name = exportFile)]
    pub fn export(&self) -> Result<String> {
        self.shop.export()
    }

    #[wasm_bindgen(js_name = unreadableText)]
    pub fn unreadable_text(&self) -> Option<String> {
        self.shop.unreadable_text()
    }

    #[wasm_bindgen(js_name = moveUnreadableAway)]
    pub fn move_unreadable_away(&mut self, text: &str) -> Result<()> {
        self.shop.move_unreadable_away(text, js_sys::Date::now() as u64)
    }
}

/// The usual machine and units.
#[wasm_bindgen]
impl InternalShop {
    #[wasm_bindgen(js_name = usualMachine)]
    pub fn usual_machine(&self) -> String {
        self.shop.usual_machine()
    }

    #[wasm_bindgen(js_name = usualFields)]
    pub fn usual_fields(&self, host_units: Option<String>) -> String {
        self.shop.usual_fields(host_units.as_deref())
    }

    #[wasm_bindgen(js_name = rememberMachine)]
    pub fn remember_machine(&mut self, link: &str) -> Result<()> {
        self.shop.remember_machine(link)
    }

    #[wasm_bindgen(js_name = rememberUnits)]
    pub fn remember_units(&mut self, id: &str) -> Result<()> {
        self.shop.remember_units(id)
    }

    #[wasm_bindgen(js_name = namedMachines, unchecked_return_type = "Named[]")]
    pub fn named_machines(&self) -> JsValue {
        to_js(&self.shop.named_machines().as_slice())
    }

    #[wasm_bindgen(js_name = saveFormerMachine)]
    pub fn save_former_machine(&mut self, successor: &str) -> Result<Option<String>> {
        self.shop.save_former_machine(successor)
    }
}

/// The cut behind an example.
#[wasm_bindgen]
impl InternalShop {
    #[wasm_bindgen(js_name = noteSetAside)]
    pub fn note_set_aside(&mut self, shown: &str, users_cut: Option<String>) {
        self.shop.note_set_aside(shown, users_cut.as_deref());
    }

    #[wasm_bindgen(js_name = cutBehind)]
    pub fn cut_behind(&self, address: &str) -> Option<String> {
        self.shop.cut_behind(address)
    }
}
