//! The diagram that draw.io keeps inside a PNG or SVG picture.

use super::packing::{from_base64, inflate, unescape};
use crate::error::{FormatError, Result};
use crate::limits::MAX_INFLATED_BYTES;
use crate::xml::element::is;
use crate::xml::parse::parse;

const PNG: &[u8] = b"\x89PNG\r\n\x1a\n";

/// The diagram in a PNG file; `None` for any other file.
pub(crate) fn in_png(bytes: &[u8]) -> Option<Result<String>> {
    let mut rest = bytes.strip_prefix(PNG)?;
    // A chunk is its length, its kind, its data and a checksum.
    while let Some((length, chunk)) = rest.split_first_chunk::<4>() {
        let Some((kind, data)) = chunk.split_first_chunk::<4>() else { break };
        let Some((data, after)) = data.split_at_checked(u32::from_be_bytes(*length) as usize) else { break };
        let text = [&b"mxfile\0"[..], b"mxGraphModel\0"].into_iter().find_map(|key| data.strip_prefix(key));
        match (kind, text) {
            (b"tEXt", Some(text)) => return Some(unescape(text)),
            (b"zTXt", Some([_, packed @ ..])) => {
                // Older versions wrote a plus for a space.
                let spaced = |text: Vec<u8>| {
                    text.into_iter().map(|byte| if byte == b'+' { b' ' } else { byte }).collect::<Vec<u8>>()
                };
                let inflated = inflate(packed, &mut { MAX_INFLATED_BYTES });
                return Some(
                    inflated.and_then(|text| unescape(&if text.starts_with(b"<") { text } else { spaced(text) })),
                );
            }
            _ => rest = after.get(4..).unwrap_or_default(),
        }
    }
    Some(Err(FormatError::new("this PNG picture holds no draw.io diagram: export it with a copy of the diagram")))
}

/// The diagram in an SVG file; `None` for any other text, and for a picture that has none.
pub(crate) fn in_svg(text: &str) -> Option<Result<String>> {
    let head = text.get(..text.len().min(1024)).unwrap_or(text);
    let document =
        parse(Some(text).filter(|text| text.trim_start().starts_with('<') && head.contains("<svg"))?).ok()?;
    let content = Some(document.root_element()).filter(|&root| is(root, "svg"))?.attribute("content")?.trim();
    Some(if content.starts_with(['<', '%']) {
        unescape(content.as_bytes())
    } else {
        from_base64(content).and_then(|bytes| unescape(&bytes))
    })
}
