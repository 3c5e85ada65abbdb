// The size in which React Flow shows a node.

import type { Size } from "../types.js";
import { isImportant, pixels, styled } from "./css.js";
import type { AnyFlowNode } from "./document.js";

type Length = keyof Size;

/** What the engine takes for a node that states no size. */
const USUAL: Size = { width: 150, height: 40 };
export const LENGTHS: readonly Length[] = ["width", "height"];

/** The length that a node asks for, in itself or in its style. Its own overrules any that is not `!important`. */
export function stated({ style, ...node }: AnyFlowNode, key: Length): number | undefined {
  return (isImportant(style, key) ? undefined : pixels(node[key])) ?? styled(style, key);
}

/**
 * The node with the size that it is shown in. Where it asks for one size and was measured at another, either CSS has
 * overruled it or the measure is old. `look` settles that from the page, and failing that the larger counts.
 */
export function asShown<N extends AnyFlowNode>(node: N, look?: () => Size | undefined): N {
  for (const key of LENGTHS) {
    const [asked, measured] = [stated(node, key), node.measured?.[key]];
    // A measure is in whole pixels.
    if (!asked || !measured || Math.abs(asked - measured) < 1) continue;
    const shown = look?.()?.[key] || Math.max(asked, measured);
    node = { ...node, measured: { ...node.measured, [key]: shown } };
    if (Math.abs(asked - shown) < 1) continue;
    const style = !node[key] && typeof node.style === "object" && node.style;
    node = style ? { ...node, style: { ...style, [key]: shown } } : { ...node, [key]: shown };
  }
  return node;
}

/** The length that a node asks for, was measured at or starts with. */
export function known(node: AnyFlowNode, key: Length): number | undefined {
  const initial = key === "width" ? node.initialWidth : node.initialHeight;
  return stated(node, key) ?? pixels(node.measured?.[key]) ?? pixels(initial);
}

export function sizeOf(node: AnyFlowNode): Size {
  return { width: known(node, "width") ?? USUAL.width, height: known(node, "height") ?? USUAL.height };
}
