// Who is whose parent in a flow, and which nodes a run may place.

import type { AnyFlowNode, Flow, FlowSettings } from "./document.js";

export const pinned = (node: AnyFlowNode): AnyFlowNode => ({ ...node, pinned: true });
export const unplaced = (node: AnyFlowNode): AnyFlowNode => ({ ...node, position: undefined });

export function parentOf(node: AnyFlowNode | undefined): unknown {
  return node?.parentId ?? node?.parentNode;
}

export function byIds<N extends AnyFlowNode>(nodes: readonly N[]): Map<unknown, N> {
  return new Map(nodes.map((node) => [node.id, node]));
}

/** These ids, and then those of their ancestors from the nearest on. */
export function lineage(ids: Iterable<unknown>, byId: Map<unknown, AnyFlowNode>): Set<unknown> {
  const line = new Set(ids);
  for (const id of line) line.add(parentOf(byId.get(id)));
  return line;
}

/** Some of the nodes, with the edges between them. */
export function part({ nodes, edges }: Flow, isKept: (node: AnyFlowNode) => unknown): Flow {
  const kept = nodes.filter(isKept);
  const ids = new Set(kept.map(({ id }) => id));
  return { nodes: kept, edges: edges.filter(({ source, target }) => ids.has(source) && ids.has(target)) };
}

/** The nodes that have a place in the whole flow. They stand in for a previous flow where none is given. */
export function placedPart(flow: Flow): Flow {
  const byId = byIds(flow.nodes);
  return part(flow, ({ id }) => [...lineage([id], byId)].every((each) => !byId.has(each) || byId.get(each)?.position));
}

/** Tells the nodes for which `isNew` holds and that no pin keeps where they are. */
export function unpinned(isNew: (node: AnyFlowNode) => boolean, { pin }: FlowSettings): (node: AnyFlowNode) => boolean {
  const pins = new Set(pin?.map(String));
  return (node) => isNew(node) && node.pinned !== true && !pins.has(node.id);
}

/** Tells the nodes that the option `new` has placed anew. */
export function renewed(settings: FlowSettings): (node: AnyFlowNode) => boolean {
  const named = new Set(settings.new?.map(String));
  return unpinned(({ id }) => named.has(id), settings);
}
