import type cytoscape from "cytoscape";
import { anchorOf, hasStyles } from "./cy/boxes.js";
import type { LensOptions } from "./cy/lens.js";
import { isAmong } from "./cy/members.js";
import { Memory, type Scope } from "./cy/memory.js";
import { goalsOf, type Moves, movesTo } from "./cy/moves.js";
import { settle } from "./cy/settle.js";
import type { Options, Point, Report } from "./types.js";

/** The options of `cy.layout({ name: "relayout" })`: relayout's own, and these of Cytoscape.js. */
export interface RelayoutOptions extends Omit<Options, "edges">, LensOptions {
  name: "relayout";
  /** Whether edges are arrows, whose flow is kept. Default true. */
  directed?: boolean;
  /** The cost of crossing an edge. The default is the `weight` in its data, or 1. */
  edgeWeight?: Scope["edgeWeight"];
  /** Default false, since a view that jumps is as hard to follow as a drawing that does. */
  fit?: boolean;
  /** The room around a drawing that is fitted. Default 30. */
  padding?: number;
  zoom?: number;
  pan?: Point;
  /** The rectangle to stay in. Nodes that lie outside it are placed anew. */
  boundingBox?: Scope["boundingBox"];
  animate?: boolean;
  animateFilter?: (node: cytoscape.NodeSingular, index: number) => boolean;
  /** In milliseconds. Default 500. */
  animationDuration?: number;
  animationEasing?: string;
  nodeDimensionsIncludeLabels?: boolean;
  ready?(event?: cytoscape.LayoutEventObject): void;
  stop?(event?: cytoscape.LayoutEventObject): void;
}

/** The layout object, which Cytoscape.js completes with its events. */
export interface RelayoutLayout extends cytoscape.Layouts {
  /** What the last run did. */
  report?: Report;
}

interface Instance extends RelayoutLayout {
  emit(event: string, parameters?: unknown[]): void;
  options: RelayoutOptions & Scope;
  animations?: { stop(): void }[];
  /** The run that has not yet moved a node. */
  pending?: Ticket;
  /** The run that last moved nodes. */
  shown?: Ticket;
}

/** Calls of `run()` that come before any node has moved share one run, and each is due its own events. */
interface Ticket {
  calls: number;
  /** The nodes that were locked at the last call. A program may unlock them as soon as that returns. */
  locked: cytoscape.NodeCollection;
}

interface Stage {
  memory: Memory;
  /** Runs wait for each other, so that each starts from the drawing of the last. */
  queue: Promise<void>;
  /** The layouts that are being animated, and where each is taking its nodes. No two share a node. */
  moving: Map<Instance, Moves>;
}

