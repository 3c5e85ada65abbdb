//! The batch that a list of edits comes to. The model is only read, so a list that is refused changes nothing.

use hashbrown::{HashMap, HashSet};
use relayout_graph::{Edge as GraphEdge, GraphError, Node, Point};

use super::Edit;
use super::batch::{Batch, Request, Sizing};
use crate::error::Error;
use crate::model::{Edge, EdgeSlot, MAX_NESTING, Model, Slot};

/// An edge that is still there after the edits so far.
#[derive(Clone, Copy)]
enum Standing {
    Old(EdgeSlot),
    /// Its place among the edges that were added.
    New(usize),
}

/// What the edits so far would have changed. Nodes that they add get slots past the model's.
struct Tally<'a, 'm> {
    model: &'m Model,
    added: Vec<&'a str>,
    names: HashMap<&'a str, Slot>,
    removed: HashSet<Slot>,
    requests: HashMap<Slot, Request<'a>>,
    /// The nodes that have been made the group of another.
    groups: HashSet<Slot>,
    joined: Vec<Option<Edge>>,
    cut: Vec<EdgeSlot>,
    revised: HashMap<EdgeSlot, Edge>,
    /// The edges from a source to a target, oldest first, for each pair that an edit has named.
    pairs: HashMap<[Slot; 2], Vec<Standing>>,
}

/// The net effect of `edits`, if all of them can be made in their order.
pub(crate) fn gather<'a>(model: &Model, edits: &'a [Edit]) -> Result<Batch<'a>, Error> {
    let (added, names, removed, requests, groups, joined, cut, revised, pairs) = Default::default();
    let mut tally = Tally { model, added, names, removed, requests, groups, joined, cut, revised, pairs };
    edits.iter().try_for_each(|edit| tally.note(edit))?;
    tally.into_batch()
}

fn unknown_edge(from: &str, to: &str, id: Option<&String>) -> Error {
    let (from, to) = (from.to_owned(), to.to_owned());
    match id.cloned() {
        Some(id) => Error::UnknownEdgeId { from, to, id },
        None => Error::UnknownEdge { from, to },
    }
}

