import type { Drawing, Graph, LiveLayout, Options, RedrawOptions, Report, Transition } from "./types.js";
export declare function relayoutWithReport<G extends Graph>(graph: G, options?: RedrawOptions): Promise<{
    drawing: Drawing<G>;
    report: Report;
}>;
export declare function relayout<G extends Graph>(graph: G, options?: RedrawOptions): Promise<Drawing<G>>;
export declare function liveLayout(graph?: Graph, options?: Options): Promise<LiveLayout>;
export declare function transition(before: Graph, after: Graph): Promise<Transition>;
