use relayout_bridge::File;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Result, thrown};

/// A redrawn file and its report.
#[wasm_bindgen(getter_with_clone)]
pub struct Redrawn {
    /// The file.
    pub bytes: Vec<u8>,
    /// The report, as JSON.
    pub report: String,
}

/// Redraws a file of any format.
#[wasm_bindgen]
pub fn redraw_file(
    bytes: Vec<u8>,
    previous: Option<Vec<u8>>,
    from: Option<String>,
    to: Option<String>,
    options: &str,
) -> Result<Redrawn> {
    let file = File { bytes, format: from.as_deref(), name: None };
    let (bytes, report) =
        relayout_bridge::redraw_file(file, previous, to.as_deref(), options, &mut || true).map_err(thrown)?;
    Ok(Redrawn { bytes, report })
}

/// The format, the graph and the warnings of a file, as JSON.
#[wasm_bindgen]
pub fn read_file(bytes: Vec<u8>, from: Option<String>, name: Option<String>) -> Result<String> {
    relayout_bridge::read_file(File { bytes, format: from.as_deref(), name: name.as_deref() }).map_err(thrown)
}

/// A drawing as a file.
#[wasm_bindgen]
pub fn write_file(
    drawing: &str,
    original: Option<Vec<u8>>,
    name: Option<String>,
    to: Option<String>,
) -> Result<Vec<u8>> {
    let original = original.map(|bytes| File { bytes, format: None, name: name.as_deref() });
    relayout_bridge::write_file(drawing, original, to.as_deref()).map_err(thrown)
}
