//! Options from JSON. Their names are the command's flags, in the spelling of either language.

use std::time::Duration;

use relayout_anneal::{Flow, Grid, Options, Prefer, Preset, Rows, Scope};
use relayout_graph::{Direction, EdgeStyle, Rect, Size};
use relayout_metrics::measures::{Alignment, MeasureOptions};

use crate::members::{Member, parse, plain};
use crate::text::{Result, message};

const FLOWS: &[(&str, Flow)] = &[
    ("auto", Flow::Auto),
    ("none", Flow::None),
    ("down", Flow::Towards(Direction::Down)),
    ("up", Flow::Towards(Direction::Up)),
    ("left", Flow::Towards(Direction::Left)),
    ("right", Flow::Towards(Direction::Right)),
];

const EDGES: &[(&str, Option<EdgeStyle>)] = &[
    ("auto", None),
    ("straight", Some(EdgeStyle::Straight)),
    ("polyline", Some(EdgeStyle::Polyline)),
    ("orthogonal", Some(EdgeStyle::Orthogonal)),
];

const ALIGNMENTS: &[(&str, Alignment)] = &[
    ("none", Alignment::None),
    ("shift", Alignment::Shift),
    ("similarity", Alignment::Similarity),
    ("orientations", Alignment::Orientations),
];

fn unknown(member: Member<'_>) -> String {
    format!("no option is called {:?}", member.name)
}

pub(crate) fn for_layout(text: &str) -> Result<Options> {
    parse(text, "options", layout)
}

fn layout(root: Member<'_>) -> Result<Options> {
    let mut options = Options::default();
    for member in root.members()? {
        match plain(member.name).as_str() {
            "stability" => options.stability = member.number()?,
            "scope" => {
                options.scope = member.one_of(&[("new", Scope::New), ("near", Scope::Near), ("all", Scope::All)])?
            }
            "pin" => options.pin = member.list(Member::text)?,
            "new" => options.new = member.list(Member::text)?,
            "prefer" => options.prefer = member.one_of(&[("previous", Prefer::Previous), ("graph", Prefer::Graph)])?,
            "edgelength" => options.edge_length = Some(member.number()?),
            "gap" => options.gap = Some(member.number()?),
            "nodesize" => options.node_size = Some(member.numbers().map(|[width, height]| Size::new(width, height))?),
            "bounds" => options.bounds = Some(member.numbers().map(|[x0, y0, x1, y1]| Rect::new(x0, y0, x1, y1))?),
            "flow" => options.flow = member.one_of(FLOWS)?,
            "rows" => options.rows = member.one_of(&[("auto", Rows::Auto), ("none", Rows::None)])?,
            "closegaps" => options.close_gaps = member.flag()?,
            "grid" if !member.value.is_string() => options.grid = Grid::Step(member.number()?),
            "grid" => options.grid = member.one_of(&[("auto", Grid::Auto), ("none", Grid::None)])?,
            "edges" => options.edges = member.one_of(EDGES)?,
            "effort" => options.effort = member.number()?,
            "seed" => options.seed = member.whole()?,
            "bestof" => options.best_of = member.count()?,
            "deadline" => {
                let deadline = Duration::try_from_secs_f64(member.number()?.min(1e12) / 1000.0);
                options.deadline = Some(deadline.map_err(|_| member.must_be("zero or more milliseconds"))?);
            }
            "preset" => options.preset = member.one_of(&[("default", Preset::Default), ("paper", Preset::Paper)])?,
            "weights" => {
                let weight = |term: Member<'_>| Ok((term.name.to_owned(), term.number()?));
                options.weights = member.members()?.map(weight).collect::<Result<_>>()?;
            }
            "cooling" => options.cooling = Some(member.number()?),
            "stages" => options.stages = Some(member.count()?),
            "movespernode" => options.moves_per_node = Some(member.count()?),
            _ => return Err(unknown(member)),
        }
    }
    options.validate().map_err(message)?;
    Ok(options)
}

pub(crate) fn for_measures(text: &str) -> Result<MeasureOptions> {
    parse(text, "options", measures)
}

fn measures(root: Member<'_>) -> Result<MeasureOptions> {
    let mut options = MeasureOptions::default();
    for member in root.members()? {
        match member.name {
            "only" => options.only = member.list(Member::text)?,
            "exact" => options.exact = member.flag()?,
            "align" => options.align = member.one_of(ALIGNMENTS)?,
            _ => return Err(unknown(member)),
        }
    }
    Ok(options)
}
