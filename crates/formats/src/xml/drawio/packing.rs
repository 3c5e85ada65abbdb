//! A compressed page is escaped as part of a URL, deflated, and spelled in base 64.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};
use miniz_oxide::inflate::{
    DecompressError, TINFLStatus, decompress_to_vec_with_limit, decompress_to_vec_zlib_with_limit,
};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, utf8_percent_encode};

use crate::error::{FormatError, Result};
use crate::limits::MAX_INFLATED_BYTES;

/// What JavaScript's `encodeURIComponent` escapes.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'!')
    .remove(b'~')
    .remove(b'*')
    .remove(b'\'')
    .remove(b'(')
    .remove(b')');
/// zlib's usual level.
const LEVEL: u8 = 6;

pub(super) fn from_base64(text: &str) -> Result<Vec<u8>> {
    let digits: Vec<u8> =
        text.trim_end().trim_end_matches('=').bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    STANDARD_NO_PAD.decode(digits).map_err(|error| {
        FormatError::new(format!("the base64 is broken: {}", error.to_string().to_lowercase().trim_end_matches('.')))
    })
}

/// Inflates bytes, with or without zlib's header. `room` is what the pages of the file may still come to.
pub(super) fn inflate(bytes: &[u8], room: &mut usize) -> Result<Vec<u8>> {
    let is_full = |error: &DecompressError| error.status == TINFLStatus::HasMoreOutput;
    let inflated = decompress_to_vec_with_limit(bytes, *room)
        .or_else(|error| if is_full(&error) { Err(error) } else { decompress_to_vec_zlib_with_limit(bytes, *room) });
    let inflated = inflated.map_err(|error| match is_full(&error) {
        true => FormatError::new(format!(
            "the limit on what the pages of a file inflate to is {} MiB",
            MAX_INFLATED_BYTES >> 20
        )),
        false => FormatError::new("the deflated data is broken or cut short"),
    })?;
    *room -= inflated.len();
    Ok(inflated)
}

/// XML that may be escaped as part of a URL.
pub(super) fn unescape(bytes: &[u8]) -> Result<String> {
    let plain: Vec<u8> =
        if bytes.trim_ascii_start().starts_with(b"<") { bytes.to_vec() } else { percent_decode(bytes).collect() };
    String::from_utf8(plain).map_err(|_| FormatError::new("the text is not valid UTF-8"))
}

pub(super) fn unpack(packed: &str, room: &mut usize) -> Result<String> {
    unescape(&inflate(&from_base64(packed)?, room)?)
}

pub(super) fn pack(xml: &str) -> String {
    STANDARD
        .encode(miniz_oxide::deflate::compress_to_vec(utf8_percent_encode(xml, ESCAPED).to_string().as_bytes(), LEVEL))
}
