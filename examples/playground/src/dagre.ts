import { graphlib, layout } from "@dagrejs/dagre";
import type { Options, Point } from "relayout";
import { type Drawing, groupsOf } from "./model";

/** Gaps like those that relayout leaves between the samples' boxes. */
const GAPS = { nodesep: 22, ranksep: 42, edgesep: 12 };

/** The way in which most arrows of a drawing run. */
function rankdirOf(drawing: Drawing, flow: Options["flow"]): "TB" | "LR" {
  if (flow) return flow === "right" ? "LR" : "TB";
  const nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
  const lead = (axis: "x" | "y") =>
    drawing.edges.reduce(
      (sum, { source, target }) => sum + Math.sign((nodes.get(target)?.[axis] ?? 0) - (nodes.get(source)?.[axis] ?? 0)),
      0,
    );
  return lead("x") > lead("y") ? "LR" : "TB";
}

/**
 * dagre's drawing of `graph`. It starts from nothing each time, as dagre does, but in a stable order, and is then shifted
 * to lie on its own `previous` drawing, so that it is not charged for a shift of the whole. It is given no groups.
 */
export function layer(graph: Drawing, previous: Drawing, flow: Options["flow"]): Drawing {
  const groups = groupsOf(graph);
  const turns = new Map(previous.nodes.map((node, turn) => [node.id, turn]));
  const leaves = graph.nodes.filter((node) => !groups.has(node.id));
  leaves.sort((a, b) => (turns.get(a.id) ?? turns.size) - (turns.get(b.id) ?? turns.size));
  const edges = graph.edges.filter(({ source, target }) => !groups.has(source) && !groups.has(target));

  const model = new graphlib.Graph({ multigraph: true }).setGraph({ rankdir: rankdirOf(graph, flow), ...GAPS });
  for (const { id, width = 0, height = 0 } of leaves) model.setNode(`:${id}`, { width, height });
  for (const [i, { source, target, label }] of edges.entries()) {
    model.setEdge(`:${source}`, `:${target}`, { width: label?.width ?? 0, height: label?.height ?? 0 }, String(i));
  }
  layout(model);

  const kept = previous.nodes.filter((node) => model.hasNode(`:${node.id}`));
  const median = (axis: "x" | "y") =>
    kept.map((node) => node[axis] - model.node(`:${node.id}`)[axis]).sort((a, b) => a - b)[kept.length >> 1] ?? 0;
  const [dx, dy] = [median("x"), median("y")];
  const shifted = ({ x, y }: Point) => ({ x: x + dx, y: y + dy });
  return {
    directed: graph.directed,
    nodes: leaves.map((node) => ({ ...node, parent: undefined, ...shifted(model.node(`:${node.id}`)) })),
    edges: edges.map(({ source, target, label }, i) => {
      const drawn = model.edge(`:${source}`, `:${target}`, String(i));
      const bends = (drawn.points as Point[]).map(shifted).map(({ x, y }) => [x, y]);
      return { source, target, bends, label: label && { ...label, ...shifted(drawn) } };
    }),
  };
}
