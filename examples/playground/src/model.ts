import type { EdgeWiring, GraphEdge, GraphNode, Id, NodeWiring, Point, Size } from "relayout";

export interface Drawing {
  directed?: boolean;
  nodes: (GraphNode & NodeWiring & Point)[];
  edges: (GraphEdge & EdgeWiring)[];
}

export type Selection = { id: string } | { source: string; target: string } | undefined;

export const BOX: Size = { width: 84, height: 34 };

export function findNode(drawing: Drawing, id: Id): Drawing["nodes"][number] | undefined {
  return drawing.nodes.find((node) => node.id === id);
}

export function groupsOf(drawing: Drawing): Set<unknown> {
  return new Set(drawing.nodes.map((node) => node.parent));
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The median length of the edges, or 100. */
export function unitOf(drawing: Drawing): number {
  const nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
  const lengths = drawing.edges.map((edge) =>
    distance(nodes.get(edge.source) as Point, nodes.get(edge.target) as Point),
  );
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] || 100;
}
