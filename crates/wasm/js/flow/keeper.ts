import type { Options, Report, Size } from "../types.js";
import {
  type AnyFlowNode,
  type Flow,
  type FlowEdge,
  type FlowSettings,
  geometry,
  labelOf,
  type Route,
  routeOf,
  wiring,
} from "./document.js";
import { parentOf } from "./family.js";
import { Glide, restored } from "./glide.js";
import { onHandles } from "./handles.js";
import { Newcomers } from "./newcomers.js";
import { Labels, Page } from "./page.js";
import { redraw } from "./redraw.js";
import { type Store, settingsOf } from "./store.js";
import { View } from "./view.js";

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
  /** Version 13 keeps what it has measured of the nodes in a store of its own. */
  nodesStore?: Store;
  /** That version is lax about the ids of handles, and applies `extent: "parent"` only to drags. */
  isVersion11?: boolean;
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

const routesOf = (edges: readonly FlowEdge[]): Routes => new Map(edges.map((edge) => [edge.id, routeOf(edge)]));

const describe = ({ nodes, edges }: Flow, options: FlowSettings) =>
  JSON.stringify([nodes.map(geometry), edges.map((edge) => [wiring(edge), labelOf(edge, options)]), options]);

/** Keeps one editor drawn: it remembers the last drawing, and redraws when the nodes or the edges differ from it. */
export class Keeper {
  readonly view = new View();
  #drawn?: Flow;
  #newcomers = new Newcomers();
  #labels = new Labels();
  #seen?: string;
  #runs = 0;
  /** Whether the edges had their routes when last seen. A program that never takes them is not asked over and over. */
  #wasRouted = false;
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

  /** Takes the editor's latest state. It gives a report if that needed a run. `isPressed` tells of a pointer that is down. */
  async update(
    editor: Editor,
    flow: Flow<EditorNode>,
    options: RelayoutHookOptions,
    isPressed: boolean,
  ): Promise<Report | undefined> {
    const { duration, fitView = true, ...own } = options;
    const run = ++this.#runs;
    // React Flow empties its store while React hides it.
    if (flow.nodes.length > 0) this.#glide.observe(flow.nodes);
    if (!editor.isVersion11) this.#newcomers.observe(flow.nodes.map((node) => this.#glide.arrived(node)));
    const props = editor.store.getState();
    // React Flow 11 fits the sizes that it last measured, and those of a parent lag behind a glide.
    const isBehind = () => Boolean(editor.isVersion11 && props.domNode && hasOldSizes(flow.nodes, props.domNode));
    if (this.#glide.isOver && this.view.isDue && !isBehind()) this.view.fit(editor.fitView);

    const inHand = isPressed ? flow.nodes.filter((node) => node.dragging || node.resizing) : [];
    for (const { id } of inHand) this.#newcomers.noteDrag(id);
    if (!props.domNode || inHand.length > 0) return undefined;
    const page = new Page(props.domNode);
    const measured = flow.nodes
      .flatMap((node) => measure(editor, page, node) ?? [])
      .map((node) => asRead(node, editor));
    if (measured.length < flow.nodes.length) return undefined;
    const nodes = measured.map((node) => this.#glide.arrived(node));
    const whole = flow.edges.map((edge) => ({ ...props.defaultEdgeOptions, ...edge }));
    const edges = onHandles(whole, nodes, page, {
      isVersion11: editor.isVersion11,
      connectionMode: props.connectionMode,
    });
    this.#labels.read(page, edges);
    const labelSize = (edge: FlowEdge) => own.labelSize?.(edge) ?? this.#labels.sizeOf(edge);
    const settings = { ...own, ...settingsOf(props), labelSize };
    const state = describe({ nodes, edges }, settings);
    const show = (move: (node: EditorNode) => EditorNode) => editor.setNodes((nodes) => nodes.map(move));
    if (state === this.#seen && !this.#wish) {
      this.#newcomers.settle();
      if (this.#glide.isInterrupted) this.#glide.play(0, show);
      this.#keepRoutes(editor, edges);
      this.view.placed(!this.#glide.isOver);
      return undefined;
    }

    const expanded = this.#newcomers.expanded(nodes);
    const meant = nodes.map((node) => restored(node, expanded.get(node.id)));
    const lost = this.#newcomers.lost(meant, this.#drawn);
    const found = meant.map((node) => restored(node, lost.get(node.id)));
    const shown = found.filter((node) => !node.hidden);
    const isNewcomer = this.#newcomers.among(shown);
    const isNew = (node: EditorNode) => !node.hidden && isNewcomer(node);
    const [result] = await Promise.allSettled([
      redraw(
        { nodes: found, edges },
        this.#drawn,
        { isNew, holdsChildren: !editor.isVersion11 },
        { ...settings, ...this.#wish },
      ),
    ]);
    if (run !== this.#runs) return undefined;
    [this.#seen, this.#wish] = [state, undefined];
    this.#newcomers.settle(result.status === "fulfilled" ? nodes : undefined);
    if (result.status === "rejected") throw result.reason;
    const redrawn = result.value;
    [this.#drawn, this.#seen] = [redrawn, describe(redrawn, settings)];

    for (const [i, node] of measured.entries()) {
      const isAstray = isNew(found[i] ?? node) || lost.has(node.id) || expanded.has(node.id);
      this.#glide.send(node, redrawn.nodes[i] ?? node, !isAstray);
    }
    this.view.placed(!this.#glide.isOver);
    if (fitView && shown.length > 0 && shown.every(isNew)) this.view.owe();
    const isRerouted = redrawn.edges.some((edge, i) => edge !== edges[i]);
    if (isRerouted) editor.setRoutes(routesOf(redrawn.edges));
    const isCalm = globalThis.matchMedia?.("(prefers-reduced-motion)").matches;
    this.#glide.play(duration ?? (isCalm ? 0 : DURATION), show);
    return redrawn.report;
  }

  /** Gives the routes back to edges that the program has replaced. */
  #keepRoutes(editor: Editor, edges: readonly FlowEdge[]): void {
    const routes = routesOf(this.#drawn?.edges ?? []);
    const isRouted = edges.every((edge) => routeOf(edge) || !routes.get(edge.id));
    if (this.#wasRouted && !isRouted) editor.setRoutes(routes);
    this.#wasRouted = isRouted;
  }
}

/** The node without the members that this version of React Flow passes over. */
function asRead(node: EditorNode, { isVersion11 }: Editor): EditorNode {
  if (!isVersion11) return { ...node, parentNode: undefined };
  // `parentNode`, even an empty one, marks the version for the engine.
  return { ...node, origin: undefined, parentId: undefined, parentNode: node.parentNode || node.parentId || "" };
}

/** React Flow never measures an element that has no area, so such a node counts as hidden. */
function measure(editor: Editor, page: Page, node: EditorNode): EditorNode | undefined {
  const measured = editor.measure(node, () => page.nodeSize(node.id));
  if (measured || node.hidden) return measured ?? node;
  const size = page.nodeSize(node.id);
  return size && size.width * size.height === 0 ? { ...node, hidden: true } : undefined;
}

function hasOldSizes(nodes: readonly EditorNode[], root: Element): boolean {
  const [page, parents] = [new Page(root), new Set(nodes.map(parentOf))];
  return nodes.some(({ id, width, height }) => {
    const shown = parents.has(id) && page.nodeSize(id);
    return shown && width && height && Math.max(Math.abs(shown.width - width), Math.abs(shown.height - height)) >= 1;
  });
}
