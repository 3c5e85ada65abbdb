//! `relayout sequence`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use relayout::measures::{MeasureOptions, measure};
use relayout::{Document, Format, FormatError, Graph, Options, Outcome, Progress};
use serde::Serialize;

use super::sources::{self, natural_key};
use super::table::{Table, figure, print_json};
use crate::failure::Failure;
use crate::input::{self, Input, is_dash};
use crate::progress::Bar;
use crate::tuning::Tuning;
use crate::{console, conversion, output};

#[derive(clap::Args)]
pub struct Sequence {
    /// The versions of the graph in order: files, folders of them, or a dynamic GEXF file
    #[arg(value_name = "GRAPH", required = true)]
    graphs: Vec<PathBuf>,
    /// The drawing that the first graph stays close to
    #[arg(long, value_name = "FILE")]
    previous: Option<PathBuf>,
    /// The folder to write the drawings to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Convert to this format [default: each graph's own; json for a dynamic GEXF file]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Print errors only
    #[arg(short, long, conflicts_with = "json")]
    quiet: bool,
    /// Fail on a warning, and write no drawing
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    tuning: Tuning,
}

/// A graph to draw, and where its drawing goes.
struct Step {
    /// What messages call it.
    source: String,
    name: String,
    format: Format,
    document: Document,
}

/// A line of the table.
#[derive(Serialize)]
struct Row {
    file: String,
    nodes: usize,
    edges: usize,
    added: usize,
    removed: usize,
    moved: usize,
    /// The mean distance that kept nodes travel, in edge lengths.
    travel: Option<f64>,
    crossings: Option<u64>,
    stress: Option<f64>,
}

impl Sequence {
    pub fn run(&self) -> Result<(), Failure> {
        if is_dash(&self.output) {
            return Err(Failure::usage("-o must name a folder"));
        }
        sources::check_one_dash(self.graphs.iter().chain(&self.previous).map(PathBuf::as_path))?;
        let options = self.tuning.options()?;
        let mut previous = self.previous.as_deref().map(|path| sources::previous(&self.input, path)).transpose()?;
        let mut warnings: Vec<String> = Vec::new();
        let mut steps = self.read(previous.as_mut(), &mut warnings)?;
        check_ids(&options, &steps)?;
        steps.iter().try_for_each(|step| conversion::check(&step.document, step.format, &options))?;

        let mut sequence = match previous {
            Some(previous) => relayout::Sequence::after(previous.into_graph(), options.clone()),
            None => relayout::Sequence::new(options.clone()),
        };
        let mut bar = (!self.quiet && console::is_terminal()).then(Bar::new);
        let (mut rows, mut results): (Vec<Row>, Vec<Vec<u8>>) = (Vec::new(), Vec::new());
        let count = steps.len();
        for i in 0..count {
            let (done, [step, ..]) = steps.split_at_mut(i) else { break };
            if let Some((earlier, last)) = done.last_mut().zip(sequence.last())
                && earlier.document.renumber_like(&step.document)
            {
                let ids = earlier.document.graph().nodes().iter().map(|node| node.id().to_owned());
                let (last, mut options) = (last.with_ids(ids).map_err(|error| step.failure(error))?, options.clone());
                options.new.clear();
                sequence = relayout::Sequence::after(last, options);
            }
            let before = sequence.last().cloned();
            conversion::size_nodes(&mut step.document, step.format, before.as_ref(), &options);
            let mut observer = |progress: &Progress<'_>| {
                bar.iter_mut().for_each(|bar| bar.set((i as f64 + progress.fraction) / count as f64));
                ControlFlow::Continue(())
            };
            let outcome =
                sequence.draw_observed(step.document.graph(), &mut observer).map_err(|error| step.failure(error))?;
            warnings.extend(outcome.report.warnings.iter().map(|warning| format!("{}: {warning}", step.source)));
            results.push(step.document.write_as(&outcome.drawing, step.format).map_err(|error| step.failure(error))?);
            if !self.quiet {
                rows.push(Row::of(step, before.as_ref(), &outcome)?);
            }
        }
        drop(bar);

