// Compiled, never run: the declarations fit our examples and the real libraries' types.

import type { Edge, EdgeTypes, Node } from "@xyflow/react";
import type * as Svelte from "@xyflow/svelte";
import cytoscape from "cytoscape";
import type * as Eleven from "reactflow";
import { liveLayout, relayout } from "relayout";
import register, { type RelayoutOptions } from "relayout/cytoscape";
import { RoutedEdge } from "relayout/react";
import { RoutedEdge as RoutedEdge11 } from "relayout/react-11";
import { redrawFlow, relayoutFlow } from "relayout/react-flow";

const graph = { title: "mine", nodes: [{ id: "a", colour: "red" }], edges: [] };
const drawing = await relayout(graph, { previous: await relayout(graph), stability: 0.7 });
export const title: string = drawing.title;
export const found: [number, string][] = drawing.nodes.map((node) => [node.x, node.colour]);

// @ts-expect-error: no such scope
await relayout(graph, { scope: "some" });
// @ts-expect-error: a move needs a place
(await liveLayout()).apply({ op: "move", id: "a" });

cytoscape.use(register);
const options: RelayoutOptions = {
  name: "relayout",
  stability: 0.7,
  animate: true,
  ready: (event: cytoscape.LayoutEventObject) => event.layout,
  stop: (() => {}) as cytoscape.LayoutHandler,
  boundingBox: { x1: 0, y1: 0, w: 9, h: 9 },
};
cytoscape().layout(options).run();

declare const nodes: Node<{ label: string }>[];
declare const edges: Edge[];
export const next: typeof nodes = await relayoutFlow(nodes, edges, { previous: { nodes, edges } });
export const routed: typeof edges = (await redrawFlow(nodes, edges, { edges: "orthogonal" })).edges;
export const edgeTypes: [EdgeTypes, Eleven.EdgeTypes] = [{ default: RoutedEdge }, { default: RoutedEdge11 }];

declare const eleven: { nodes: Eleven.Node[]; edges: Eleven.Edge[] };
eleven.nodes = await relayoutFlow(eleven.nodes, eleven.edges, { previous: eleven });
declare const svelte: { nodes: Svelte.Node[]; edges: Svelte.Edge[] };
svelte.nodes = await relayoutFlow(svelte.nodes, svelte.edges, { previous: svelte });
