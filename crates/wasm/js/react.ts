// The hook and the edge type for `@xyflow/react`, which is React Flow from version 12 on.

import { BaseEdge, type EdgeProps, getSmoothStepPath, useEdges, useNodes, useReactFlow } from "@xyflow/react";
import type { ReactElement } from "react";
import { drawEdge, listHandles, type RelayoutState, useKeeper } from "./flow/hook.js";
import type { Editor, RelayoutHookOptions } from "./flow/keeper.js";

export type { RelayoutHookOptions, RelayoutState };

/** Keeps the flow of the nearest `ReactFlowProvider` drawn as its nodes and edges change. */
export function useRelayout(options: RelayoutHookOptions = {}): RelayoutState {
  const { getInternalNode, setNodes, setEdges, fitView } = useReactFlow();
  const measure: Editor["measure"] = (node) => {
    const { measured, internals } = getInternalNode(node.id) ?? {};
    if (!internals?.handleBounds || measured?.width === undefined) return undefined;
    return { ...node, measured, handles: listHandles(internals.handleBounds) };
  };
  const editor = { measure, setNodes, setEdges, fitView } as unknown as Editor;
  return useKeeper(editor, { nodes: useNodes(), edges: useEdges() }, options);
}

/** An edge type that draws the routes which `useRelayout({ edges: "orthogonal" })` finds. */
export function RoutedEdge(props: EdgeProps): ReactElement {
  return drawEdge(props, BaseEdge, getSmoothStepPath);
}
