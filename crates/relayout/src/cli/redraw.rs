//! The main command: read, redraw, write.

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

use relayout::{Document, Format, Graph, Observer, Options, Progress, Report, measures, pictures};

use crate::failure::Failure;
use crate::frames::Frames;
use crate::input::{self, Input, is_dash};
use crate::progress::Bar;
use crate::tuning::Tuning;
use crate::{console, conversion, output, report};

/// From this size of the previous file, reading both files at once saves more than a thread costs.
const PARALLEL_BYTES: u64 = 200_000;
/// With more edges the summary leaves crossings out: counting them could take far longer than the layout did.
const COUNTED_EDGES: usize = 20_000;

const FILES: &str = "Files";
const REPORTING: &str = "Reporting";

#[derive(clap::Args)]
pub struct Redraw {
    /// The graph to draw; - reads standard input
    #[arg(long, value_name = "FILE", required = true, help_heading = FILES)]
    graph: Option<PathBuf>,
    /// The drawing to stay close to [default: the positions in the graph]
    #[arg(long, value_name = "FILE", help_heading = FILES)]
    previous: Option<PathBuf>,
    /// Where to write the graph with its positions; may be an input [default: standard output]
    #[arg(short, long, value_name = "FILE", help_heading = FILES)]
    output: Option<PathBuf>,
    /// Go on without --previous if that file is absent or empty
    #[arg(long, help_heading = FILES)]
    allow_missing_previous: bool,
    /// Convert to this format [default: by the extension of -o, else the graph's]
    #[arg(long, value_name = "FORMAT", help_heading = FILES)]
    to: Option<Format>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    tuning: Tuning,

    /// Write what moved, the terms, the warnings and the time as JSON
    #[arg(long, value_name = "FILE", help_heading = REPORTING)]
    report: Option<PathBuf>,
    /// Write a picture that shows what is new and what moved
    #[arg(long, value_name = "FILE", help_heading = REPORTING)]
    svg: Option<PathBuf>,
    /// Write each stage of the search as a numbered JSON drawing
    #[arg(long, value_name = "DIR", help_heading = REPORTING)]
    frames: Option<PathBuf>,
    /// Write a frame every N accepted moves instead
    #[arg(long, value_name = "N", requires = "frames", help_heading = REPORTING)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    frame_every: Option<u64>,
    /// Print errors only
    #[arg(short, long, help_heading = REPORTING)]
    quiet: bool,
    /// Fail on a warning, and write no drawing
    #[arg(long, help_heading = REPORTING)]
    strict: bool,
    /// Write nothing, and fail if any node would be placed or moved, or any edge routed
    #[arg(long, help_heading = REPORTING)]
    check: bool,
}

impl Redraw {
    pub fn run(&self) -> Result<(), Failure> {
        let options = self.tuning.options()?;
        let path = self.graph.as_deref().ok_or_else(|| Failure::usage("--graph is required"))?;
        let (mut previous, mut document) = self.read(path)?;
        let format = self.to.unwrap_or_else(|| document.output_format(self.output.as_deref()));
        conversion::check(&document, format, &options)?;

        let extension = self.output.as_deref().and_then(Path::extension).map(|name| name.to_ascii_lowercase());
        if format == Format::Drawio && extension.is_some_and(|name| name == "svg" || name == "png") {
            return Err(Failure::usage("only draw.io can paint its pictures: write a .drawio file, and export that"));
        }

        let start = Instant::now();
        conversion::size_nodes(&mut document, format, previous.as_ref().map(Document::graph), &options);
        let is_needed_later = document.is_diagram() || self.svg.is_some() || self.is_watched();
        let spare = previous.take_if(|_| !is_needed_later).map(Document::into_graph);
        let before = previous.as_ref().map(Document::graph);
        let outcome = self.draw(previous.as_ref(), spare, &document, &options)?;
        let time = start.elapsed();

        let mut warnings = input::warnings(path, &document);
        warnings.extend(outcome.report.warnings.iter().map(ToString::to_string));
        if !self.quiet || self.strict {
            warnings.iter().for_each(console::warn);
        }
        if let Some(path) = self.report.as_deref().filter(|_| !self.check) {
            output::write(Some(path), &report::json(&outcome.report, time, &warnings, &outcome.unplaced)?)?;
        }
        if self.strict && !warnings.is_empty() {
            return Err(Failure::new("there are warnings, and --strict is given"));
        }
        if self.check {
            let is_stale = outcome.file.as_ref().map(|(_, differs)| *differs);
            let motion = report::motion(&outcome.report)
                .or_else(|| (is_stale == Some(true)).then(|| "the file's geometry is out of date".to_owned()));
            return motion.map_or(Ok(()), |motion| Err(Failure::new(motion)));
        }
        match outcome.file.as_ref().filter(|_| format == document.format()) {
            Some((bytes, _)) => output::write(self.output.as_deref(), bytes)?,
            None => output::write(
                self.output.as_deref(),
                &document.write_as(&outcome.drawing, format).map_err(Failure::new)?,
            )?,
        }
        report::unplaced(&outcome.unplaced).filter(|_| !self.quiet).into_iter().for_each(console::say);
        let before = Some(outcome.before.as_ref().or(before).unwrap_or(document.graph()))
            .filter(|graph| graph.bounds().is_some());
        if let Some(path) = self.svg.as_deref() {
            let after = &outcome.drawing;
            let picture =
                before.map_or_else(|| pictures::svg(after), |before| pictures::before_and_after(before, after));
            output::write(Some(path), picture.as_bytes())?;
        }
        if self.is_watched() {
            let is_small =
                before.into_iter().chain([&outcome.drawing]).all(|graph| graph.edges().len() <= COUNTED_EDGES);
            let crossings = is_small.then(|| (before.map(measures::crossings), measures::crossings(&outcome.drawing)));
            console::say(report::summary(&outcome.report, crossings));
        }
        // The process ends here, and freeing a large graph id by id would take as long as writing it did.
        std::mem::forget((previous, document, outcome));
        Ok(())
    }

