//! The file formats of relayout: bytes to a graph, and positions back into the same bytes.
//!
//! ```
//! use relayout_formats::Document;
//!
//! let document = Document::from_json(r#"{"nodes": [{"id": "a", "colour": "red"}]}"#)?;
//! let mut drawing = document.graph().clone();
//! drawing.nodes_mut()[0].position = Some((1.5, 2.0).into());
//! assert_eq!(document.write_text(&drawing)?, r#"{"nodes": [{"id": "a", "colour": "red", "x": 1.5, "y": 2}]}"#);
//! # Ok::<(), relayout_formats::FormatError>(())
//! ```

// The core, which knows no format.
mod builder;
mod corner;
mod encoding;
mod entities;
mod error;
mod font;
mod format;
mod groups;
pub mod limits;
mod number;
mod numbering;
mod options;
mod pages;
mod patch;
mod reading;
mod sets;
mod sheet;
mod sizing;

// The readers and writers, which know the core and not each other.
mod dot;
mod edge_list;
mod gml;
mod json;
mod xml;

// The top, which alone knows them all.
mod codec;
mod detect;
mod document;

pub use document::{Document, export, export_json};
pub use error::FormatError;
pub use format::Format;
pub use options::{Columns, DotUnits, ReadOptions};
// For `relayout_document` alone, which has the engine.
#[doc(hidden)]
pub use sheet::{Brief, Draw, Page, Pass};
// For the bindings alone, which read their options with it: a second parser would add much to the npm package.
#[doc(hidden)]
pub use json::{Value as JsonValue, wiring as json_wiring, with_root as with_json_root};
