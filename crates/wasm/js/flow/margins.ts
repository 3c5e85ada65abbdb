// A handle may stand off its node, or be large. The engine's ports lie on a border, so it is given a box that reaches
// to the handles.

import type { Point, Size } from "../types.js";
import type { AnyFlowNode, FlowSettings } from "./document.js";
import { parentOf } from "./family.js";
import { sizeOf } from "./sizes.js";

type Handle = Partial<Point & Size>;

/** A handle that reaches no further than this beyond the border needs no room, since a route runs straight for longer. */
const ON_BORDER = 8;

/** The node with a margin that holds its handles, the same on opposite sides so that its middle stays. */
function widened(node: AnyFlowNode, { nodeOrigin = [], grid }: FlowSettings): [AnyFlowNode, Point] | undefined {
  if (!Array.isArray(node.handles)) return undefined;
  const [size, handles] = [sizeOf(node), node.handles as Handle[]];
  const margin = (axis: "x" | "y", key: keyof Size) => {
    const reaches = handles.flatMap(({ [axis]: at = 0, [key]: length = 0 }) => [-at, at + length - size[key]]);
    const [most, step] = [Math.max(...reaches), typeof grid === "number" && grid > 0 ? grid : 1];
    return most > ON_BORDER ? Math.ceil(most / step) * step : 0;
  };
  const [x, y, [u = 0, v = 0]] = [margin("x", "width"), margin("y", "height"), node.origin ?? nodeOrigin];
  if (x === 0 && y === 0) return undefined;
  const [box, shift] = [
    { width: size.width + 2 * x, height: size.height + 2 * y },
    { x: (2 * u - 1) * x, y: (2 * v - 1) * y },
  ];
  const position = node.position && { x: node.position.x + shift.x, y: node.position.y + shift.y };
  const moved = handles.map((handle) => ({ ...handle, x: (handle.x ?? 0) + x, y: (handle.y ?? 0) + y }));
  return [{ ...node, ...box, style: undefined, position, handles: moved }, shift];
}

/** The nodes for the engine, and a function that takes the margin off one that it has drawn. Parents get none. */
export function withMargins(
  nodes: readonly AnyFlowNode[],
  settings: FlowSettings,
): [AnyFlowNode[], (drawn: AnyFlowNode, index: number) => AnyFlowNode] {
  const parents = new Set(nodes.map(parentOf));
  const all = nodes.map((node) => (parents.has(node.id) ? undefined : widened(node, settings)));
  const narrowed = (drawn: AnyFlowNode, index: number) => {
    const [node, [sent, shift] = [], at] = [nodes[index], all[index], drawn.position];
    if (!node || !shift || !at) return drawn;
    const stays = at.x === sent?.position?.x && at.y === sent.position.y;
    return stays ? node : { ...node, position: { x: at.x - shift.x, y: at.y - shift.y } };
  };
  return [nodes.map((node, i) => all[i]?.[0] ?? node), narrowed];
}
