import type cytoscape from "cytoscape";

/** Whether the node is in the collection. The host's `has` goes by ids, and so takes a new node for one that it replaced. */
export function isAmong(node: cytoscape.NodeSingular, eles: cytoscape.NodeCollection | cytoscape.Collection): boolean {
  return eles.$id(node.id())[0] === node[0];
}
