import type { AnyFlowNode, FlowEdge } from "./document.js";
import type { Page } from "./page.js";

type Handle = { type: string; id?: string | null };

interface Rules {
  /** That version joins an edge to the only handle that it could take, whatever id the edge names. */
  isVersion11?: boolean;
  /** In the loose mode an edge may end at a source. */
  connectionMode?: string;
}

/** The edges as React Flow joins them to handles. One for which it finds none is not drawn, and so counts as hidden. */
export function onHandles(edges: FlowEdge[], nodes: readonly AnyFlowNode[], page: Page, rules: Rules): FlowEdge[] {
  const listed = new Map(nodes.map((node) => [node.id, node.handles as Handle[] | undefined]));
  const bind = (edge: FlowEdge, end: "source" | "target"): FlowEdge => {
    const [all, name] = [listed.get(edge[end]), edge[`${end}Handle`]];
    if (!all) return edge;
    const mayTake = ({ type }: Handle) => type === end || (end === "target" && rules.connectionMode === "loose");
    const fits = (handle: Handle) => mayTake(handle) && (!name || handle.id === name);
    if (all.some(fits)) return edge;
    const [only, ...others] = all.filter(mayTake);
    if (rules.isVersion11 && only && others.length === 0) return { ...edge, [`${end}Handle`]: only.id };
    // A handle that was just added is measured a frame later, and a new node must not be placed without its edge.
    return page.handles(edge[end]).some(fits) ? edge : { ...edge, hidden: true };
  };
  return edges.map((edge) => bind(bind(edge, "source"), "target"));
}
