//! The files of diagram editors, finished through the library.

mod bpmn;
mod command;
mod damage;
mod drawio;
mod elk;
mod n8n;

use relayout::{Document, Options, ReadOptions, Rect, Redrawn, relayout_document};

const ORDER: &str = include_str!("../../examples/editors/order.bpmn");
const RELEASE: &str = include_str!("../../examples/editors/release.drawio");
const SUPPORT: &str = include_str!("../../examples/editors/support.n8n.json");
const FILTER: &str = include_str!("../../examples/editors/filter.elk.json");

fn read(text: &str) -> Document {
    Document::read(text.into(), &ReadOptions::default()).unwrap()
}

struct Finished {
    text: String,
    redrawn: Redrawn,
}

impl Finished {
    /// The box of a shape on any page, as the new file has it.
    #[track_caller]
    fn rect(&self, id: &str) -> Rect {
        let again = relayout_document(Some(&read(&self.text)), &read(&self.text), &Options::default()).unwrap();
        again
            .pages
            .iter()
            .find_map(|(_, after)| after.node(id)?.rect())
            .unwrap_or_else(|| panic!("{id}\n{}", self.text))
    }

    fn added(&self) -> Vec<&str> {
        self.redrawn.report.added.iter().map(|node| node.id.as_str()).collect()
    }
}

/// Finishes a file, and checks that a second run leaves the result alone.
#[track_caller]
fn finish_with(previous: Option<&str>, text: &str, options: &Options) -> Finished {
    let redrawn = relayout_document(previous.map(read).as_ref(), &read(text), options).unwrap();
    let text = String::from_utf8(redrawn.bytes.clone()).unwrap();
    for previous in [None, Some(&read(&text))] {
        let again = relayout_document(previous, &read(&text), &Options::default()).unwrap();
        assert_eq!(String::from_utf8(again.bytes).unwrap(), text);
        assert!(!again.differs && again.report.moved.is_empty() && again.report.rerouted.is_empty());
    }
    Finished { text, redrawn }
}

#[track_caller]
fn finish(previous: Option<&str>, text: &str) -> Finished {
    finish_with(previous, text, &Options::default())
}

/// The text with each of these, which must occur, replaced where it first does.
#[track_caller]
fn with(text: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(text.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}

#[test]
fn a_file_that_has_not_changed_comes_back_to_the_byte() {
    for text in [ORDER, RELEASE, SUPPORT, &finish(None, FILTER).text] {
        assert_eq!(finish(None, text).text, text);
        assert_eq!(finish(Some(text), text).text, text);
    }
}

#[test]
fn other_encodings_and_line_ends_give_the_same_and_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let blank = bpmn::stripped(ORDER);
    for (text, new) in [(blank.as_str(), "ship"), (RELEASE, "build"), (SUPPORT, "Log"), (FILTER, "mix")] {
        let mut options = Options::default();
        options.new = vec![new.to_owned()];
        let plain = finish_with(None, text, &options);
        assert!(plain.added().iter().any(|id| id.eq_ignore_ascii_case(new)));
        for encode in encodings {
            let document = Document::read(encode(text), &ReadOptions::default()).unwrap();
            assert!(relayout_document(None, &document, &options).unwrap().bytes == encode(&plain.text), "{new}");
        }
    }
}

#[test]
fn a_name_that_no_page_has_is_refused() {
    let mut options = Options::default();
    options.new = vec!["nobody".to_owned()];
    let error = relayout_document(None, &read(ORDER), &options).unwrap_err();
    assert_eq!(error.to_string(), "new names \"nobody\", and no node has that id");
}
