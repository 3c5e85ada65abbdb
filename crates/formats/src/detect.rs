//! Tells a file's format from how it begins.

use crate::error::{FormatError, Result};
use crate::{Format, dot, gml};

/// The format, or for JSON and XML one of its family: their readers tell the dialects apart.
pub(crate) fn family(text: &str, hint: Option<Format>) -> Result<Format> {
    let start = text.trim_start();
    match (start.chars().next(), hint) {
        (None, Some(Format::Canvas)) => return Ok(Format::Canvas),
        (None, _) => return Err(FormatError::new("the file is empty")),
        (Some('{' | '['), _) if hint != Some(Format::Csv) => return Ok(Format::Json),
        (Some('<'), _) if hint != Some(Format::Csv) => return Ok(Format::GraphMl),
        _ if dot::begins(text) => return Ok(Format::Dot),
        _ if hint != Some(Format::Csv) && gml::begins(text) => return Ok(Format::Gml),
        _ => {}
    }
    match (unsupported(start), hint) {
        (_, Some(Format::Csv)) | (None, None) => Ok(Format::Csv),
        (Some(name), _) => Err(FormatError::new(format!("this is {name}, which relayout does not read"))),
        (None, Some(format)) => Ok(format),
    }
}

fn unsupported(text: &str) -> Option<&'static str> {
    if text.starts_with("%%MatrixMarket") {
        return Some("a Matrix Market file");
    }
    let is_remark = |line: &&str| line.is_empty() || line.starts_with(['#', '%']);
    let mut words = text.lines().map(str::trim).filter(|line| !is_remark(line)).flat_map(str::split_whitespace);
    let first = words.next()?.to_ascii_lowercase();
    match (first.as_str(), words.next().unwrap_or("")) {
        ("graph" | "flowchart", "TD" | "TB" | "BT" | "LR" | "RL" | "TD;" | "TB;" | "BT;" | "LR;" | "RL;") => {
            Some("Mermaid")
        }
        ("*vertices" | "*network", _) => Some("a Pajek file"),
        ("@startuml", _) => Some("PlantUML"),
        _ => None,
    }
}
