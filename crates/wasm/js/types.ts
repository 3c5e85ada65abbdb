/** Ids compare as text, so `1` and `"1"` are the same node. */
export type Id = string | number;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A point; a box if it has a size; a group if other nodes name it as their parent. */
export interface GraphNode {
  id: Id;
  /** The centre. y points down. */
  x?: number | null;
  y?: number | null;
  width?: number;
  height?: number;
  pinned?: boolean;
  label?: string;
  parent?: Id | null;
  /** Makes a group a lane, which lies edge to edge with the lanes beside it and is as long as they are. */
  lane?: boolean;
}

export type Side = "top" | "right" | "bottom" | "left";

/** A place on a node at which edges end: `x` and `y` from its centre, or else spread along `side`. */
export interface Port {
  id: Id;
  x?: number;
  y?: number;
  side?: Side;
}

/** What routes need to know of a node. A graph's nodes may have these members too. */
export interface NodeWiring {
  shape?: "box" | "ellipse" | "diamond";
  ports?: readonly Port[];
}

/** What routes need to know of an edge. A graph's edges may have these members too. */
export interface EdgeWiring {
  id?: Id;
  sourcePort?: Id;
  targetPort?: Id;
  sourceSide?: Side;
  targetSide?: Side;
  /** A box that is placed beside the edge. `x` and `y` are its centre. */
  label?: Size & Partial<Point> & { text?: string };
}

/** Says which edge is meant. `turn` counts the earlier edges from the same source to the same target. */
export interface EdgeName {
  source: string;
  target: string;
  id?: string;
  turn: number;
}

export interface GraphEdge {
  source: Id;
  target: Id;
  /** The cost of crossing this edge. */
  weight?: number;
  /** The route, from the border of the source to that of the target. */
  bends?: readonly (readonly number[])[];
}

/** The JSON format. Other members are allowed everywhere, and come back. */
export interface Graph {
  directed?: boolean;
  nodes: readonly GraphNode[];
  edges?: readonly GraphEdge[];
  /** Another name for `edges`. */
  links?: readonly GraphEdge[];
}

/** A graph whose nodes all have a position. */
export type Drawing<G extends Graph = Graph> = Omit<G, "nodes"> & { nodes: (G["nodes"][number] & GraphNode & Point)[] };

/** The command's flags. Lengths are in the units of the drawing. */
export interface Options {
  /** 0 cares only for a nice drawing; 1 moves old nodes only to keep a promise. Default 0.5. */
  stability?: number;
  /** Who may move: new nodes, also those near the change (the default), or everyone. */
  scope?: "new" | "near" | "all";
  /** Nodes to keep exactly in place. */
  pin?: readonly Id[];
  /** Nodes to place afresh although they have a position. */
  new?: readonly Id[];
  /** Whose position counts when both give one. Default `"previous"`. */
  prefer?: "previous" | "graph";
  /** The ideal length of a new edge. The default is the previous median. */
  edgeLength?: number;
  /** The room wanted between boxes. */
  gap?: number;
  /** The size of nodes that have none. */
  nodeSize?: readonly [width: number, height: number];
  /** The rectangle that must hold every node that may move. */
  bounds?: readonly [x0: number, y0: number, x1: number, y1: number];
  /** The direction of arrows. `"auto"` follows the previous drawing, as it does for `rows` and `grid`. */
  flow?: "auto" | "none" | "down" | "up" | "left" | "right";
  rows?: "auto" | "none";
  grid?: "auto" | "none" | number;
  /** How edges are drawn. `"auto"` follows the previous drawing. */
  edges?: "auto" | "straight" | "polyline" | "orthogonal";
  /** In layers, takes back the room that removed nodes had. */
  closeGaps?: boolean;
  /** Multiplies the work. Default 1. */
  effort?: number;
  seed?: number;
  /** Runs this many seeds and keeps the best result. */
  bestOf?: number;
  /** Stops the search after this many milliseconds. The result is not repeatable. */
  deadline?: number;
  preset?: "default" | "paper";
  /** Weights by the name of the term, such as `{ crossings: 2 }`. */
  weights?: Readonly<Record<string, number>>;
  cooling?: number;
  stages?: number;
  movesPerNode?: number;
}

