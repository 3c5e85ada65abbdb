import type { Options, Point } from "./types.js";
export interface FlowNode {
    id: string;
    position?: Point;
    width?: number | null;
    height?: number | null;
    measured?: {
        width?: number;
        height?: number;
    };
    style?: {
        width?: number | string;
        height?: number | string;
    };
    parentId?: string;
    origin?: readonly number[];
}
export interface FlowEdge {
    source: string;
    target: string;
}
export interface FlowOptions extends Options {
    previous?: {
        nodes: readonly FlowNode[];
        edges: readonly FlowEdge[];
    } | null;
}
export declare function relayoutFlow<N extends FlowNode>(nodes: readonly N[], edges: readonly FlowEdge[], { previous, ...options }?: FlowOptions): Promise<(N & {
    position: Point;
})[]>;