/** A record, so that the compiler finds an option that is missing here. Cytoscape.js draws no routes. */
const OWN: Record<Exclude<keyof Options, "edges">, true> = {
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

/** Options of other layouts that have the name of one of ours: `rows` of "grid", `grid` of "breadthfirst", `flow` of "cola". */
const FOREIGN: Record<string, string> = { rows: "number", grid: "boolean", flow: "object" };

const isOwn = ([name, value]: [string, unknown]) => name in OWN && typeof value !== FOREIGN[name];

/** As in the built-in layouts, but for `fit`. */
const DEFAULTS = { fit: false, padding: 30, animationDuration: 500 };

const stages = new WeakMap<cytoscape.Core, Stage>();

function stageOf(cy: cytoscape.Core): Stage {
  const stage = stages.get(cy) ?? { memory: new Memory(), queue: Promise.resolve(), moving: new Map() };
  stages.set(cy, stage);
  return stage;
}

/** Ends a run that moves nothing. An instance draws nothing until its first layout is ready, so every event is due. */
function giveUp(layout: Instance, error?: unknown): void {
  const calls = layout.pending?.calls;
  layout.pending = undefined;
  if (error !== undefined) layout.emit("layouterror", [error]);
  announce(layout, "ready", calls);
  announce(layout, "stop", calls);
}

function announce(layout: Instance, moment: "ready" | "stop", times = 1): void {
  const callback = layout.options[moment];
  for (let i = 0; i < times; i++) {
    if (callback) layout.one(`layout${moment}`, callback);
    layout.emit(`layout${moment}`);
  }
}

/** Ends the animations that have a node among `eles`. */
function interrupt(cy: cytoscape.Core, eles: cytoscape.Collection): void {
  for (const layout of [...stageOf(cy).moving.keys()]) {
    if (layout.options.eles.nodes().anySame(eles)) halt(layout, eles);
  }
}

/** Ends a layout's animation. Nodes among `waiting` stay where they are, and the others jump to their places. */
function halt(layout: Instance, waiting: cytoscape.Collection): void {
  const { cy } = layout.options;
  const stage = stageOf(cy);
  const moves = stage.moving.get(layout);
  if (!moves) return;
  const places = goalsOf(cy, moves);
  stage.moving.delete(layout);
  for (const animation of layout.animations ?? []) animation.stop();
  for (const [id, place] of places) {
    const node = cy.$id(id);
    if (isAmong(node, waiting)) stage.memory.strand(node);
    else node.position(place);
  }
  announce(layout, "stop", layout.shown?.calls);
}

/** The layout as `layoutPositions` is to see it, which would otherwise emit `layoutstart` a second time. */
function started(layout: Instance, { calls }: Ticket, onStop: () => void): object {
  return {
    emit({ type }: { type: string }) {
      if (type === "layoutstart") return;
      if (type === "layoutstop") onStop();
      layout.emit(type);
      announce(layout, type === "layoutready" ? "ready" : "stop", calls - 1);
    },
    one: layout.one.bind(layout),
    get animations() {
      return layout.animations;
    },
    set animations(list) {
      layout.animations = list;
    },
  };
}

/** Moves the compound nodes that show no child as far as those children are to go. */
function carryFolded(cy: cytoscape.Core, places: Map<string, Point>): void {
  for (const parent of cy.nodes(":parent")) {
    const anchor = anchorOf(parent);
    const place = anchor && places.get(anchor.id);
    if (!place) continue;
    const leaves = parent.descendants(":childless").map((leaf) => ({ leaf, position: { ...leaf.position() } }));
    parent.shift({ x: place.x - anchor.from.x, y: place.y - anchor.from.y });
    for (const { leaf, position } of leaves) if (!places.has(leaf.id())) leaf.position(position);
  }
}

/** The option `animateFilter` with its answers known already. */
function answered({ eles, animateFilter }: Instance["options"]): RelayoutOptions["animateFilter"] {
  if (!animateFilter) return undefined;
  const leaves = eles.nodes(":childless").toArray();
  const animated = new Set(leaves.filter((node, i) => animateFilter(node, i)));
  return (node) => animated.has(node);
}

async function run(layout: Instance, ticket: Ticket): Promise<void> {
  const { cy, eles } = layout.options;
  const [stage, isOver] = [stageOf(cy), () => cy.destroyed() || layout.pending !== ticket];
  if (isOver()) return;
  interrupt(cy, eles);
  const own = Object.fromEntries(Object.entries(layout.options).filter(isOwn));
  const goals = new Map([...stage.moving.values()].flatMap((moves) => goalsOf(cy, moves)));
  const reading = stage.memory.read(layout.options, goals, ticket.locked);
  const { drawing, report } = await settle(
    reading.graph,
    { prefer: "graph", ...own, ...reading.options },
    layout.options,
  );
  if (isOver()) return;
  const animate = layout.options.animate && hasStyles(cy);
  // The program's filter is asked here, where a failure still leaves everything as it was.
  const animateFilter = animate ? answered(layout.options) : undefined;
  const places = stage.memory.keep(drawing, reading, layout.options, goals);
  carryFolded(cy, places);
  [layout.report, layout.pending, layout.shown] = [report, undefined, ticket];
  const moves = animate ? movesTo(cy, places) : undefined;
  if (moves) stage.moving.set(layout, moves);
  // This is no listener, since the program may remove those.
  const arrive = () => {
    if (moves && stage.moving.get(layout) === moves) stage.moving.delete(layout);
  };
  const place = (node: cytoscape.NodeSingular) => places.get(node.id()) ?? { ...node.position() };
  const shown = {
    ...DEFAULTS,
    ...layout.options,
    animate,
    animateFilter,
    spacingFactor: undefined,
    transform: undefined,
  };
  // The declared types of this method do not match what it takes.
  eles.nodes().layoutPositions(started(layout, ticket, arrive) as never, shown as never, place as never);
}

/** Cytoscape.js calls this without `new`, so it cannot be a class. */
function Relayout(this: Instance, options: Instance["options"]): void {
  this.options = options;
}

Relayout.prototype.run = function (this: Instance): Instance {
  const stage = stageOf(this.options.cy);
  interrupt(this.options.cy, this.options.eles);
  const locked = this.options.cy.nodes().filter((node) => node.locked());
  const ticket = { calls: (this.pending?.calls ?? 0) + 1, locked };
  this.pending = ticket;
  const fail = (error: unknown) => {
    console.error(error);
    if (this.pending === ticket) giveUp(this, error);
  };
  // A listener that throws must not hold up the runs to come.
  stage.queue = stage.queue.then(() => run(this, ticket).catch(fail)).catch(console.error);
  this.emit("layoutstart");
  return this;
};

Relayout.prototype.stop = function (this: Instance): Instance {
  const { cy, eles } = this.options;
  const [isMoving, isPending] = [stageOf(cy).moving.has(this), Boolean(this.pending)];
  if (isMoving) halt(this, eles);
  if (isPending) giveUp(this);
  if (!isMoving && !isPending) this.emit("layoutstop");
  return this;
};

/** Registers the layout: `cytoscape.use(relayout)`. */
export default function register(library: typeof cytoscape): void {
  library("layout", "relayout", Relayout);
}
