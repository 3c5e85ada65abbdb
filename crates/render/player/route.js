// The path of an edge from the outline of one node to that of the other, as in `route.rs`.

import { between } from "./film.js";

/** @import { Glyph, Link, Pair } from "./film.js" */
/** @typedef {{stroke: number, dot: number}} Pen the width of an edge, and the factor on the size of dots */

const LANE_WIDTH = 9;
const ARROW_LENGTH = 6;

/** @type {(from: Pair, to: Pair) => number} */
export const distance = (from, to) => Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);

/** @type {(from: Pair, to: Pair) => Pair} */
function direction(from, to) {
  const length = distance(from, to);
  return length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
}

/** @type {(point: Pair, way: Pair, length: number) => Pair} */
const shifted = (point, way, length) => [point[0] + way[0] * length, point[1] + way[1] * length];

/** @type {(glyph: Glyph, point: Pair, pen: Pen) => Pair} */
function outlineTowards({ centre, size, shape, outline, scale }, point, pen) {
  const way = direction(centre, point);
  const [x, y] = [Math.abs(way[0]) / size[0], Math.abs(way[1]) / size[1]];
  const level = outline === "ellipse" ? Math.hypot(x, y) : outline === "diamond" ? x + y : Math.max(x, y);
  const diameter = (shape === "dot" ? pen.dot : 1) / level;
  return shifted(centre, way, Number.isFinite(diameter) ? (diameter * scale) / 2 : 0);
}

/** @type {(glyph: Glyph, point: Pair) => boolean} */
export const covers = ({ centre, size, shape }, point) =>
  shape === "box" && Math.abs(point[0] - centre[0]) < size[0] / 2 && Math.abs(point[1] - centre[1]) < size[1] / 2;

/** @type {(node: Glyph, lane: number, pen: Pen) => Pair[]} */
function loopPoints(node, lane, pen) {
  const reach = (2.6 + 1.3 * lane) * LANE_WIDTH * pen.stroke;
  if (node.shape === "dot") {
    const [first, second] = [shifted(node.centre, [0.1, -1.25], reach), shifted(node.centre, [1.25, -0.1], reach)];
    return [outlineTowards(node, first, pen), first, second, outlineTowards(node, second, pen)];
  }
  const [side, gap] = [shifted(node.centre, [1, 0], (node.size[0] * node.scale) / 2), Math.min(node.size[1] / 4, 8)];
  const [start, end] = [shifted(side, [0, -1], gap), shifted(side, [0, 1], gap)];
  return [start, shifted(start, [1, -0.5], reach), shifted(end, [1, 0.5], reach), end];
}

/** @type {(link: Link, pen: Pen) => Pair[]} */
function routePoints({ source, target, lane, bends }, pen) {
  if (bends.length > 0) return bends.filter((bend, i) => i < 2 || distance(bend, bends[i - 1]) > 0);
  if (source === target) return loopPoints(source, lane, pen);
  /** @type {Pair[]} */
  const middle = [];
  if (lane !== 0) {
    const [x, y] = direction(source.centre, target.centre);
    const halfway = between(
      outlineTowards(source, target.centre, pen),
      outlineTowards(target, source.centre, pen),
      0.5,
    );
    middle.push(shifted(halfway, [-y, x], 2 * LANE_WIDTH * pen.stroke * lane));
  }
  const start = outlineTowards(source, middle[0] ?? target.centre, pen);
  return [start, ...middle, outlineTowards(target, middle.at(-1) ?? source.centre, pen)];
}

/**
 * Adds an edge to the path `lines`, and its arrowhead to `heads` if that is given.
 * @type {(link: Link, pen: Pen, lines: Path2D, heads: Path2D | null) => void}
 */
export function traceLink(link, pen, lines, heads) {
  const points = routePoints(link, pen);
  if (heads) {
    const [before, tip] = points.slice(-2);
    const [way, length] = [direction(before, tip), Math.min(ARROW_LENGTH * pen.stroke, distance(before, tip))];
    const base = shifted(tip, way, -length);
    heads.moveTo(...tip);
    heads.lineTo(...shifted(base, [-way[1], way[0]], 0.4 * length));
    heads.lineTo(...shifted(base, [way[1], -way[0]], 0.4 * length));
    points[points.length - 1] = shifted(tip, way, -0.9 * length);
  }
  lines.moveTo(...points[0]);
  if (link.bends.length > 0 || points.length === 2) for (const point of points.slice(1)) lines.lineTo(...point);
  else if (points.length === 3) lines.quadraticCurveTo(...points[1], ...points[2]);
  else lines.bezierCurveTo(...points[1], ...points[2], ...points[3]);
}
