//! A diagram that can be edited and drawn again, and what must hold of each drawing.

use relayout_graph::{EdgeStyle, Point, Rect, Size};
use relayout_layers::{Course, Diagram, Edge, Node, Previous, Route, Settings, Unhurried, draw};

pub const GAP: f64 = 20.0;

#[derive(Clone)]
pub struct Sketch {
    pub diagram: Diagram,
    pub settings: Settings,
    pub style: EdgeStyle,
}

fn legs(points: &[Point]) -> impl Iterator<Item = [Point; 2]> + '_ {
    points.windows(2).map(|leg| [leg[0], leg[1]])
}

fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let parts = |a: Point, b: Point, c: Point, d: Point| (b - a).cross(c - a) * (b - a).cross(d - a) < -1e-6;
    parts(a, b, c, d) && parts(c, d, a, b)
}

fn enters(leg: [Point; 2], rect: Rect) -> bool {
    let core = rect.inflate(-0.01);
    let corners = [(core.x0, core.y0), (core.x1, core.y0), (core.x1, core.y1), (core.x0, core.y1)].map(Point::from);
    let sides = corners.map(|corner| (leg[1] - leg[0]).cross(corner - leg[0]) > 0.0);
    let span = Rect::spanning(leg[0], leg[1]);
    let meets = span.x0 < core.x1 && core.x0 < span.x1 && span.y0 < core.y1 && core.y0 < span.y1;
    meets && sides.contains(&true) && sides.contains(&false)
}

impl Sketch {
    /// Boxes of 60 × 30, numbered from 0, with these arrows.
    pub fn new(count: usize, arrows: &[[usize; 2]]) -> Self {
        let mut settings = Settings::new(100.0, GAP);
        settings.node_gap = Some(GAP);
        let mut sketch = Self { diagram: Diagram::default(), settings, style: EdgeStyle::Polyline };
        (0..count).for_each(|_| _ = sketch.add(Size::new(60.0, 30.0)));
        arrows.iter().for_each(|&[from, to]| _ = sketch.join(from, to));
        sketch
    }

    pub fn add(&mut self, size: Size) -> usize {
        self.diagram.nodes.push(Node::new(size));
        self.diagram.nodes.len() - 1
    }

    pub fn join(&mut self, from: usize, to: usize) -> &mut Edge {
        self.diagram.edges.push(Edge::new(from, to));
        self.diagram.edges.last_mut().unwrap()
    }

    /// Removes a node with its edges. The last node takes its number.
    pub fn remove(&mut self, node: usize) {
        self.diagram.edges.retain(|edge| !edge.ends.contains(&node));
        self.diagram.nodes.swap_remove(node);
        let last = self.diagram.nodes.len();
        self.diagram
            .edges
            .iter_mut()
            .flat_map(|edge| &mut edge.ends)
            .filter(|end| **end == last)
            .for_each(|end| *end = node);
    }

    /// Draws the diagram, checks the result and makes it the previous drawing.
    pub fn draw(&mut self) -> &mut Self {
        self.diagram.edges.iter_mut().for_each(|edge| edge.style = self.style);
        let (drawing, diagram) = (draw(&self.diagram, &self.settings, &Unhurried), &mut self.diagram);
        let route = |(edge, course): (&Edge, Course)| {
            let points = match course {
                Course::New(points) => points,
                Course::Open => Vec::new(),
                Course::Kept => {
                    let old = &diagram.previous.edges[edge.was.unwrap()];
                    let by = drawing.centres[edge.ends[0]] - diagram.previous.boxes[old.ends[0]].centre();
                    old.points.iter().map(|&point| point + by).collect()
                }
            };
            Route { ends: edge.ends, points }
        };
        let edges = diagram.edges.iter().zip(drawing.courses).map(route).collect();
        let boxes = diagram.nodes.iter().zip(&drawing.centres).map(|(node, &at)| Rect::around(at, node.size)).collect();
        diagram.previous = Previous { boxes, edges };
        for (index, node) in diagram.nodes.iter_mut().enumerate() {
            assert!(node.pin.is_none_or(|pin| pin == drawing.centres[index]), "a pin moved");
            (node.was, node.is_regrouped) = (Some(index), false);
        }
        diagram.edges.iter_mut().enumerate().for_each(|(index, edge)| edge.was = Some(index));
        diagram.groups.iter_mut().zip(drawing.frames).for_each(|(group, frame)| group.before = Some(frame));
        self.check();
        self
    }

