// A new parent may come with its children arranged already, as a sub-flow from a template does.

import type { AnyFlowNode, Flow, FlowEdge, FlowSettings } from "./document.js";
import { drawConfined } from "./extents.js";
import { byIds, lineage, parentOf, placedPart, renewed, unplaced } from "./family.js";

/** Gives each such parent the position that it gets as one node, so that its children keep theirs within it. */
export async function placeSubFlows(
  flow: Flow,
  previous: Flow | null | undefined,
  settings: FlowSettings,
): Promise<Parameters<typeof drawConfined>> {
  const [byId, isRenewed] = [byIds(flow.nodes), renewed(settings)];
  const isPlaced = (node?: AnyFlowNode) => !node || (node.position && !isRenewed(node));
  const heads = new Set(flow.nodes.filter(isPlaced).map(parentOf));
  for (const id of heads) if (isPlaced(byId.get(id))) heads.delete(id);
  // A new group around old nodes goes where those are.
  const old = heads.size > 0 && previous ? previous.nodes.map(({ id }) => id) : [];
  for (const id of lineage(old, byId)) heads.delete(id);
  if (heads.size === 0) return [flow, previous, settings];

  const outermost = (id: string) =>
    String([...lineage([id], byId)].reduce((at, each) => (heads.has(each) ? each : at)));
  const stands = (id: unknown) => outermost(String(id)) === String(id);
  const lifted = (edge: FlowEdge): FlowEdge[] => {
    const [source, target] = [outermost(edge.source), outermost(edge.target)];
    if (source === edge.source && target === edge.target) return [edge];
    return source === target ? [] : [{ id: edge.id, source, target }];
  };
  const nodes = flow.nodes.filter(({ id }) => stands(id)).map((node) => (heads.has(node.id) ? unplaced(node) : node));
  const folded = await drawConfined({ nodes, edges: flow.edges.flatMap(lifted) }, previous, {
    ...settings,
    ...{ pin: settings.pin?.filter(stands), new: settings.new?.filter(stands) },
  });
  const places = new Map(folded.nodes.filter(({ id }) => heads.has(id)).map(({ id, position }) => [id, position]));
  const moved = (node: AnyFlowNode) => (places.has(node.id) ? { ...node, position: places.get(node.id) } : node);
  return [
    { ...flow, nodes: flow.nodes.map(moved) },
    // The sub-flows must still count as new, or nothing would make way for them.
    previous ?? placedPart({ ...flow, nodes }),
    { ...settings, new: settings.new?.filter((id) => !places.has(String(id))) },
  ];
}
