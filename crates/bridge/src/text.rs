//! Documents, reports and errors as the text that crosses to the other language.

use relayout_anneal::Report;
use relayout_formats::Document;
use serde::Serialize;

/// The error is a message for the caller.
pub type Result<T> = std::result::Result<T, String>;

/// The caller never saw the text, so a fault is shown by what surrounds it and not by its line.
pub(crate) fn read(text: &str, name: &str) -> Result<Document> {
    Document::from_json(text).map_err(|error| {
        let excerpt = error.excerpt().map(|lines| format!("\n{lines}")).unwrap_or_default();
        format!("in {name}, {}{excerpt}", error.message())
    })
}

/// The engine's report, with the text of its warnings after `messages`.
pub(crate) fn report(report: &Report, mut messages: Vec<String>) -> Result<String> {
    #[derive(Serialize)]
    struct Told<'a> {
        #[serde(flatten)]
        report: &'a Report,
        messages: Vec<String>,
    }
    messages.extend(report.warnings.iter().map(ToString::to_string));
    json(&Told { report, messages })
}

pub(crate) fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(message)
}

pub(crate) fn message(error: impl ToString) -> String {
    error.to_string()
}
