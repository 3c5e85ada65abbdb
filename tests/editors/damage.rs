//! `FUZZ_ROUNDS=100000 cargo test --test editors damage` damages each file that many times.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use relayout::{Document, Options, Prefer, ReadOptions, relayout_document};

const FILES: [&str; 6] = [
    crate::ORDER,
    crate::SUPPORT,
    crate::FILTER,
    include_str!("../../crates/formats/tests/fixtures/process.bpmn"),
    include_str!("../../crates/formats/tests/fixtures/board.drawio"),
    include_str!("../../crates/formats/tests/fixtures/nested.elk.json"),
];

/// Drops a line, or swaps a quoted value or a number for another, which mostly leaves the syntax whole.
fn damage(text: &str, random: &mut Pcg64) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.random_range(1..5) {
        let (separator, is_quoted) = if random.random_range(0..4) == 0 { ("\n", false) } else { ("\"", true) };
        let mut parts: Vec<String> = text.split(separator).map(str::to_owned).collect();
        let mut pick = || random.random_range(0..parts.len() / 2) * 2 + 1;
        let (at, from) = (pick(), pick());
        let number = ["0", "-40", "0.5", "1", "3000", "1e9"][random.random_range(0..6)];
        parts[at] = match parts[at].parse::<f64>() {
            _ if !is_quoted => String::new(),
            Ok(_) if random.random() => number.to_owned(),
            _ => parts[from].clone(),
        };
        if let Some(next) =
            parts.get_mut(at + 1).filter(|next| next.starts_with(": ") && next.ends_with(", ") && random.random())
        {
            *next = format!(": {number}, ");
        }
        text = parts.join(separator);
    }
    text
}

#[test]
fn damaged_files_are_refused_or_finished_for_good() {
    let rounds: u64 = std::env::var("FUZZ_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let read = |bytes: &[u8]| Document::read(bytes.to_vec(), &ReadOptions::default());
    let mut finished = 0;
    for (round, text) in (0..rounds).flat_map(|round| FILES.map(|text| (round, text))) {
        let mut random = Pcg64::seed_from_u64(round);
        let damaged = damage(text, &mut random);
        let previous = [None, Some(text.to_owned()), Some(damage(text, &mut random))]
            .into_iter()
            .nth(round as usize % 3)
            .flatten();
        let mut options = Options::default();
        (options.effort, options.prefer) = (0.2, if round % 4 == 0 { Prefer::Graph } else { Prefer::Previous });
        let run = || {
            let earlier = previous.as_ref().and_then(|text| read(text.as_bytes()).ok());
            let document = read(damaged.as_bytes()).ok().filter(Document::is_diagram)?;
            let bytes = relayout_document(earlier.as_ref(), &document, &options).ok()?.bytes;
            let result = read(&bytes).unwrap();
            let again = relayout_document(Some(&result), &result, &Options::default()).unwrap().bytes;
            let [first, second] = [&bytes, &again].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
            assert!(
                first == second,
                "a second run changes {:?}",
                first.lines().zip(second.lines()).find(|(a, b)| a != b)
            );
            Some(())
        };
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)) {
            Ok(outcome) => finished += u64::from(outcome.is_some()),
            Err(_) => panic!("round {round}:\n{damaged}\nafter\n{}", previous.unwrap_or_default()),
        }
    }
    assert!(finished > rounds, "the damage is too great to test the writers");
}
