//! What the page keeps between visits. Each method is documented on [`Shop`].

use wasm_bindgen::prelude::*;

use super::convert::to_js;
use crate::Result;
use crate::choice::Choose;
use crate::fields::choices::MachineRole;
use crate::fields::link;
use crate::shop::Shop;
use crate::shop::library::{Named, SavedKind};
use crate::shop::machines::link_of;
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
    pub(super) shop: Shop<BrowserStorage>,
}

pub(super) fn role(id: &str) -> MachineRole {
    MachineRole::from_id(id).unwrap_throw()
}

fn saved_kind(id: &str) -> SavedKind {
    SavedKind::from_id(id).unwrap_throw()
}

/// The user's library, and the shop's.
#[wasm_bindgen]
impl InternalShop {
    #[wasm_bindgen(constructor)]
    pub fn new(browser: BrowserStorage, tab: BrowserStorage) -> Self {
        Self { shop: Shop::new(browser, tab) }
    }

    #[wasm_bindgen(js_name = readSetup)]
    pub fn read_setup(&mut self, text: &str) -> Result<()> {
        self.shop.read_setup(text)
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

    #[wasm_bindgen(js_name = importFiles, unchecked_return_type = "Merged")]
    pub fn import(&mut self, texts: Vec<String>) -> Result<JsValue> {
        Ok(to_js(&self.shop.import(&texts)?))
    }

    /// The user's library as JSON, for the shop's worker. It is an empty one if storage is blocked or unreadable.
    #[wasm_bindgen(js_name = libraryText)]
    pub fn library_text(&self) -> String {
        self.shop.saved_or_empty().to_compact_json()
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

/// The machines, each of which is a link.
#[wasm_bindgen]
impl InternalShop {
    #[wasm_bindgen(js_name = currentMachine)]
    pub fn current_machine(&self, #[wasm_bindgen(unchecked_param_type = "MachineRole")] of: &str) -> String {
        link_of(self.shop.usual().machine(role(of)))
    }

    #[wasm_bindgen(js_name = namedMachines, unchecked_return_type = "Named[]")]
    pub fn named_machines(&self) -> JsValue {
        let machines = self.shop.usual().machines.into_iter();
        to_js(&machines.map(|machine| Named { link: machine.fields.to_link(), name: machine.name }).collect::<Vec<_>>())
    }

    /// Returns the link of the machine as it is then listed, and the name under which the former one was saved.
    #[wasm_bindgen(js_name = chooseMachine, unchecked_return_type = "[string, string | null]")]
    pub fn choose_machine(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "MachineRole")] of: &str,
        machine: &str,
    ) -> Result<JsValue> {
        let (chosen, former_name) = self.shop.choose_machine(role(of), &link::readable_part(machine))?;
        Ok(to_js(&(link_of(&chosen), former_name)))
    }

    #[wasm_bindgen(js_name = saveMachine)]
    pub fn save_machine(&mut self, before: &str, machine: &str) -> Result<()> {
        self.shop.save_machine(&link::readable_part(before), &link::readable_part(machine))
    }

    #[wasm_bindgen(js_name = removeMachine)]
    pub fn remove_machine(&mut self, name: &str) -> Result<()> {
        self.shop.remove_machine(name)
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
