// The hook and the edge type for `reactflow`, which is React Flow 11.

import type { ReactElement } from "react";
import {
  BaseEdge,
  type EdgeProps,
  getSmoothStepPath,
  internalsSymbol,
  type Node,
  type NodeChange,
  useEdges,
  useNodes,
  useReactFlow,
  useStoreApi,
} from "reactflow";
import { drawEdge, listHandles, type RelayoutState, useKeeper } from "./flow/hook.js";
import type { Editor, RelayoutHookOptions } from "./flow/keeper.js";

export type { RelayoutHookOptions, RelayoutState };

/** What has become of a node's position and of the size in its style, as changes. */
function changes(before: Node, { id, position, style }: Node): NodeChange[] {
  const dimensions = { width: Number(style?.width), height: Number(style?.height) };
  const resized: NodeChange[] =
    style === before.style ? [] : [{ type: "dimensions", id, dimensions, updateStyle: true }];
  return position === before.position ? resized : [...resized, { type: "position", id, position }];
}

/** Keeps the flow of the nearest `ReactFlowProvider` drawn as its nodes and edges change. */
export function useRelayout(options: RelayoutHookOptions = {}): RelayoutState {
  const [{ setEdges, fitView }, store] = [useReactFlow(), useStoreApi()];
  // This version's `setNodes` resets the list to the store's, which loses the nodes that were added since its last render.
  const setNodes = (update: (nodes: Node[]) => Node[]) => {
    const { getNodes, triggerNodeChanges } = store.getState();
    const nodes = getNodes();
    triggerNodeChanges(update(nodes).flatMap((node, i) => changes(nodes[i] ?? node, node)));
  };
  const measure: Editor["measure"] = (node) => {
    const bounds = (node as Node)[internalsSymbol]?.handleBounds;
    if (!bounds || !node.width) return undefined;
    // Here `style` sets a size and `width` only tells it. `parentNode` marks the version for the engine.
    const { width, height, ...rest } = node;
    const parentNode = node.parentNode ?? node.parentId ?? "";
    return { ...rest, initialWidth: width, initialHeight: height, parentNode, handles: listHandles(bounds) };
  };
  const editor = { measure, setNodes, setEdges, fitView } as unknown as Editor;
  return useKeeper(editor, { nodes: useNodes(), edges: useEdges() }, options);
}

/** An edge type that draws the routes which `useRelayout({ edges: "orthogonal" })` finds. */
export function RoutedEdge(props: EdgeProps): ReactElement {
  return drawEdge(props, BaseEdge, getSmoothStepPath);
}