export interface RedrawOptions extends Options {
  /** The drawing to stay close to. Without it, nodes that have a position are old and the rest are new. */
  previous?: Graph | null;
}

/** What a run or an edit did. */
export interface Report {
  /** Whether the graph changed in a way that can move a node. */
  changed: boolean;
  added: { id: string; to: Point; size?: Size }[];
  removed: string[];
  moved: { id: string; from: Point; to: Point; size?: Size }[];
  /** The edges, new ones among them, whose route, label or sides are not as they were. */
  rerouted: (EdgeName & { bends: [number, number][]; label?: Point; sourceSide?: Side; targetSide?: Side })[];
  /** How many nodes are in both drawings. */
  kept: number;
  /** The length that counted as 1. */
  unit: number;
  terms: { name: string; cost: number }[];
  warnings: { kind: string; nodes: string[]; edges?: EdgeName[] }[];
  /** The text of all warnings. */
  messages: string[];
  stop: "nothing_to_do" | "settled" | "cooled" | "deadline" | "cancelled";
  tried: number;
  accepted: number;
}

/** One change to a live layout. A node that is added with a position stays there. */
export type Edit =
  | ({ op: "addNode" } & GraphNode)
  | { op: "removeNode"; id: Id }
  | { op: "addEdge"; source: Id; target: Id; weight?: number }
  | { op: "removeEdge"; source: Id; target: Id }
  | ({ op: "resize"; id: Id } & Size)
  | ({ op: "move"; id: Id } & Point)
  | { op: "pin"; id: Id; pinned?: boolean }
  | { op: "regroup"; id: Id; parent: Id | null }
  | ({ op: "addNode" } & GraphNode & NodeWiring)
  | ({ op: "connect" | "revise" } & GraphEdge & EdgeWiring)
  | { op: "disconnect"; source: Id; target: Id; id: Id }
  | { op: "setPorts"; id: Id; ports: readonly Port[] };

/** A drawing that is kept up to date edit by edit. */
export interface LiveLayout {
  /** Makes the edits as one change, and redraws around them. If one is refused, none is made. */
  apply(edits: Edit | readonly Edit[]): Report;
  /** Replaces the options of the edits to come. */
  setOptions(options: Options): void;
  /** The drawing as it stands, with the members of the JSON format only. */
  drawing(): Drawing<Graph & { edges: GraphEdge[] }>;
  /** Gives its memory back now, and not when the garbage collector finds it. */
  free(): void;
}

export type Change = "kept" | "moved" | "added" | "removed";

/** One moment of a transition. */
export interface Frame {
  /** `scale` grows from 0 to 1 for a new node. */
  nodes: ({ id: string; change: Change; scale: number; opacity: number } & Point & Size)[];
  edges: {
    source: string;
    target: string;
    change: Change;
    bends: [number, number][];
    label?: Point;
    opacity: number;
  }[];
}

/** What left fades out, then nodes glide, then what is new grows from its neighbour. */
export interface Transition {
  /** The state at a time from 0 to 1, already eased. */
  at(time: number): Frame;
  /** Gives its memory back now, and not when the garbage collector finds it. */
  free(): void;
}

export interface MeasureOptions {
  /** With it, the differences between the two drawings are measured too. */
  previous?: Graph | null;
  /** The names of the measures to take. The default is all. */
  only?: readonly string[];
  /** Never sample or skip, however long it takes. */
  exact?: boolean;
  /** What is done to the drawing before it is compared. */
  align?: "none" | "shift" | "similarity" | "orientations";
}

/** Values by the name of the measure. A null has its entry in `reasons`. */
export interface Measurements {
  quality: Record<string, number | null>;
  difference: Record<string, number | null>;
  reasons: Record<string, string>;
  /** The measures that are estimates. */
  sampled: string[];
}
