import type cytoscape from "cytoscape";
import { relayoutWithReport } from "./layout.js";
import type { Graph, GraphNode, Options, Point, Report } from "./types.js";

/** The options of `cy.layout({ name: "relayout" })`: relayout's own, and these of Cytoscape.js. */
export interface RelayoutOptions extends Options {
  name: "relayout";
  /** Whether edges are arrows, whose flow is kept. Default true. */
  directed?: boolean;
  /** Default false, since a view that jumps is as hard to follow as a drawing that does. */
  fit?: boolean;
  padding?: number;
  animate?: boolean;
  animationDuration?: number;
  animationEasing?: string;
  nodeDimensionsIncludeLabels?: boolean;
  ready?: () => void;
  stop?: () => void;
}

/** The layout object, which Cytoscape.js completes with its events. */
export interface RelayoutLayout extends cytoscape.Layouts {
  /** What the last run did. */
  report?: Report;
}

interface Instance extends RelayoutLayout {
  emit(event: string, parameters?: unknown[]): void;
  options: RelayoutOptions & { cy: cytoscape.Core; eles: cytoscape.CollectionReturnValue };
}

/** A record, so that the compiler finds an option that is missing here. */
const OWN: Record<keyof Options, true> = {
  stability: true,
  scope: true,
  pin: true,
  new: true,
  prefer: true,
  edgeLength: true,
  gap: true,
  nodeSize: true,
  bounds: true,
  flow: true,
  rows: true,
  closeGaps: true,
  grid: true,
  effort: true,
  seed: true,
  bestOf: true,
  deadline: true,
  preset: true,
  weights: true,
  cooling: true,
  stages: true,
  movesPerNode: true,
};

/** The drawing that the last run left in each instance. It tells the next run what has changed. */
const drawings = new WeakMap<cytoscape.Core, Graph>();

function read({ cy, eles, directed = true, nodeDimensionsIncludeLabels = false }: Instance["options"]): Graph {
  const ids = new Set(eles.nodes().map((node) => node.id()));
  const known = new Set(drawings.get(cy)?.nodes.map((node) => node.id));
  const nodes = eles.nodes().map((node): GraphNode => {
    const [id, parent, { x, y }] = [node.id(), node.parent()[0]?.id(), node.position()];
    const member = { id, parent: parent !== undefined && ids.has(parent) ? parent : undefined };
    if (node.children().some((child) => ids.has((child as cytoscape.NodeSingular).id()))) return member;
    const { w, h } = node.layoutDimensions({ nodeDimensionsIncludeLabels }) as unknown as { w: number; h: number };
    // Cytoscape.js puts a node that was given no position at the origin.
    const isPlaced = x !== 0 || y !== 0 || known.has(id) || node.locked();
    return { ...member, width: w, height: h, pinned: node.locked(), ...(isPlaced && { x, y }) };
  });
  const edges = eles.edges().map((edge) => ({ source: edge.source().id(), target: edge.target().id() }));
  return { directed, nodes, edges: edges.filter(({ source, target }) => ids.has(source) && ids.has(target)) };
}

async function run(layout: Instance): Promise<void> {
  const { cy, eles } = layout.options;
  const own = Object.fromEntries(Object.entries(layout.options).filter(([name]) => name in OWN));
  const options = { prefer: "graph", ...own, previous: drawings.get(cy) } as const;
  const { drawing, report } = await relayoutWithReport(read(layout.options), options);
  if (cy.destroyed()) return;
  drawings.set(cy, drawing);
  layout.report = report;
  const places = new Map(drawing.nodes.map(({ id, x, y }): [unknown, Point] => [id, { x, y }]));
  const place = (node: cytoscape.NodeSingular) => places.get(node.id()) ?? node.position();
  // The declared types of this method do not match what it takes.
  eles.nodes().layoutPositions(layout as never, { fit: false, ...layout.options } as never, place as never);
}

/** Cytoscape.js calls this without `new`, so it cannot be a class. */
function Relayout(this: Instance, options: Instance["options"]): void {
  this.options = options;
}

Relayout.prototype.run = function (this: Instance): Instance {
  run(this).catch((error: unknown) => {
    this.emit("layouterror", [error]);
    this.emit("layoutstop");
    console.error(error);
  });
  return this;
};

/** Registers the layout: `cytoscape.use(relayout)`. */
export default function register(library: typeof cytoscape): void {
  library("layout", "relayout", Relayout);
}
