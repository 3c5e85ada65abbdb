use crate::{Point, Side, Size};

/// A named place on a node at which edges end.
///
/// A port with neither an offset nor a side only tells edges apart: they end where their routes suit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Port {
    /// The name by which the edges of its node know it.
    pub id: String,
    /// Its place, from the centre of the node.
    pub offset: Option<Point>,
    /// The side by which its edges leave. Ports that have a side and no offset are spread evenly along that side, in
    /// the order of the node's list, from the left or from the top.
    pub side: Option<Side>,
}

impl Port {
    /// A port that has no place yet.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), offset: None, side: None }
    }

    /// The port at (`x`, `y`) from the centre of its node.
    #[must_use]
    pub fn at(mut self, x: f64, y: f64) -> Self {
        self.offset = Some(Point::new(x, y));
        self
    }

    /// The port on a side of its node.
    #[must_use]
    pub fn on(mut self, side: Side) -> Self {
        self.side = Some(side);
        self
    }
}

/// Where the port `id` of `ports` lies on a box of `size`: its offset from the centre, and the side that it faces.
///
/// `None` if there is no such port, or if it has neither an offset nor a side.
pub fn locate_port(ports: &[Port], id: &str, size: Size) -> Option<(Point, Side)> {
    let place = ports.iter().position(|port| port.id == id)?;
    let port = &ports[place];
    if let Some(offset) = port.offset {
        return Some((offset, port.side.unwrap_or_else(|| Side::nearest(offset, size))));
    }
    let side = port.side?;
    let spread =
        |ports: &[Port]| ports.iter().filter(|other| other.offset.is_none() && other.side == port.side).count();
    let share = (spread(&ports[..place]) + 1) as f64 / (spread(ports) + 1) as f64 - 0.5;
    let normal = side.normal();
    let (x, y) = if side.is_horizontal() { (share, normal.y / 2.0) } else { (normal.x / 2.0, share) };
    Some((Point::new(x * size.width, y * size.height), side))
}
