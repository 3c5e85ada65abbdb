export type Id = string | number;
export interface Point {
    x: number;
    y: number;
}
export interface Size {
    width: number;
    height: number;
}
export interface GraphNode {
    id: Id;
    x?: number | null;
    y?: number | null;
    width?: number;
    height?: number;
    pinned?: boolean;
    label?: string;
    parent?: Id | null;
}
export interface GraphEdge {
    source: Id;
    target: Id;
    weight?: number;
    bends?: readonly (readonly number[])[];
}
export interface Graph {
    directed?: boolean;
    nodes: readonly GraphNode[];
    edges?: readonly GraphEdge[];
    links?: readonly GraphEdge[];
}
export type Drawing<G extends Graph = Graph> = Omit<G, "nodes"> & {
    nodes: (G["nodes"][number] & GraphNode & Point)[];
};
export interface Options {
    stability?: number;
    scope?: "new" | "near" | "all";
    pin?: readonly Id[];
    new?: readonly Id[];
    prefer?: "previous" | "graph";
    edgeLength?: number;
    gap?: number;
    nodeSize?: readonly [width: number, height: number];
    bounds?: readonly [x0: number, y0: number, x1: number, y1: number];
    flow?: "auto" | "none" | "down" | "up" | "left" | "right";
    rows?: "auto" | "none";
    grid?: "auto" | "none" | number;
    effort?: number;
    seed?: number;
    bestOf?: number;
    deadline?: number;
    preset?: "default" | "paper";
    weights?: Readonly<Record<string, number>>;
    cooling?: number;
    stages?: number;
    movesPerNode?: number;
}
export interface RedrawOptions extends Options {
    previous?: Graph | null;
}
export interface Report {
    changed: boolean;
    added: {
        id: string;
        to: Point;
        size?: Size;
    }[];
    removed: string[];
    moved: {
        id: string;
        from: Point;
        to: Point;
        size?: Size;
    }[];
    kept: number;
    unit: number;
    terms: {
        name: string;
        cost: number;
    }[];
    warnings: {
        kind: string;
        nodes: string[];
    }[];
    messages: string[];
    stop: "nothing_to_do" | "settled" | "cooled" | "deadline" | "cancelled";
    tried: number;
    accepted: number;
}
export type Edit = ({
    op: "addNode";
} & GraphNode) | {
    op: "removeNode";
    id: Id;
} | {
    op: "addEdge";
    source: Id;
    target: Id;
    weight?: number;
} | {
    op: "removeEdge";
    source: Id;
    target: Id;
} | ({
    op: "resize";
    id: Id;
} & Size) | ({
    op: "move";
    id: Id;
} & Point) | {
    op: "pin";
    id: Id;
    pinned?: boolean;
} | {
    op: "regroup";
    id: Id;
    parent: Id | null;
};
export interface LiveLayout {
    apply(edits: Edit | readonly Edit[]): Report;
    setOptions(options: Options): void;
    drawing(): Drawing<Graph & {
        edges: GraphEdge[];
    }>;
    free(): void;
}
export type Change = "kept" | "moved" | "added" | "removed";
export interface Frame {
    nodes: ({
        id: string;
        change: Change;
        scale: number;
        opacity: number;
    } & Point & Size)[];
    edges: {
        source: string;
        target: string;
        change: Change;
        bends: [number, number][];
        opacity: number;
    }[];
}
export interface Transition {
    at(time: number): Frame;
    free(): void;
}
export interface MeasureOptions {
    previous?: Graph | null;
    only?: readonly string[];
    exact?: boolean;
    align?: "none" | "shift" | "similarity" | "orientations";
}
export interface Measurements {
    quality: Record<string, number | null>;
    difference: Record<string, number | null>;
    reasons: Record<string, string>;
    sampled: string[];
}