    fn check(&self) {
        let (Previous { boxes, edges }, groups) = (&self.diagram.previous, &self.diagram.groups);
        let around = |group| std::iter::successors(group, |&group: &usize| groups[group].parent);
        for (a, rect) in boxes.iter().enumerate() {
            assert!(boxes[..a].iter().all(|other| !other.inflate(0.5).overlaps(*rect)), "{a} overlaps");
            for (group, frame) in groups.iter().map(|group| group.before.unwrap()).enumerate() {
                match around(self.diagram.nodes[a].group).any(|each| each == group) {
                    true => assert!(frame.contains(rect.inflate(0.5)), "{a} has left group {group}"),
                    false => assert!(!frame.overlaps(rect.inflate(0.5)), "{a} is in group {group}"),
                }
            }
            let passing = edges.iter().find(|edge| legs(&edge.points).any(|leg| enters(leg, *rect)));
            assert!(passing.is_none(), "{passing:?} runs through {a} at {rect:?}");
        }
        for (inner, outer) in (0..groups.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let [a, b] = [inner, outer].map(|group| groups[group].before.unwrap().inflate(0.25));
            let is_inside = around(Some(inner)).any(|each| each == outer);
            assert!(
                if is_inside { b.contains(a) } else { !b.overlaps(a) },
                "groups {inner} at {a:?} and {outer} at {b:?}"
            );
        }
        if self.style == EdgeStyle::Orthogonal {
            let is_square = |[a, b]: [Point; 2]| (a.x - b.x).abs().min((a.y - b.y).abs()) < 1e-6;
            assert!(edges.iter().all(|edge| legs(&edge.points).all(is_square)));
        }
    }

    pub fn rect(&self, node: usize) -> Rect {
        self.diagram.previous.boxes[node]
    }

    pub fn at(&self, node: usize) -> Point {
        self.rect(node).centre()
    }

    pub fn centres(&self) -> Vec<Point> {
        (0..self.diagram.nodes.len()).map(|node| self.at(node)).collect()
    }

    /// The pairs of routes that cross.
    pub fn crossings(&self) -> Vec<[Vec<Point>; 2]> {
        let routes: Vec<&Vec<Point>> = self.diagram.previous.edges.iter().map(|edge| &edge.points).collect();
        let pairs =
            (0..routes.len()).flat_map(|a| (0..a).map(move |b| [a, b])).map(|pair| pair.map(|each| routes[each]));
        pairs.filter(|[a, b]| legs(a).any(|a| legs(b).any(|b| cross(a, b)))).map(|pair| pair.map(Vec::clone)).collect()
    }

    /// The number of arrows whose target is not wholly below their source.
    pub fn upstream(&self) -> usize {
        self.diagram.edges.iter().filter(|edge| self.rect(edge.ends[0]).y1 >= self.rect(edge.ends[1]).y0).count()
    }

    pub fn children(&self, node: usize) -> Vec<usize> {
        self.diagram.edges.iter().filter(|edge| edge.ends[0] == node).map(|edge| edge.ends[1]).collect()
    }

    pub fn leads(&self, from: usize, to: usize) -> bool {
        let (mut seen, mut open) = (vec![false; self.diagram.nodes.len()], vec![from]);
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                open.extend(self.children(node));
            }
        }
        seen[to]
    }
}
