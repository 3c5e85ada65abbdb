//! The WebAssembly modules inside relayout's npm package, one for each feature, so that a page that only lays out does
//! not download the measures or the readers of files. The package's public face is in `js/`.
#![cfg(target_arch = "wasm32")]

#[cfg(feature = "editors")]
mod editors;
#[cfg(feature = "layout")]
mod layout;
#[cfg(feature = "measures")]
mod measures;

use wasm_bindgen::JsError;

type Result<T> = std::result::Result<T, JsError>;

fn thrown(message: String) -> JsError {
    JsError::new(&message)
}