    fn is_watched(&self) -> bool {
        !self.quiet && console::is_terminal()
    }

    fn read(&self, graph: &Path) -> Result<(Option<Document>, Document), Failure> {
        let Some(path) = self.previous.as_deref() else { return Ok((None, self.input.read(graph)?)) };
        if is_dash(path) && is_dash(graph) {
            return Err(Failure::usage("only one of --graph and --previous can read standard input"));
        }
        let read_previous = || self.input.read_previous(path, self.allow_missing_previous);
        let is_large = path.metadata().is_ok_and(|file| file.len() >= PARALLEL_BYTES);
        let (document, previous) = std::thread::scope(|scope| {
            let thread = is_large.then(|| std::thread::Builder::new().spawn_scoped(scope, read_previous).ok());
            let document = self.input.read(graph);
            (document, thread.flatten().and_then(|thread| thread.join().ok()).unwrap_or_else(read_previous))
        });
        let (mut document, mut previous) = (document?, previous?);
        if let Some(previous) = &mut previous {
            previous.renumber_like(&document);
            document.inherit_sizes(previous);
        }
        Ok((previous, document))
    }

    /// `spare` is the previous drawing in place of `previous`, where nothing else will read it.
    fn draw(
        &self,
        previous: Option<&Document>,
        spare: Option<Graph>,
        document: &Document,
        options: &Options,
    ) -> Result<Drawn, Failure> {
        let folder = self.frames.as_deref().filter(|_| !self.check);
        let frames = folder.map(|folder| Frames::new(folder, document)).transpose()?;
        let bar = self.is_watched().then(Bar::new);
        let mut watcher = Watcher { frames, every: self.frame_every, bar, failure: None };
        let outcome = if document.is_diagram() {
            let mut redrawn = relayout::relayout_document_observed(previous, document, options, &mut watcher)?;
            let first_changed = redrawn.pages.iter().position(|(before, after)| before.nodes() != after.nodes());
            let shown = first_changed.filter(|_| {
                self.to.unwrap_or_else(|| document.output_format(self.output.as_deref())) == document.format()
            });
            let (before, drawing) = redrawn.pages.drain(..).nth(shown.unwrap_or(0)).unwrap_or_default();
            let file = Some((redrawn.bytes, redrawn.differs));
            Drawn { before: Some(before), drawing, report: redrawn.report, unplaced: redrawn.unplaced, file }
        } else {
            let previous = spare.map(Cow::Owned).or(previous.map(|previous| Cow::Borrowed(previous.graph())));
            let outcome = relayout_anneal::relayout_consuming(previous, document.graph(), options, &mut watcher)?;
            Drawn { before: None, drawing: outcome.drawing, report: outcome.report, unplaced: Vec::new(), file: None }
        };
        drop(watcher.bar);
        match (watcher.failure, watcher.frames) {
            (Some(failure), _) => Err(failure),
            (None, Some(frames)) => frames.finish(&outcome.drawing).map(|()| outcome),
            (None, None) => Ok(outcome),
        }
    }
}

/// The result of a run. Of a diagram, the drawings are those of the first page that changed.
struct Drawn {
    before: Option<Graph>,
    drawing: Graph,
    report: Report,
    unplaced: Vec<String>,
    /// A diagram's new file, and whether that differs from the old.
    file: Option<(Vec<u8>, bool)>,
}

struct Watcher<'a> {
    frames: Option<Frames<'a>>,
    every: Option<u64>,
    bar: Option<Bar>,
    failure: Option<Failure>,
}

impl Observer for Watcher<'_> {
    fn every(&self) -> Option<u64> {
        self.every
    }

    fn observe(&mut self, progress: &Progress<'_>) -> ControlFlow<()> {
        if let Some(bar) = &mut self.bar {
            bar.set(progress.fraction);
        }
        let is_due = progress.stage_ended == self.every.is_none() && self.failure.is_none();
        if let Some(frames) = self.frames.as_mut().filter(|_| is_due) {
            self.failure = frames.push(progress).err();
        }
        if self.failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