impl<'a> Tally<'a, '_> {
    fn note(&mut self, edit: &'a Edit) -> Result<(), Error> {
        match edit {
            Edit::AddNode(node) => self.add_node(node)?,
            Edit::RemoveNode(id) => _ = self.removed.insert(self.find(id)?),
            Edit::AddEdge(from, to, weight) => {
                let ends = [self.find(from)?, self.find(to)?];
                if !(weight.is_finite() && *weight >= 0.0) {
                    return Err(GraphError::BadWeight { from: from.clone(), to: to.clone(), weight: *weight }.into());
                }
                self.join(Edge::new(ends, *weight));
            }
            Edit::Connect(from, to, edge) => {
                let ends = [self.find(from)?, self.find(to)?];
                edge.validate(from, to)?;
                self.join(Edge::like(edge, ends));
            }
            Edit::RemoveEdge(from, to) => self.cut(from, to, None)?,
            Edit::Disconnect(from, to, id) => self.cut(from, to, Some(id))?,
            Edit::Revise(from, to, edge) => self.revise(from, to, edge)?,
            Edit::SetPorts(id, ports) => {
                let slot = self.find(id)?;
                ports.iter().cloned().fold(Node::new(id), Node::with_port).validate()?;
                self.request(slot).ports = Some(ports);
            }
            Edit::Resize(id, size) => {
                let slot = self.find(id)?;
                Node::new(id).sized(size.width, size.height).validate()?;
                self.request(slot).size = Sizing::Exactly(*size);
            }
            Edit::Move(id, to) => {
                let slot = self.find(id)?;
                Node::new(id).at(to.x, to.y).validate()?;
                self.drag(slot, *to);
            }
            Edit::Pin(id, pinned) => self.request(self.find(id)?).pinned = Some(*pinned),
            Edit::Regroup(id, parent) => self.regroup(id, self.find(id)?, parent.as_ref())?,
        }
        Ok(())
    }

    fn find(&self, id: &str) -> Result<Slot, GraphError> {
        let slot = self.names.get(id).copied().or_else(|| self.model.find(id));
        slot.filter(|slot| !self.removed.contains(slot)).ok_or_else(|| GraphError::UnknownNode { id: id.to_owned() })
    }

    fn is_old(&self, slot: Slot) -> bool {
        slot < self.model.capacity()
    }

    fn id(&self, slot: Slot) -> String {
        if self.is_old(slot) { &self.model[slot].id } else { self.added[slot - self.model.capacity()] }.to_owned()
    }

    fn request(&mut self, slot: Slot) -> &mut Request<'a> {
        self.requests.entry(slot).or_insert(Request { slot, ..Request::default() })
    }

    /// `first` and the groups around it, without those that have been removed.
    fn upwards(&self, first: Option<Slot>) -> impl Iterator<Item = Slot> + '_ {
        std::iter::successors(first, |&slot| self.parent(slot)).filter(|group| !self.removed.contains(group))
    }

    fn parent(&self, slot: Slot) -> Option<Slot> {
        self.requests.get(&slot).and_then(|request| request.parent).unwrap_or_else(|| self.model[slot].parent)
    }

    fn between(&mut self, ends: [Slot; 2]) -> &mut Vec<Standing> {
        let (model, is_old) = (self.model, ends.iter().all(|&end| self.is_old(end)));
        let old = || is_old.then(|| model.edges_between(ends)).into_iter().flatten().map(Standing::Old).collect();
        self.pairs.entry(ends).or_insert_with(old)
    }

    fn join(&mut self, edge: Edge) {
        let place = self.joined.len();
        self.between(edge.ends).push(Standing::New(place));
        self.joined.push(Some(edge));
    }

    fn edge(&self, standing: Standing) -> Option<&Edge> {
        match standing {
            Standing::Old(slot) => Some(self.revised.get(&slot).unwrap_or_else(|| self.model.edge(slot))),
            Standing::New(place) => self.joined[place].as_ref(),
        }
    }

    /// The newest edge between `ends` that has this id, if one is given, by its place in their list.
    fn newest(&mut self, ends: [Slot; 2], id: Option<&String>) -> Option<usize> {
        self.between(ends);
        self.pairs[&ends].iter().rposition(|&each| id.is_none_or(|id| self.edge(each).and_then(Edge::id) == Some(id)))
    }

    fn cut(&mut self, from: &str, to: &str, id: Option<&String>) -> Result<(), Error> {
        let (a, b) = (self.find(from)?, self.find(to)?);
        let ends = if self.newest([a, b], id).is_none() && !self.model.directed { [b, a] } else { [a, b] };
        let place = self.newest(ends, id).ok_or_else(|| unknown_edge(from, to, id))?;
        match self.between(ends).remove(place) {
            Standing::Old(edge) => self.cut.push(edge),
            Standing::New(place) => self.joined[place] = None,
        }
        Ok(())
    }

    fn revise(&mut self, from: &str, to: &str, edge: &GraphEdge) -> Result<(), Error> {
        let (ends, id) = ([self.find(from)?, self.find(to)?], edge.id.as_ref());
        edge.validate(from, to)?;
        let place = self.newest(ends, id).ok_or_else(|| unknown_edge(from, to, id))?;
        let (standing, mut new) = (self.pairs[&ends][place], Edge::like(edge, ends));
        self.edge(standing).into_iter().for_each(|old| new.inherit(old));
        match standing {
            Standing::Old(slot) => _ = self.revised.insert(slot, new),
            Standing::New(place) => self.joined[place] = Some(new),
        }
        Ok(())
    }

    fn add_node(&mut self, node: &'a Node) -> Result<(), Error> {
        node.validate()?;
        if self.find(node.id()).is_ok() {
            return Err(GraphError::DuplicateId { id: node.id().to_owned() }.into());
        }
        let slot = self.model.capacity() + self.added.len();
        self.regroup(node.id(), slot, node.parent.as_ref())?;
        self.added.push(node.id());
        self.names.insert(node.id(), slot);
        let request = self.request(slot);
        (request.size, request.position) = (node.size.map_or(Sizing::Estimate, Sizing::Exactly), node.position);
        (request.pinned, request.details) = (Some(node.pinned), Some(node));
        Ok(())
    }

    fn regroup(&mut self, id: &str, slot: Slot, parent: Option<&String>) -> Result<(), Error> {
        let unknown = |parent: &String| GraphError::UnknownParent { id: id.to_owned(), parent: parent.clone() };
        let parent = parent.map(|parent| self.find(parent).map_err(|_| unknown(parent))).transpose()?;
        let around: Vec<Slot> = self.upwards(parent).collect();
        if let Some(last) = around.iter().position(|&group| group == slot) {
            let ids = [slot].iter().chain(&around[..last]).map(|&each| self.id(each)).collect();
            return Err(GraphError::ParentCycle { ids }.into());
        }
        if around.len() > MAX_NESTING {
            return Err(Error::TooDeep { id: id.to_owned(), limit: MAX_NESTING });
        }
        self.request(slot).parent = Some(parent);
        self.groups.extend(parent);
        Ok(())
    }

    /// Members follow a group when the batch is made. Those that an earlier edit has put somewhere follow it now.
    fn drag(&mut self, slot: Slot, to: Point) {
        let old = self.is_old(slot).then(|| &self.model[slot]);
        let from = self.request(slot).position.replace(to).or(old.map(|vertex| vertex.at));
        let is_group = old.is_some_and(|vertex| vertex.is_group()) || self.groups.contains(&slot);
        let Some(from) = from.filter(|_| is_group) else { return };
        let follows = |request: &&Request<'_>| {
            !request.pinned.unwrap_or_else(|| self.model[request.slot].pinned)
                && self.upwards(self.parent(request.slot)).any(|group| group == slot)
        };
        let placed = self.requests.values().filter(|request| request.position.is_some());
        for member in placed.filter(follows).map(|request| request.slot).collect::<Vec<_>>() {
            let request = self.request(member);
            request.position = request.position.map(|at| at + (to - from));
        }
    }

    /// Checks the depth of all that lies inside the nodes that change their group.
    fn check_nesting(&self) -> Result<(), Error> {
        let regrouped = self.requests.values().filter(|request| request.parent.flatten().is_some());
        let inside = |slot: Slot| if self.is_old(slot) { self.model.subtree(slot) } else { vec![slot] };
        let all = regrouped.flat_map(|request| inside(request.slot)).filter(|slot| !self.removed.contains(slot));
        let too_deep = all.filter(|&slot| self.upwards(self.parent(slot)).nth(MAX_NESTING).is_some());
        too_deep.map(|slot| self.id(slot)).min().map_or(Ok(()), |id| Err(Error::TooDeep { id, limit: MAX_NESTING }))
    }

    fn into_batch(mut self) -> Result<Batch<'a>, Error> {
        self.check_nesting()?;
        let model = self.model;
        let mut removed: Vec<Slot> = self.removed.iter().copied().filter(|&slot| self.is_old(slot)).collect();
        removed.sort_unstable();
        for &member in removed.iter().flat_map(|&slot| &model[slot].members) {
            self.request(member).parent.get_or_insert(model[member].parent);
        }
        // A node that was added and removed again leaves no gap among the provisional slots.
        let (mut added, mut numbers) = (Vec::new(), Vec::new());
        for (slot, &id) in (model.capacity()..).zip(&self.added) {
            numbers.push(model.capacity() + added.len());
            added.extend((!self.removed.contains(&slot)).then_some(id));
        }
        let renumber = |slot: Slot| slot.checked_sub(model.capacity()).map_or(slot, |new| numbers[new]);
        let requests = self.requests.values().filter(|request| !self.removed.contains(&request.slot));
        let requests = requests.map(|&request| Request {
            slot: renumber(request.slot),
            parent: request.parent.map(|parent| self.upwards(parent).next().map(renumber)),
            ..request
        });
        let requests = requests.collect();
        self.cut.extend(removed.iter().flat_map(|&slot| model.edges_at(slot)));
        self.cut.sort_unstable();
        self.cut.dedup();
        let joined = self.joined.into_iter().flatten();
        let mut joined: Vec<Edge> =
            joined.filter(|edge| !edge.ends.iter().any(|end| self.removed.contains(end))).collect();
        joined.iter_mut().for_each(|edge| edge.ends = edge.ends.map(renumber));
        let revised = self.revised.into_iter().filter(|(edge, _)| self.cut.binary_search(edge).is_err()).collect();
        Ok(Batch { removed, added, requests, cut: self.cut, revised, joined })
    }
}
