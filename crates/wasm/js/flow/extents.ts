// The engine knows one rectangle for all nodes. Here further runs keep each node within its own `extent`.

import type { Report } from "../types.js";
import { type Bounds, closed, confine, meet } from "./boxes.js";
import { type AnyFlowNode, draw, type Flow, type FlowSettings } from "./document.js";
import { byIds, lineage, parentOf, part, pinned, placedPart, renewed, unplaced } from "./family.js";

type Drawn = Flow & { report: Report };

/** Whether nodes clash that did not in the first run. */
function isWorse(next: Drawn, first: Drawn): boolean {
  const clashing = ({ report }: Drawn) =>
    report.warnings.flatMap(({ kind, nodes }) => (kind === "overlap" || kind === "group" ? nodes : []));
  const known = new Set(clashing(first));
  return clashing(next).some((id) => !known.has(id));
}

/** The nodes by the bounds that they share. */
function byBounds(ids: Iterable<string>, limits: Map<string, Bounds | undefined>): [Bounds, Set<unknown>][] {
  const sets = new Map<string, [Bounds, Set<unknown>]>();
  for (const id of ids) {
    const bounds = limits.get(id);
    if (bounds) sets.set(String(bounds), [bounds, (sets.get(String(bounds))?.[1] ?? new Set()).add(id)]);
  }
  return [...sets.values()];
}

/** The flow with the nodes `heads` and their descendants drawn within `bounds` and pinned, and all else as it was. */
async function pinnedWithin(
  flow: Flow,
  [bounds, heads]: [Bounds, Set<unknown>],
  previous: Flow,
  settings: FlowSettings,
): Promise<Drawn> {
  const byId = byIds(flow.nodes);
  const [family, ancestors] = [new Set(heads), lineage(heads, byId)];
  for (const member of family) for (const node of flow.nodes) if (parentOf(node) === member) family.add(node.id);
  const { corners } = confine(flow.nodes, settings);
  const { nodes, edges } = part(flow, ({ id }) => family.has(id) || corners.get(id));
  const trial = nodes.map((node) => (family.has(node.id) || ancestors.has(node.id) ? node : pinned(node)));
  const within = { bounds: closed(bounds, nodes), pin: settings.pin?.filter((id) => family.has(String(id))) };
  const anew = settings.new?.filter((id) => family.has(String(id)));
  const drawn = await draw({ nodes: trial, edges }, previous, { ...settings, ...within, new: anew });

  const free = drawn.nodes.map((node) => ({ ...node, extent: undefined }));
  const grown = confine(free, { nodeOrigin: settings.nodeOrigin }).corners;
  for (const node of drawn.nodes.filter(({ id }) => family.has(id))) {
    // The parents of the heads keep the corners that they had.
    const [{ x = 0, y = 0 } = {}, parent] = [node.position, heads.has(node.id) && parentOf(node)];
    const [from, to] = [grown, corners].map((each) => each.get(parent));
    const position = from && to ? { x: x + from.x - to.x, y: y + from.y - to.y } : { x, y };
    // A group has yet to grow around this place, and must not take the child for one that lies beside it.
    const isMember = drawn.nodes.some((other) => other.id === parent && meet(node, other, grown));
    byId.set(node.id, pinned({ ...node, position, expandParent: isMember || node.expandParent }));
  }
  return { nodes: [...byId.values()], edges: flow.edges, report: drawn.report };
}

/**
 * Starts again where groups have grown around strays, or out of their own extents. The nodes that are held back go
 * first this time, so that the groups around them grow only as far as they must.
 */
async function straysFirst(
  flow: Flow,
  [first, strays]: [Drawn, Set<string>],
  previous: Flow,
  settings: FlowSettings,
): Promise<Drawn> {
  const { limits } = confine(flow.nodes, settings);
  const parents = new Set(flow.nodes.map(parentOf));
  const nested = flow.nodes.filter((node) => limits.has(node.id) && (parentOf(node) || parents.has(node.id)));
  // A new node that kept within its extent may not do so once its parent's corner is elsewhere.
  const isDue = ({ id, position }: AnyFlowNode) => strays.has(id) || !position;
  if (!nested.some(({ id }) => strays.has(id))) return first;
  let start = flow;
  for (const heads of byBounds(
    nested.filter(isDue).map(({ id }) => id),
    limits,
  )) {
    const next = await pinnedWithin(start, heads, previous, settings);
    // A parent that is too large is better than children that overlap.
    if (!isWorse(next, first)) start = next;
  }
  if (start === flow) return first;
  const held = new Set(start.nodes.filter((node) => node.pinned).map(({ id }) => id));
  const second = await draw(start, previous, { ...settings, new: settings.new?.filter((id) => !held.has(String(id))) });
  return isWorse(second, first) ? first : second;
}

function settled(settings: FlowSettings): FlowSettings {
  return { ...settings, new: [], pin: [], scope: "new", prefer: "graph" };
}

/** A run in which nothing moves. It gives the routes and the report. */
export function drawStill(flow: Flow, previous: Flow | null | undefined, settings: FlowSettings): Promise<Drawn> {
  return draw({ ...flow, nodes: flow.nodes.map(pinned) }, previous, settled(settings));
}

/** One run of the engine, and further ones if that leaves a node outside its extent. */
export async function drawConfined(
  flow: Flow,
  previous: Flow | null | undefined,
  settings: FlowSettings,
): Promise<Drawn> {
  const first = await draw(flow, previous, settings);
  const held = confine(first.nodes, settings).strays;
  if (held.size === 0) return first;
  const [parents, isRenewed] = [new Set(flow.nodes.map(parentOf)), renewed(settings)];
  const isAnew = (node: AnyFlowNode) => isRenewed(node) && !parents.has(node.id);
  const start = { ...flow, nodes: flow.nodes.map((node) => (isAnew(node) ? unplaced(node) : node)) };
  const second = await straysFirst(start, [first, held], previous ?? placedPart(start), settings);
  let { nodes, strays, limits, corners: shown } = confine(second.nodes, settings);
  // A node that `nodeExtent` moves onto a free spot may stay there. So one without an area only lines up the nodes.
  const isLinedUp = (node: AnyFlowNode) =>
    !Array.isArray(node.extent) &&
    !nodes.some((other) => other !== node && !parents.has(other.id) && meet(node, other, shown));
  const due = nodes.filter((node) => strays.has(node.id) && !parents.has(node.id) && !isLinedUp(node));
  for (const [bounds, ids] of byBounds(
    due.map(({ id }) => id),
    limits,
  )) {
    const trial = nodes.map((node) => (ids.has(node.id) ? unplaced(node) : pinned(node)));
    const within: FlowSettings = { ...settled(settings), bounds: closed(bounds, nodes), edges: "straight" };
    const drawn = await draw({ ...flow, nodes: trial }, undefined, within);
    nodes = nodes.map((node, i) => (ids.has(node.id) ? { ...node, position: drawn.nodes[i]?.position } : node));
  }
  return drawStill({ ...flow, nodes: confine(nodes, settings).nodes }, previous, settings);
}
