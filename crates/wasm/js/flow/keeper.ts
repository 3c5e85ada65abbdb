import type { Options, Report } from "../types.js";
import {
  type AnyFlowNode,
  type Flow,
  type FlowEdge,
  type FlowSettings,
  geometry,
  isHeap,
  parentOf,
  redraw,
  routeOf,
  wiring,
  withRoute,
} from "./document.js";
import { Glide } from "./glide.js";

export interface RelayoutHookOptions extends FlowSettings {
  /** How long old nodes take to glide, in milliseconds. The default is 300, or 0 if the user asks for less motion. */
  duration?: number;
  /** Whether to fit the view to a first drawing in which every node had to be placed. Default true. */
  fitView?: boolean;
}

export type EditorNode = AnyFlowNode & { hidden?: boolean; dragging?: boolean; resizing?: boolean };

/** What the versions of React Flow have in common. */
export interface Editor {
  /** The node with the size and the handles that it has on the page, once those are known. */
  measure(node: EditorNode): EditorNode | undefined;
  setNodes(update: (nodes: EditorNode[]) => EditorNode[]): void;
  setEdges(update: (edges: FlowEdge[]) => FlowEdge[]): void;
  fitView(): unknown;
}

const DURATION = 300;

const isAtOrigin = ({ position }: AnyFlowNode) => !position || (position.x === 0 && position.y === 0);

const describe = ({ nodes, edges }: Flow, options: FlowSettings) =>
  JSON.stringify([nodes.map(geometry), edges.map(wiring), options]);

/** Keeps one editor drawn: it remembers the last drawing, and redraws when the nodes or the edges differ from it. */
export class Keeper {
  #drawn?: Flow;
  #seen?: string;
  #runs = 0;
  #owesFit = false;
  /** Options for the next run alone. */
  #wish?: Options;
  #glide = new Glide();

  wish(options: Options): void {
    this.#wish = options;
  }

  stop(): void {
    this.#runs++;
    this.#glide.stop();
  }

  /** Takes the editor's latest state. It gives a report if that needed a run. */
  async update(editor: Editor, flow: Flow<EditorNode>, options: RelayoutHookOptions): Promise<Report | undefined> {
    const { duration, fitView = true, ...settings } = options;
    const run = ++this.#runs;
    this.#glide.observe(flow.nodes);
    if (this.#owesFit && this.#glide.isOver) editor.fitView();
    this.#owesFit &&= !this.#glide.isOver;

    const measured = flow.nodes.flatMap((node) => editor.measure(node) ?? (node.hidden ? node : []));
    if (measured.length < flow.nodes.length || measured.some((node) => node.dragging || node.resizing))
      return undefined;
    const nodes = measured.map((node) => this.#glide.arrived(node));
    const state = describe({ nodes, edges: flow.edges }, settings);
    if (state === this.#seen && !this.#wish) return undefined;

    const isNew = this.#newcomers(nodes);
    const [result] = await Promise.allSettled([
      redraw({ nodes, edges: flow.edges }, this.#drawn, isNew, { ...settings, ...this.#wish }),
    ]);
    if (run !== this.#runs) return undefined;
    [this.#seen, this.#wish] = [state, undefined];
    if (result.status === "rejected") throw result.reason;
    const redrawn = result.value;
    this.#owesFit ||= fitView && nodes.length > 0 && nodes.every(isNew);
    [this.#drawn, this.#seen] = [redrawn, describe(redrawn, settings)];

    for (const [i, node] of measured.entries()) this.#glide.send(node, redrawn.nodes[i] ?? node, !isNew(node));
    reroute(editor, flow.edges, redrawn.edges);
    const isCalm = globalThis.matchMedia?.("(prefers-reduced-motion)").matches;
    this.#glide.play(duration ?? (isCalm ? 0 : DURATION), (move) => editor.setNodes((nodes) => nodes.map(move)));
    return redrawn.report;
  }

  /** React Flow needs a position for every node, so a new node at (0, 0) counts as having none. */
  #newcomers(nodes: readonly EditorNode[]): (node: EditorNode) => boolean {
    const old = new Set(this.#drawn?.nodes.map((node) => node.id));
    if (nodes.some((node) => old.has(node.id))) return (node) => !old.has(node.id) && isAtOrigin(node);
    if (isHeap(nodes)) return () => true;
    // A saved drawing often has a node at the origin, but not two.
    const crowds = new Map<unknown, number>();
    for (const node of nodes.filter(isAtOrigin)) crowds.set(parentOf(node), (crowds.get(parentOf(node)) ?? 0) + 1);
    return (node) => isAtOrigin(node) && (crowds.get(parentOf(node)) ?? 0) > 1;
  }
}

function reroute(editor: Editor, before: readonly FlowEdge[], after: readonly FlowEdge[]): void {
  const routes = new Map(after.filter((edge, i) => edge !== before[i]).map((edge) => [edge.id, routeOf(edge)]));
  const routed = (edge: FlowEdge) => (routes.has(edge.id) ? withRoute(edge, routes.get(edge.id)) : edge);
  if (routes.size > 0) editor.setEdges((edges) => edges.map(routed));
}