        if !self.quiet || self.strict {
            warnings.iter().for_each(console::warn);
        }
        if self.strict && !warnings.is_empty() {
            return Err(Failure::new("there are warnings, and --strict is given"));
        }
        output::create_folder(&self.output)?;
        for (step, bytes) in steps.iter().zip(results) {
            output::write(Some(&self.output.join(&step.name)), &bytes)?;
        }
        match (self.quiet, self.json) {
            (true, _) => Ok(()),
            (false, true) => print_json(&rows),
            (false, false) => table(&rows).print(),
        }
    }

    /// Reads every graph before any is drawn, so that a bad file costs no time and leaves nothing half done.
    fn read(&self, mut previous: Option<&mut Document>, warnings: &mut Vec<String>) -> Result<Vec<Step>, Failure> {
        let mut steps: Vec<Step> = Vec::new();
        for path in sources::files(&self.graphs)? {
            let (mut document, source) = (self.input.read(&path)?, input::name(&path));
            warnings.extend(input::warnings(&path, &document));
            let failure = |error: FormatError| Failure::new(format_args!("{source}: {error}"));
            let snapshots = document.snapshots().map_err(failure)?;
            if snapshots.len() > 1 {
                let (format, width) = (self.to.unwrap_or(Format::Json), digits(snapshots.len()));
                for (i, graph) in snapshots.iter().enumerate() {
                    let document =
                        relayout::export(graph, Format::Json).and_then(Document::from_json).map_err(failure)?;
                    let name = format!("{}-{i:0width$}.{}", sources::stem(&path), format.extension());
                    steps.push(Step { source: format!("{source}, state {i}"), name, format, document });
                }
                continue;
            }
            if let Some(previous) = previous.as_mut().filter(|_| steps.is_empty()) {
                previous.renumber_like(&document);
            }
            if let Some(earlier) = steps.last().map(|step| &step.document).or(previous.as_deref()) {
                document.inherit_sizes(earlier);
            }
            let format = self.to.unwrap_or_else(|| document.output_format(None));
            let name = match format == document.format() && Format::of_path(&path).is_some() {
                true => sources::file_name(&path),
                false => format!("{}.{}", sources::stem(&path), format.extension()),
            };
            steps.push(Step { source, name, format, document });
        }
        // The folder must give the drawings back in this order, and none may replace another.
        let in_order = |pair: &[Step]| {
            let [first, second] = [&pair[0].name, &pair[1].name].map(|name| name.to_lowercase());
            natural_key(&first) < natural_key(&second)
        };
        if !steps.windows(2).all(in_order) {
            let width = digits(steps.len());
            steps.iter_mut().enumerate().for_each(|(i, step)| step.name = format!("{i:0width$}-{}", step.name));
        }
        Ok(steps)
    }
}

/// The width of the numbers in the names of this many files.
fn digits(count: usize) -> usize {
    count.to_string().len().max(3)
}

fn check_ids(options: &Options, steps: &[Step]) -> Result<(), Failure> {
    for (flag, ids) in [("--pin", &options.pin), ("--new", &options.new)] {
        if let Some(id) = ids.iter().find(|id| steps.iter().all(|step| step.document.graph().node(id).is_none())) {
            return Err(Failure::new(format_args!("{flag}: no graph has a node with the id {id:?}")));
        }
    }
    Ok(())
}

impl Step {
    fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::new(format_args!("{}: {cause}", self.source))
    }
}

impl Row {
    fn of(step: &Step, before: Option<&Graph>, Outcome { drawing, report, .. }: &Outcome) -> Result<Self, Failure> {
        let mut options = MeasureOptions::default();
        options.only =
            ["crossings", "stress"].into_iter().chain(before.map(|_| "euclidean_distance")).map(String::from).collect();
        let found = measure(before, drawing, &options).map_err(|error| step.failure(error))?;
        Ok(Self {
            file: step.name.clone(),
            nodes: drawing.nodes().len(),
            edges: drawing.edges().len(),
            added: report.added.len(),
            removed: report.removed.len(),
            moved: report.moved.len(),
            travel: found.number("euclidean_distance"),
            crossings: found.number("crossings").map(|count| count as u64),
            stress: found.number("stress"),
        })
    }
}

fn table(rows: &[Row]) -> Table {
    let mut table = Table::new("<>>>>>>>>");
    table.row(&[&"FILE", &"NODES", &"EDGES", &"ADDED", &"REMOVED", &"MOVED", &"TRAVEL", &"CROSSINGS", &"STRESS"]);
    let decimals = |value: Option<f64>| value.map_or_else(|| figure(None), |value| format!("{value:.3}"));
    for Row { file, nodes, edges, added, removed, moved, travel, crossings, stress } in rows {
        let crossings = figure(crossings.map(|count| count as f64));
        table.row(&[file, nodes, edges, added, removed, moved, &decimals(*travel), &crossings, &decimals(*stress)]);
    }
    table
}
