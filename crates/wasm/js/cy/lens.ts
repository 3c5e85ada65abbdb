import type cytoscape from "cytoscape";
import type { Point } from "../types.js";

export interface LensOptions {
  /** Multiplies all distances. */
  spacingFactor?: number;
  /** Changes each final position, for example to swap x and y. */
  transform?: (node: cytoscape.NodeSingular, position: Point) => Point;
}

/** Newton's method needs one step for a transform that is linear, and a few for others. */
const STEPS = 8;
const NEAR = 1e-6;

export function isSame(a: Point, b: Point): boolean {
  return Math.abs(a.x - b.x) < NEAR && Math.abs(a.y - b.y) < NEAR;
}

/** Lies between the engine's drawing and what is shown, so that its effect does not add up from run to run. */
export class Lens {
  /** A `transform` may know only the layout's own nodes, so this one of them stands in for all others. */
  readonly #standIn?: cytoscape.NodeSingular;

  constructor(
    readonly options: LensOptions & { eles: cytoscape.Collection },
    /** The point that spacing leaves in place. */
    readonly centre: Point,
  ) {
    this.#standIn = options.eles.nodes(":childless")[0];
  }

  show(node: cytoscape.NodeSingular, { x, y }: Point): Point {
    const [factor, { centre }] = [Math.abs(this.options.spacingFactor || 1), this];
    const spaced =
      factor === 1 ? { x, y } : { x: centre.x + (x - centre.x) * factor, y: centre.y + (y - centre.y) * factor };
    const asked = this.options.eles.has(node) ? node : this.#standIn;
    return (asked && this.options.transform?.(asked, spaced)) ?? spaced;
  }

  /** The point that is shown at `shown`; or `shown` itself if the transform cannot be undone. */
  find(node: cytoscape.NodeSingular, shown: Point): Point {
    let { x, y } = shown;
    for (let step = 0; step < STEPS; step++) {
      const at = this.show(node, { x, y });
      if (isSame(at, shown)) return { x, y };
      const [right, below] = [this.show(node, { x: x + 1, y }), this.show(node, { x, y: y + 1 })];
      const [a, b, c, d] = [right.x - at.x, below.x - at.x, right.y - at.y, below.y - at.y];
      const [dx, dy, determinant] = [shown.x - at.x, shown.y - at.y, a * d - b * c];
      if (!determinant) break;
      [x, y] = [x + (d * dx - b * dy) / determinant, y + (a * dy - c * dx) / determinant];
    }
    return shown;
  }
}
