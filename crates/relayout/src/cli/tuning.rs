//! The flags that become the engine's [`Options`].

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use relayout::{Direction, EdgeStyle, Flow, Grid, Options, Prefer, Preset, Rect, Rows, Scope, Size};

use crate::failure::Failure;

const MOTION: &str = "What may move";
const GEOMETRY: &str = "Geometry";
const SEARCH: &str = "Search";

const FLOWS: &[(&str, Flow)] = &[
    ("auto", Flow::Auto),
    ("none", Flow::None),
    ("down", Flow::Towards(Direction::Down)),
    ("up", Flow::Towards(Direction::Up)),
    ("left", Flow::Towards(Direction::Left)),
    ("right", Flow::Towards(Direction::Right)),
];

const EDGES: &[(&str, Edges)] = &[
    ("auto", Edges(None)),
    ("straight", Edges(Some(EdgeStyle::Straight))),
    ("polyline", Edges(Some(EdgeStyle::Polyline))),
    ("orthogonal", Edges(Some(EdgeStyle::Orthogonal))),
];

/// clap would take a bare `Option` for a flag that may be absent.
#[derive(Clone, Copy)]
struct Edges(Option<EdgeStyle>);

#[derive(clap::Args, Clone)]
pub struct Tuning {
    /// 0 cares only for a nice drawing; 1 moves old nodes only to keep a promise
    #[arg(long, value_name = "0..1", default_value_t = 0.5, allow_negative_numbers = true, help_heading = MOTION)]
    stability: f64,
    /// Who may move: new nodes only, those near the change, or everyone
    #[arg(long, default_value = "near", help_heading = MOTION)]
    #[arg(value_parser = one_of(&[("new", Scope::New), ("near", Scope::Near), ("all", Scope::All)]))]
    scope: Scope,
    /// Keep this node exactly where it is (repeat for each node)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = MOTION)]
    pin: Vec<String>,
    /// Place this node afresh although it has a position (repeat for each node)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = MOTION)]
    new: Vec<String>,
    /// Whose position counts when both files give one
    #[arg(long, value_name = "FILE", default_value = "previous", help_heading = MOTION)]
    #[arg(value_parser = one_of(&[("previous", Prefer::Previous), ("graph", Prefer::Graph)]))]
    prefer: Prefer,

    /// The ideal length of a new edge [default: the previous median]
    #[arg(long, value_name = "L", allow_negative_numbers = true, help_heading = GEOMETRY)]
    edge_length: Option<f64>,
    /// The room wanted between boxes [default: as in the previous drawing]
    #[arg(long, value_name = "G", allow_negative_numbers = true, help_heading = GEOMETRY)]
    gap: Option<f64>,
    /// The size of nodes that have none
    #[arg(long, value_name = "WxH", value_parser = size, help_heading = GEOMETRY)]
    node_size: Option<Size>,
    /// The rectangle that must hold every node that may move
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = bounds, allow_hyphen_values = true, help_heading = GEOMETRY)]
    bounds: Option<Rect>,
    /// The direction of arrows; auto follows the previous drawing
    #[arg(long, default_value = "auto", value_parser = one_of(FLOWS), help_heading = GEOMETRY)]
    flow: Flow,
    /// Draw in layers where there is a flow, and keep to the rows and columns of the previous drawing
    #[arg(long, default_value = "auto", help_heading = GEOMETRY)]
    #[arg(value_parser = one_of(&[("auto", Rows::Auto), ("none", Rows::None)]))]
    rows: Rows,
    /// In layers, take back the room that removed nodes had
    #[arg(long, help_heading = GEOMETRY)]
    close_gaps: bool,
    /// Keep to a grid: the previous drawing's, none, or one of this step
    #[arg(long, value_name = "auto|none|N", default_value = "auto", value_parser = grid, help_heading = GEOMETRY)]
    grid: Grid,
    /// How edges are drawn; auto follows the previous drawing
    #[arg(long, default_value = "auto", value_parser = one_of(EDGES), help_heading = GEOMETRY)]
    edges: Edges,

    /// Multiply the work by this
    #[arg(long, value_name = "X", default_value_t = 1.0, allow_negative_numbers = true, help_heading = SEARCH)]
    effort: f64,
    /// Choose another of the many good results
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = SEARCH)]
    seed: u64,
    /// Run this many seeds and keep the best result
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = SEARCH)]
    best_of: u32,
    /// Stop searching after this many milliseconds (not repeatable)
    #[arg(long, value_name = "MS", value_parser = milliseconds, help_heading = SEARCH)]
    deadline: Option<Duration>,
    /// The terms and schedule: tuned, or those of Lee, Lin and Yen
    #[arg(long, default_value = "default", help_heading = SEARCH)]
    #[arg(value_parser = one_of(&[("default", Preset::Default), ("paper", Preset::Paper)]))]
    preset: Preset,
    /// Give a term this weight (repeat for each term)
    #[arg(long, value_name = "TERM=W", value_parser = weight, help_heading = SEARCH)]
    weight: Vec<(String, f64)>,
    /// The factor by which the temperature falls after each stage
    #[arg(long, value_name = "FACTOR", allow_negative_numbers = true, help_heading = SEARCH)]
    cooling: Option<f64>,
    /// The number of stages
    #[arg(long, value_name = "N", help_heading = SEARCH)]
    stages: Option<u32>,
    /// The moves tried in a stage, for each node that may move
    #[arg(long, value_name = "N", help_heading = SEARCH)]
    moves_per_node: Option<u32>,
}

