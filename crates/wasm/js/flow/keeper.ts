import type { Options, Report, Size } from "../types.js";
import { parentOf } from "./boxes.js";
import {
  type AnyFlowNode,
  type Flow,
  type FlowEdge,
  type FlowSettings,
  geometry,
  isHeap,
  labelOf,
  type Route,
  routeOf,
  wiring,
} from "./document.js";
import { Glide } from "./glide.js";
import { Labels, Page } from "./page.js";
import { redraw } from "./redraw.js";
import { type Store, settingsOf } from "./store.js";

export interface RelayoutHookOptions extends Options, Pick<FlowSettings, "labelSize"> {
  /** How long old nodes take to glide, in milliseconds. The default is 300, or 0 if the user asks for less motion. */
  duration?: number;
  /** Whether to fit the view to a first drawing in which every node had to be placed. Default true. */
  fitView?: boolean;
}

export type EditorNode = AnyFlowNode & { dragging?: boolean; resizing?: boolean };

/** What the versions of React Flow have in common. */
export interface Editor {
  store: Store;
  /**
   * The node with the size and the handles that it has on the page, or nothing while those are still to come. `look`
   * gives the size of its element, if it has one.
   */
  measure(node: EditorNode, look: () => Size | undefined): EditorNode | undefined;
  setNodes(update: (nodes: EditorNode[]) => EditorNode[]): void;
  /** Gives the edges their routes, by their ids. */
  setRoutes(routes: Routes): void;
  fitView(options?: object): unknown;
}

export type Routes = Map<unknown, Route | undefined>;

const DURATION = 300;

const isAtOrigin = ({ position }: AnyFlowNode) => !position || (position.x === 0 && position.y === 0);

const describe = ({ nodes, edges }: Flow, options: FlowSettings) =>
  JSON.stringify([nodes.map(geometry), edges.map((edge) => [wiring(edge), labelOf(edge, options)]), options]);

/** Keeps one editor drawn: it remembers the last drawing, and redraws when the nodes or the edges differ from it. */
export class Keeper {
  #drawn?: Flow;
  /** The nodes that have been shown in a drawing, though they may be hidden now. */
  #placed = new Set<string>();
  #labels = new Labels();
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
    const { duration, fitView = true, ...own } = options;
    const run = ++this.#runs;
    this.#glide.observe(flow.nodes);
    if (this.#owesFit && this.#glide.isOver) editor.fitView();
    this.#owesFit &&= !this.#glide.isOver;

    const props = editor.store.getState();
    if (!props.domNode || flow.nodes.some((node) => node.dragging || node.resizing)) return undefined;
    const page = new Page(props.domNode);
    const measured = flow.nodes.flatMap((node) => measure(editor, page, node) ?? []);
    if (measured.length < flow.nodes.length) return undefined;
    const nodes = measured.map((node) => this.#glide.arrived(node));
    const edges = flow.edges.map((edge) => ({ ...props.defaultEdgeOptions, ...edge }));
    this.#labels.read(page, edges);
    const labelSize = (edge: FlowEdge) => own.labelSize?.(edge) ?? this.#labels.sizeOf(edge);
    const settings = { ...own, ...settingsOf(props), labelSize };
    const state = describe({ nodes, edges }, settings);
    if (state === this.#seen && !this.#wish) return undefined;

    const shown = nodes.filter((node) => !node.hidden);
    const isNewcomer = this.#newcomers(shown);
    const isNew = (node: EditorNode) => !node.hidden && isNewcomer(node);
    const [result] = await Promise.allSettled([
      redraw({ nodes, edges }, this.#drawn, isNew, { ...settings, ...this.#wish }),
    ]);
    if (run !== this.#runs) return undefined;
    [this.#seen, this.#wish] = [state, undefined];
    if (result.status === "rejected") throw result.reason;
    const redrawn = result.value;
    this.#owesFit ||= fitView && shown.length > 0 && shown.every(isNew);
    this.#placed = new Set(nodes.filter((node) => !node.hidden || this.#placed.has(node.id)).map(({ id }) => id));
    [this.#drawn, this.#seen] = [redrawn, describe(redrawn, settings)];

    for (const [i, node] of measured.entries()) this.#glide.send(node, redrawn.nodes[i] ?? node, !isNew(node));
    const isRerouted = redrawn.edges.some((edge, i) => edge !== edges[i]);
    if (isRerouted) editor.setRoutes(new Map(redrawn.edges.map((edge) => [edge.id, routeOf(edge)])));
    const isCalm = globalThis.matchMedia?.("(prefers-reduced-motion)").matches;
    this.#glide.play(duration ?? (isCalm ? 0 : DURATION), (move) => editor.setNodes((nodes) => nodes.map(move)));
    return redrawn.report;
  }

  /** React Flow needs a position for every node, so a new node at (0, 0) counts as having none. */
  #newcomers(nodes: readonly EditorNode[]): (node: EditorNode) => boolean {
    const old = this.#placed;
    if (nodes.some((node) => old.has(node.id))) return (node) => !old.has(node.id) && isAtOrigin(node);
    if (isHeap(nodes)) return () => true;
    // A saved drawing often has a node at the origin, but not two.
    const crowds = new Map<unknown, number>();
    for (const node of nodes.filter(isAtOrigin)) crowds.set(parentOf(node), (crowds.get(parentOf(node)) ?? 0) + 1);
    return (node) => isAtOrigin(node) && (crowds.get(parentOf(node)) ?? 0) > 1;
  }
}

/** React Flow never measures an element that has no area, so such a node counts as hidden. */
function measure(editor: Editor, page: Page, node: EditorNode): EditorNode | undefined {
  const measured = editor.measure(node, () => page.nodeSize(node.id));
  if (measured || node.hidden) return measured ?? node;
  const size = page.nodeSize(node.id);
  return size && size.width * size.height === 0 ? { ...node, hidden: true } : undefined;
}
