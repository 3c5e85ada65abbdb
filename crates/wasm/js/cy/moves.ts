// The nodes that an animation is taking to their places.

import type cytoscape from "cytoscape";
import type { Point } from "../types.js";

export type Moves = Map<string, { from: Point; to: Point }>;

/** A node this near to the line of its move is still on it. */
const NEAR = 1e-3;

export function movesTo(cy: cytoscape.Core, places: Map<string, Point>): Moves {
  return new Map([...places].map(([id, to]) => [id, { from: { ...cy.$id(id).position() }, to }]));
}

/**
 * The places of the nodes that are on their way. Nothing tells when a program ends an animation with `cy.stop()` or
 * `nodes.stop()`, so a node that has left its line counts as moved by someone else.
 */
export function goalsOf(cy: cytoscape.Core, moves: Moves): [string, Point][] {
  return [...moves].flatMap(([id, { from, to }]): [string, Point][] => {
    const node = cy.$id(id);
    if (node.empty() || node.grabbed()) return [];
    const [{ x, y }, dx, dy] = [node.position(), to.x - from.x, to.y - from.y];
    const [across, along] = [(x - from.x) * dy - (y - from.y) * dx, (x - from.x) * dx + (y - from.y) * dy];
    const square = dx * dx + dy * dy;
    const isOnLine = Math.abs(across) <= NEAR * Math.sqrt(square) && along >= -NEAR && along <= square + NEAR;
    return node.animated() || isOnLine ? [[id, to]] : [];
  });
}
