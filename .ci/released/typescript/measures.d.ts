import type { Graph, Measurements, MeasureOptions } from "./types.js";
export declare function measure(drawing: Graph, options?: MeasureOptions): Promise<Measurements>;
