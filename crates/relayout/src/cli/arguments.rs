//! The top of the command line.

use crate::commands::Command;
use crate::redraw::Redraw;

const INTRODUCTION: &str = "\
Redraws a modified graph against its previous drawing, so that it is both nice and still recognisable.

Examples:
  Draw a graph from nothing
    relayout --graph graph.json -o drawing.json
  Redraw it after a change, and see what moved
    relayout --previous drawing.json --graph changed.json -o drawing.json --svg change.svg
  Keep a generated diagram stable from commit to commit
    relayout --previous deps.laid.dot --graph deps.dot -o deps.laid.dot --allow-missing-previous
  Give a place to what a program has added to a draw.io, BPMN, n8n or ELK file
    relayout --graph order.bpmn -o order.bpmn
  Tidy up a whole drawing
    relayout --graph notes.canvas --scope all -o notes.canvas";

const EXIT_STATUS: &str = "Exit status: 0 done; 1 bad input, a failed write or a failed check; 2 bad usage.";

#[derive(clap::Parser)]
#[command(name = "relayout", version, about = INTRODUCTION, after_help = EXIT_STATUS, max_term_width = 120)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true, arg_required_else_help = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    #[command(flatten)]
    pub redraw: Redraw,
}

#[derive(clap::Subcommand)]
#[allow(clippy::large_enum_variant, reason = "a run makes one")]
pub enum Subcommand {
    #[command(flatten)]
    Command(Command),
    /// Print the JSON Schema of the JSON format
    Schema,
    /// Print a completion script for a shell
    Completions {
        /// The shell that will run the script
        shell: clap_complete::Shell,
    },
}
