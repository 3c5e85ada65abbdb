import type { AnyFlowNode, FlowEdge } from "./document.js";

type Handle = { type: string; id?: string | null };

/** React Flow 11 joins an edge to a node's only source or target handle, whatever id the edge names. */
export function onOnlyHandles(edges: FlowEdge[], nodes: readonly AnyFlowNode[]): FlowEdge[] {
  const listed = new Map(nodes.map((node) => [node.id, (node.handles ?? []) as Handle[]]));
  const bind = (edge: FlowEdge, end: "source" | "target"): FlowEdge => {
    const [handles = [], name] = [listed.get(edge[end]), edge[`${end}Handle`]];
    if (!name || handles.some(({ id }) => id === name)) return edge;
    const [only, ...others] = handles.filter(({ type }) => type === end);
    return only && others.length === 0 ? { ...edge, [`${end}Handle`]: only.id } : edge;
  };
  return edges.map((edge) => bind(bind(edge, "source"), "target"));
}
