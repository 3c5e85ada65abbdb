// The engine leaves one padding in all groups. A compound node may need more, which is known only from a drawing.

import { relayoutWithReport } from "../layout.js";
import type { Drawing, Graph, GraphNode, RedrawOptions, Report } from "../types.js";
import { around, type Box, compoundBoxes, type Sizing } from "./boxes.js";

/** Making room for one compound node may widen the one around it. This bounds the work where they nest deeply. */
const ROUNDS = 8;

export function withBoxes<N extends GraphNode>(nodes: readonly N[], boxes: Map<string, Box>): N[] {
  return nodes.map((node) => ({ ...node, ...boxes.get(String(node.id)) }));
}

/** The report of two runs as that of one. The second adds and removes nothing. */
function merged(first: Report, second: Report): Report {
  const later = new Map(second.moved.map((move) => [move.id, move]));
  const onward = <Entry extends Report["added"][number]>(entry: Entry): Entry => {
    const move = later.get(entry.id);
    later.delete(entry.id);
    return move ? { ...entry, to: move.to, ...(move.size && { size: move.size }) } : entry;
  };
  const [added, moved] = [first.added.map(onward), first.moved.map(onward)];
  const isNews = (message: string) => !first.messages.includes(message);
  const known = new Set(first.warnings.map((warning) => JSON.stringify(warning)));
  return {
    ...first,
    ...{ changed: true, added, moved: [...moved, ...later.values()] },
    warnings: [...first.warnings, ...second.warnings.filter((warning) => !known.has(JSON.stringify(warning)))],
    messages: [...first.messages, ...second.messages.filter(isNews)],
    ...{ tried: first.tried + second.tried, accepted: first.accepted + second.accepted },
  };
}

/** Draws a graph, and then makes room for each compound node that reaches beyond the box that the engine gave it. */
export async function settle(
  graph: Graph,
  options: RedrawOptions,
  sizing: Sizing,
): Promise<{ drawing: Drawing; report: Report }> {
  let { drawing, report } = await relayoutWithReport(graph, options);
  for (let round = 1; !sizing.cy.destroyed(); round++) {
    const [boxes, grown] = [compoundBoxes(drawing.nodes, sizing), new Map<string, Box>()];
    for (const node of drawing.nodes) {
      const needed = boxes.get(String(node.id));
      const box = needed && around(node as Box, needed);
      if (box && box !== node) grown.set(String(node.id), box);
    }
    if (grown.size === 0 || round > ROUNDS) {
      return { drawing: { ...drawing, nodes: withBoxes(drawing.nodes, boxes) }, report };
    }
    const next = await relayoutWithReport(
      { ...drawing, nodes: withBoxes(drawing.nodes, grown) },
      { ...options, previous: drawing, prefer: "graph", scope: "new", new: [] },
    );
    [drawing, report] = [next.drawing, merged(report, next.report)];
  }
  return { drawing, report };
}
