//! Bytes to text, and text back to bytes of the same encoding.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::error::{FormatError, Result};

const MARK: char = '\u{feff}';

/// How a file spells its text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spelling {
    charset: Charset,
    marked: bool,
}

#[derive(Clone, Copy, Debug)]
enum Charset {
    Utf8,
    Utf16 { big_endian: bool },
    Utf32 { big_endian: bool },
    Legacy { encoding: &'static Encoding, is_declared: bool },
}

impl Spelling {
    pub(crate) const UTF8: Self = Self { charset: Charset::Utf8, marked: false };

    /// A warning if the encoding was guessed and the text has a word that does not look Western.
    pub(crate) fn doubt(self, text: &str) -> Option<FormatError> {
        let Charset::Legacy { is_declared: false, .. } = self.charset else { return None };
        let word = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).find(|word| is_garbled(word))?;
        let cause = "the file is not UTF-8 and is read as Windows-1252, which looks wrong here: save it as UTF-8";
        Some(FormatError::at(text, text.find(word)?, cause))
    }

    pub(crate) fn encode(self, mut text: String) -> Vec<u8> {
        if self.marked {
            text.insert(0, MARK);
        }
        match self.charset {
            Charset::Utf8 => text.into_bytes(),
            Charset::Utf16 { big_endian: true } => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Charset::Utf16 { big_endian: false } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Charset::Utf32 { big_endian: true } => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            Charset::Utf32 { big_endian: false } => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            Charset::Legacy { encoding, .. } => encoding.encode(&text).0.into_owned(),
        }
    }
}

/// Whether a word that was read as Windows-1252 has a long run beyond ASCII, nothing but such characters, or one of
/// those that stand for the first bytes of Japanese characters and are rare otherwise.
fn is_garbled(word: &str) -> bool {
    let longest = word.split(|c: char| c.is_ascii()).map(|run| run.chars().count()).max().unwrap_or(0);
    longest >= 4
        || longest >= 2 && longest == word.chars().count()
        || word.contains(|c: char| c.is_control() || "‚ƒˆ‹˜".contains(c))
}

/// The text of a file, without its byte-order mark. Encoding it again gives the same bytes.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<(String, Spelling)> {
    let (mut text, charset) = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(&bytes, false)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(&bytes, true)?,
        [0xff, 0xfe, ..] | [1..=255, 0, _, 0, ..] => utf16(&bytes, false)?,
        [0xfe, 0xff, ..] | [0, 1..=255, 0, _, ..] => utf16(&bytes, true)?,
        [0x1f, 0x8b, ..] => return Err(FormatError::new("this file is compressed with gzip: unpack it first")),
        [b'P', b'K', 3, 4, ..] => {
            return Err(FormatError::new("this is a zip archive, such as a workbook: export the graph as text"));
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, Charset::Utf8),
            Err(error) => legacy(error.as_bytes(), error.utf8_error().valid_up_to())?,
        },
    };
    let marked = text.starts_with(MARK);
    if marked {
        text.remove(0);
    }
    Ok((text, Spelling { charset, marked }))
}

fn utf16(bytes: &[u8], big_endian: bool) -> Result<(String, Charset)> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(|c| c.ok());
    Ok((collect(characters, rest, "UTF-16")?, Charset::Utf16 { big_endian }))
}

fn utf32(bytes: &[u8], big_endian: bool) -> Result<(String, Charset)> {
    let (quads, rest) = bytes.as_chunks::<4>();
    let unit = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    Ok((collect(quads.iter().copied().map(unit).map(char::from_u32), rest, "UTF-32")?, Charset::Utf32 { big_endian }))
}

fn collect(characters: impl Iterator<Item = Option<char>>, rest: &[u8], name: &str) -> Result<String> {
    let mut text = String::new();
    for character in characters.chain(rest.first().map(|_| None)) {
        match character {
            Some(character) => text.push(character),
            None => return Err(FormatError::at(&text, text.len(), format!("this is not valid {name}"))),
        }
    }
    Ok(text)
}

/// Text that is not UTF-8 is in the encoding that it declares, or else in Windows-1252, which holds Latin-1.
fn legacy(bytes: &[u8], valid: usize) -> Result<(String, Charset)> {
    let fault = |cause: &str| FormatError::at(&String::from_utf8_lossy(&bytes[..valid]), valid, cause);
    if bytes.contains(&0) {
        return Err(FormatError::new("this is not a text file"));
    }
    if bytes.starts_with("\u{feff}".as_bytes()) {
        return Err(fault("the file is marked as UTF-8, and this byte is not valid UTF-8"));
    }
    let declared = declared(bytes).filter(|found| found.output_encoding() != UTF_8);
    if declared.is_none() && bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        // In the encodings of East Asia some pairs of bytes are UTF-8 by chance, but few whole words are.
        let words = || bytes.split(u8::is_ascii).filter(|word| !word.is_empty());
        return Err(fault(if 2 * words().filter(|word| str::from_utf8(word).is_ok()).count() >= words().count() {
            "the file mixes encodings: this byte is not UTF-8, and others are; save it as UTF-8"
        } else {
            "the file is not UTF-8, and does not say which encoding it has: save it as UTF-8"
        }));
    }
    let encoding = declared.unwrap_or(WINDOWS_1252);
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) if *encoding.encode(&text).0 == *bytes => {
            Ok((text.into_owned(), Charset::Legacy { encoding, is_declared: declared.is_some() }))
        }
        _ => Err(fault(&format!("the file is not valid {}: save it as UTF-8", encoding.name()))),
    }
}

/// The encoding in an XML declaration or in DOT's `charset`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let key = if head.starts_with("<?xml") { "encoding" } else { "charset" };
    let value = head.split_once(key)?.1.trim_start().strip_prefix('=')?.trim_start().trim_start_matches(['"', '\'']);
    Encoding::for_label(value.split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c)).next()?.as_bytes())
}