impl Tuning {
    /// The options, checked.
    pub fn options(&self) -> Result<Options, Failure> {
        let mut options = Options::default();
        options.stability = self.stability;
        options.scope = self.scope;
        options.pin = self.pin.clone();
        options.new = self.new.clone();
        options.prefer = self.prefer;
        options.edge_length = self.edge_length;
        options.gap = self.gap;
        options.node_size = self.node_size;
        options.bounds = self.bounds;
        options.flow = self.flow;
        options.rows = self.rows;
        options.close_gaps = self.close_gaps;
        options.grid = self.grid;
        options.edges = self.edges.0;
        options.effort = self.effort;
        options.seed = self.seed;
        options.best_of = self.best_of;
        options.deadline = self.deadline;
        options.preset = self.preset;
        options.weights = self.weight.clone();
        options.cooling = self.cooling;
        options.stages = self.stages;
        options.moves_per_node = self.moves_per_node;
        options.validate()?;
        Ok(options)
    }
}

/// A parser for a flag that takes one of these names.
pub fn one_of<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0))
        .try_map(|name| choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or("no such choice"))
}

fn numbers<const N: usize>(text: &str, separators: &[char]) -> Option<[f64; N]> {
    text.split(separators).map(|part| part.trim().parse().ok()).collect::<Option<Vec<f64>>>()?.try_into().ok()
}

fn size(text: &str) -> Result<Size, &'static str> {
    let [width, height] = numbers(text, &['x', 'X', '×']).ok_or("expected a width and a height, such as 80x30")?;
    Ok(Size::new(width, height))
}

pub fn bounds(text: &str) -> Result<Rect, &'static str> {
    let [x0, y0, x1, y1] = numbers(text, &[',']).ok_or("expected four numbers, such as 0,0,800,600")?;
    Ok(Rect::new(x0, y0, x1, y1))
}

fn grid(text: &str) -> Result<Grid, &'static str> {
    match text {
        "auto" => Ok(Grid::Auto),
        "none" => Ok(Grid::None),
        step => step.parse().map(Grid::Step).map_err(|_| "expected auto, none or a number"),
    }
}

fn milliseconds(text: &str) -> Result<Duration, &'static str> {
    let milliseconds = text.parse().ok().filter(|value: &f64| (0.0..=1e12).contains(value));
    milliseconds.map(|value| Duration::from_secs_f64(value / 1000.0)).ok_or("expected a number from 0 to 1e12")
}

fn weight(text: &str) -> Result<(String, f64), &'static str> {
    let parsed = text.split_once('=').and_then(|(term, weight)| Some((term.to_owned(), weight.parse().ok()?)));
    parsed.ok_or("expected a term and a number, such as crossings=2")
}
