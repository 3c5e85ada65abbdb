// One run over a flow: what is shown of it goes to the engine, and the result is kept within the nodes' extents.

import type { Options, Report } from "../types.js";
import { asShown, confine, fits, limitsOf, parentOf } from "./boxes.js";
import {
  type AnyFlowNode,
  draw,
  type Flow,
  type FlowEdge,
  type FlowSettings,
  type Redrawn,
  routeOf,
  updated,
  withRoute,
} from "./document.js";

/** What takes room. A hidden parent does if a child is shown, since that child's position is relative to it. */
function shownPart({ nodes, edges }: Flow, isShown: (node: AnyFlowNode) => boolean): Flow {
  const byId = new Map<unknown, AnyFlowNode>(nodes.map((node) => [node.id, node]));
  const [kept, hidden] = [new Set(nodes.filter(isShown)), new Set<string>()];
  for (const node of nodes) if (!kept.has(node)) hidden.add(node.id);
  for (const node of kept) kept.add(byId.get(parentOf(node)) ?? node);
  return {
    nodes: nodes.filter((node) => kept.has(node)).map((node) => asShown(node)),
    edges: edges.filter((edge) => !edge.hidden && !hidden.has(edge.source) && !hidden.has(edge.target)),
  };
}

const pinned = (node: AnyFlowNode) => ({ ...node, pinned: true });
const unplaced = (node: AnyFlowNode) => ({ ...node, position: undefined });

/** A parent that has outgrown its own extent is drawn again with its descendants, within that extent. */
async function regrown(
  flow: Flow,
  first: Flow & { report: Report },
  previous: Flow | null | undefined,
  settings: FlowSettings,
): Promise<readonly AnyFlowNode[]> {
  let drawn = first.nodes;
  const parents = new Set(drawn.map(parentOf));
  for (const [id, bounds] of confine(drawn, settings).strays) {
    const parent = drawn.find((node) => node.id === id);
    if (!parent || !bounds || !parents.has(id) || fits(parent, bounds)) continue;
    const family = new Set<unknown>([id]);
    for (const member of family) for (const node of drawn) if (parentOf(node) === member) family.add(node.id);
    const trial = flow.nodes.map((node, i) => (family.has(node.id) ? node : pinned(drawn[i] ?? node)));
    const within = { ...settings, bounds, new: settings.new?.filter((each) => family.has(String(each))) };
    const { nodes, report } = await draw({ ...flow, nodes: trial }, previous, within);
    // A parent that is too large is better than children that overlap.
    if (report.messages.some((message) => !first.report.messages.includes(message))) continue;
    drawn = drawn.map((node, i) => (family.has(node.id) ? (nodes[i] ?? node) : node));
  }
  return drawn;
}

/** The engine knows one rectangle for all. So nodes that end up outside their own are placed again, within that. */
async function drawConfined(
  flow: Flow,
  previous: Flow | null | undefined,
  settings: FlowSettings,
): Promise<Flow & { report: Report }> {
  const first = await draw(flow, previous, settings);
  if (confine(first.nodes, settings).strays.size === 0) return first;
  let { nodes, strays } = confine(await regrown(flow, first, previous, settings), settings);
  const parents = new Set(nodes.map(parentOf));
  const settled: FlowSettings = { ...settings, new: [], pin: [], scope: "new", prefer: "graph" };
  for (const [key, bounds] of new Map([...strays.values()].map((bounds) => [String(bounds), bounds]))) {
    const isFree = ({ id }: AnyFlowNode) => String(strays.get(id)) === key && !parents.has(id);
    const trial = nodes.map((node) => (isFree(node) ? unplaced(node) : pinned(node)));
    const drawn = await draw({ ...flow, nodes: trial }, undefined, { ...settled, bounds, edges: "straight" });
    nodes = nodes.map((node, i) => (isFree(node) ? { ...node, position: drawn.nodes[i]?.position } : node));
  }
  // Nothing moves in this run. It gives the routes and the report.
  return draw({ ...flow, nodes: confine(nodes, settings).nodes.map(pinned) }, previous, settled);
}

/** Redraws a flow. The nodes for which `isNew` holds are placed, and one that was dragged stays where it is now. */
export async function redraw<N extends AnyFlowNode, E extends FlowEdge>(
  flow: Flow<N, E>,
  previous: Flow | null | undefined,
  isNew: (node: AnyFlowNode) => boolean,
  settings: FlowSettings,
): Promise<Redrawn<N, E>> {
  const [nodes, edges] = [[...flow.nodes], [...flow.edges]];
  const isFree = (node: AnyFlowNode) => isNew(node) && node.pinned !== true && !settings.pin?.includes(node.id);
  const shown = shownPart({ nodes, edges }, (node) => !node.hidden || isFree(node));
  const before = previous && shownPart(previous, (node) => !node.hidden);

  const gone = new Set(nodes.map(({ id }) => id));
  for (const { id } of shown.nodes) gone.delete(id);
  const present = (ids: Options["pin"]) => ids?.filter((id) => !gone.has(String(id)));
  const limits = limitsOf(shown.nodes, settings);
  const placed = shown.nodes.map((node) => (isFree(node) ? unplaced(node) : node));
  const drawn = await drawConfined(
    { ...shown, nodes: confine(placed, settings).nodes },
    before && { ...before, nodes: confine(before.nodes, settings).nodes },
    {
      ...settings,
      ...{ bounds: settings.bounds ?? limits.bounds, grid: settings.grid ?? limits.grid },
      ...{ pin: present(settings.pin), new: present(settings.new) },
    },
  );

  const parents = new Set(shown.nodes.map(parentOf));
  const results = new Map(shown.nodes.map((sent, i) => [sent.id, { sent, drawn: drawn.nodes[i] ?? sent }]));
  const routes = new Map(shown.edges.map((edge, i) => [edge, routeOf(drawn.edges[i] ?? {})]));
  const routed = (edge: E) => {
    const route = routes.get(edge);
    return routes.has(edge) ? withRoute(edge, route?.bends.length ? route : undefined) : edge;
  };
  const moved = (node: N) => {
    const { sent = node, drawn = node } = results.get(node.id) ?? {};
    return updated(node, sent, drawn, parents.has(node.id));
  };
  return { nodes: nodes.map(moved), edges: edges.map(routed), report: drawn.report };
}
