// One run over a flow: what is shown of it goes to the engine, and the result is kept within the nodes' extents.

import type { Options } from "../types.js";
import { confine, limitsOf } from "./boxes.js";
import {
  type AnyFlowNode,
  type Flow,
  type FlowEdge,
  type FlowSettings,
  type Redrawn,
  routeOf,
  updated,
  withRoute,
} from "./document.js";
import { drawConfined, drawStill } from "./extents.js";
import { byIds, parentOf, unpinned, unplaced } from "./family.js";
import { heldInParents, withSizedParents } from "./parents.js";
import { asShown } from "./sizes.js";
import { placeSubFlows } from "./subflows.js";

/** What takes room. A hidden parent does if a child is shown, since that child's position is relative to it. */
function shownPart({ nodes, edges }: Flow, isShown: (node: AnyFlowNode) => boolean): Flow {
  const byId = byIds(nodes);
  const [kept, hidden] = [new Set(nodes.filter(isShown)), new Set<string>()];
  for (const node of nodes) if (!kept.has(node)) hidden.add(node.id);
  for (const node of kept) kept.add(byId.get(parentOf(node)) ?? node);
  return {
    nodes: nodes.filter((node) => kept.has(node)).map((node) => asShown(node)),
    edges: edges.filter((edge) => !edge.hidden && !hidden.has(edge.source) && !hidden.has(edge.target)),
  };
}

/** What the caller knows of a flow beyond its nodes and edges. */
export interface Facts {
  /** Tells the nodes to be placed. */
  isNew(node: AnyFlowNode): boolean;
  /** Whether `extent: "parent"` bears on where a child is shown. Up to version 11 it only limits drags. */
  holdsChildren: boolean;
}

/** Redraws a flow. New nodes are placed, and one that was dragged stays where it is now. */
export async function redraw<N extends AnyFlowNode, E extends FlowEdge>(
  flow: Flow<N, E>,
  previous: Flow | null | undefined,
  { isNew, holdsChildren }: Facts,
  settings: FlowSettings,
): Promise<Redrawn<N, E>> {
  const [isFree, { nodeOrigin }, edges] = [unpinned(isNew, settings), settings, [...flow.edges]];
  // A child that is shown again returns to its place, and its parent grows around that.
  const wasHidden = new Set(previous?.nodes.filter(({ hidden }) => hidden).map(({ id }) => id));
  const isLoose = (node: AnyFlowNode) => isFree(node) || wasHidden.has(node.id);
  const nodes = holdsChildren
    ? heldInParents(withSizedParents(flow.nodes, nodeOrigin, isFree), nodeOrigin, isLoose)
    : [...flow.nodes];
  const held = (list: readonly AnyFlowNode[]) => (holdsChildren ? heldInParents(list, nodeOrigin) : list);
  const shown = shownPart({ nodes, edges }, (node) => !node.hidden || isFree(node));
  const before = previous && shownPart(previous, (node) => !node.hidden);

  const gone = new Set(nodes.map(({ id }) => id));
  for (const { id } of shown.nodes) gone.delete(id);
  const present = (ids: Options["pin"]) => ids?.filter((id) => !gone.has(String(id)));
  const placed = confine(
    shown.nodes.map((node) => (isFree(node) ? unplaced(node) : node)),
    settings,
  );
  const base = before && { ...before, nodes: confine(held(before.nodes), settings).nodes };
  const limits = limitsOf(placed, settings);
  const run = await placeSubFlows({ ...shown, nodes: placed.nodes }, base, {
    ...settings,
    ...{ bounds: settings.bounds ?? limits.bounds, grid: settings.grid ?? limits.grid },
    ...{ pin: present(settings.pin), new: present(settings.new) },
  });
  let drawn = await drawConfined(...run);
  // The engine lets an old child stick out as it did, but React Flow pulls it in once its parent is large enough.
  const pulled = held(drawn.nodes);
  if (pulled.some((node, i) => node !== drawn.nodes[i])) {
    drawn = await drawStill({ ...shown, nodes: pulled }, run[1], run[2]);
  }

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
