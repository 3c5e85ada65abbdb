import type { Point } from "../types.js";

interface Flight {
  from: Point;
  to: Point;
  /** Every place that the node has been sent to. Anywhere else, someone else has moved it. */
  passed: Set<string>;
}

interface Placed {
  id: string;
  position?: Point;
}

const key = (point?: Point) => `${point?.x},${point?.y}`;

/** Moves nodes to their new positions frame by frame, and knows which are still on their way. */
export class Glide {
  #flights = new Map<string, Flight>();
  #frame?: number;

  get isOver(): boolean {
    return this.#flights.size === 0;
  }

  /** Forgets the nodes that have arrived or were taken elsewhere. Call it with every state of the nodes. */
  observe(nodes: readonly Placed[]): void {
    const places = new Map(nodes.map((node) => [node.id, key(node.position)]));
    for (const [id, { to, passed }] of this.#flights) {
      const place = places.get(id) ?? "";
      if (place === key(to) || !passed.has(place)) this.#flights.delete(id);
    }
  }

  /** Where a node is going, so that a place on its way is never taken for a drag. */
  goal(node: Placed): Point | undefined {
    return this.#flights.get(node.id)?.to ?? node.position;
  }

  /** Sends a node off. Without `glides` it arrives with the first frame. */
  send({ id, position }: Placed, to: Point, glides: boolean): void {
    const passed = (this.#flights.get(id)?.passed ?? new Set<string>()).add(key(position));
    if (this.#flights.has(id) || key(position) !== key(to)) {
      this.#flights.set(id, { from: glides ? (position ?? to) : to, to, passed });
    }
  }

  /** Calls `show` at once and then for each frame, with a function that moves a node to its place in that frame. */
  play(duration: number, show: (move: <N extends Placed>(node: N) => N) => void): void {
    this.stop();
    const start = performance.now();
    const step = () => {
      const time = duration > 0 ? Math.min(1, (performance.now() - start) / duration) : 1;
      const mix = (a: number, b: number) => (time < 1 ? a + (b - a) * time * time * (3 - 2 * time) : b);
      const moves = new Map<string, [Point, Set<string>]>();
      for (const [id, { from, to, passed }] of this.#flights) {
        const position = { x: mix(from.x, to.x), y: mix(from.y, to.y) };
        moves.set(id, [position, passed.add(key(position))]);
      }
      if (moves.size === 0) return;
      show((node) => {
        const [position, passed] = moves.get(node.id) ?? [];
        return passed?.has(key(node.position)) && key(position) !== key(node.position) ? { ...node, position } : node;
      });
      if (time < 1) this.#frame = requestAnimationFrame(step);
    };
    step();
  }

  stop(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
  }
}
