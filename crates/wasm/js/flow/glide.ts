import { pixels } from "./css.js";
import type { AnyFlowNode } from "./document.js";

/** What a run changes of a node: its position, and for a group its size in the node or in its style. */
type Pose = Partial<Record<"x" | "y" | "width" | "height" | "styleWidth" | "styleHeight", unknown>>;

interface Flight {
  from: Pose;
  to: Pose;
  /** Every position that the node has been sent to. Anywhere else, someone else has moved it. */
  passed: Set<string>;
}

function poseOf({ position, width, height, style }: AnyFlowNode): Pose {
  const box = typeof style === "object" ? style : undefined;
  // Only numbers can glide, and React Flow 11 takes no other size in a change.
  const [styleWidth, styleHeight] = [box?.width, box?.height].map((length) => pixels(length) ?? length);
  return { x: position?.x, y: position?.y, width, height, styleWidth, styleHeight };
}

const parts = (pose: Pose) => Object.keys(pose) as (keyof Pose)[];
const key = ({ x, y }: Pose) => `${x},${y}`;

function isIn(node: AnyFlowNode, pose: Pose): boolean {
  const now = poseOf(node);
  return parts(pose).every((part) => now[part] === pose[part]);
}

function posed<N extends AnyFlowNode>(node: N, pose: Pose): N {
  if (isIn(node, pose)) return node;
  const { x, y, styleWidth, styleHeight, ...size } = pose;
  const style = "styleWidth" in pose && {
    style: { ...(node.style as object), width: styleWidth, height: styleHeight },
  };
  // Under a `nodeOrigin`, React Flow 13 places children by their parent's last measure, and not again by its next.
  const [width, height] = [size.width ?? styleWidth, size.height ?? styleHeight];
  const isMeasure = node.measured && typeof width === "number" && typeof height === "number";
  const measured = isMeasure && { measured: { width: Math.round(width), height: Math.round(height) } };
  return { ...node, position: { x, y }, ...size, ...style, ...measured };
}

/** The node with the position of `old`, and with the size that `old` states if it states one. */
export function restored<N extends AnyFlowNode>(node: N, old: AnyFlowNode | undefined): N {
  if (!old) return node;
  const { styleWidth, styleHeight, width, height, ...place } = poseOf(old);
  const style = styleWidth !== undefined && styleHeight !== undefined && { styleWidth, styleHeight };
  return posed(node, { ...place, ...style, ...(width !== undefined && height !== undefined && { width, height }) });
}

/** Moves nodes to their new poses frame by frame, and knows which are still on their way. */
export class Glide {
  #flights = new Map<string, Flight>();
  #frame?: number;
  #isStopped = false;

  /** Whether nodes were left on their way, as when React hides the editor. */
  get isInterrupted(): boolean {
    return this.#isStopped && !this.isOver;
  }

  get isOver(): boolean {
    return this.#flights.size === 0;
  }

  /** Forgets the nodes that have arrived or were taken elsewhere. Call it with every state of the nodes. */
  observe(nodes: readonly AnyFlowNode[]): void {
    const byId = new Map(nodes.map((node) => [node.id, node]));
    for (const [id, { to, passed }] of this.#flights) {
      const node = byId.get(id);
      if (!node || isIn(node, to) || !passed.has(key(poseOf(node)))) this.#flights.delete(id);
    }
  }

  /** The node as it will be, so that a place on its way is never taken for a drag. */
  arrived<N extends AnyFlowNode>(node: N): N {
    const flight = this.#flights.get(node.id);
    return flight ? posed(node, flight.to) : node;
  }

  /** Sends a node off to look like `goal`. Without `glides` it arrives with the first frame. */
  send(node: AnyFlowNode, goal: AnyFlowNode, glides: boolean): void {
    const [from, { x, y, width, height, styleWidth, styleHeight }] = [poseOf(node), poseOf(goal)];
    const isRestyled = styleWidth !== from.styleWidth || styleHeight !== from.styleHeight;
    const isResized = width !== from.width || height !== from.height;
    const to = { x, y, ...(isRestyled && { styleWidth, styleHeight }), ...(isResized && { width, height }) };
    const flight = this.#flights.get(node.id);
    const passed = (flight?.passed ?? new Set<string>()).add(key(from));
    if (flight || !isIn(node, to)) this.#flights.set(node.id, { from: glides ? from : to, to, passed });
  }

  /** Calls `show` at once and then for each frame, with a function that gives a node its pose in that frame. */
  play(duration: number, show: (move: <N extends AnyFlowNode>(node: N) => N) => void): void {
    this.stop();
    this.#isStopped = false;
    const start = performance.now();
    const step = () => {
      const time = duration > 0 ? Math.min(1, (performance.now() - start) / duration) : 1;
      const mix = (a: unknown, b: unknown) =>
        time < 1 && typeof a === "number" && typeof b === "number" ? a + (b - a) * time * time * (3 - 2 * time) : b;
      const moves = new Map<string, [Pose, Set<string>]>();
      for (const [id, { from, to, passed }] of this.#flights) {
        const pose = Object.fromEntries(parts(to).map((part) => [part, mix(from[part], to[part])]));
        moves.set(id, [pose, passed.add(key(pose))]);
      }
      if (moves.size === 0) return;
      show((node) => {
        const [pose, passed] = moves.get(node.id) ?? [];
        return pose && passed?.has(key(poseOf(node))) ? posed(node, pose) : node;
      });
      if (time < 1) this.#frame = requestAnimationFrame(step);
    };
    step();
  }

  stop(): void {
    this.#isStopped = true;
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
  }
}
