// The hook and the edge type for `@xyflow/react`, which is React Flow from version 12 on.

import * as host from "@xyflow/react";
import { BaseEdge, type EdgeProps, getSmoothStepPath, useReactFlow } from "@xyflow/react";
import type { ReactElement } from "react";
import { drawEdge, listHandles, type RelayoutState, useKeeper, withRoutes } from "./flow/hook.js";
import type { Editor, RelayoutHookOptions } from "./flow/keeper.js";
import { asShown } from "./flow/sizes.js";
import { useSteady } from "./flow/steady.js";
import { useWrites } from "./flow/writes.js";

export type { RelayoutHookOptions, RelayoutState };

/** Versions 13 and 12 call this hook differently, and a bundler would refuse the name that it finds missing. */
function useStores(): Pick<Editor, "store" | "nodesStore"> {
  const hook = Reflect.get(host, "useReactFlowStoreApi") ?? Reflect.get(host, "useStoreApi");
  const stores = hook();
  return { store: stores.optionsStore ?? stores, nodesStore: stores.nodesStore };
}

type Lists = Parameters<typeof useKeeper>[1];

/** The nodes or the edges. Version 13 has a store for each, whose hook has this `name`. */
function useList<K extends keyof Lists>(key: K, name: string): Lists[K] {
  const hook = Reflect.get(host, name) ?? Reflect.get(host, "useStore");
  return hook(useSteady((state: Lists) => state[key]));
}

/** Keeps the flow of the nearest `ReactFlowProvider` drawn as its nodes and edges change. */
export function useRelayout(options: RelayoutHookOptions = {}): RelayoutState {
  const { getInternalNode, setNodes, setEdges, fitView } = useReactFlow();
  const [{ store, nodesStore }, write] = [useStores(), useWrites()];
  const measure: Editor["measure"] = (node, look) => {
    const { measured, internals } = getInternalNode(node.id) ?? {};
    // A node that lists its `handles` is not rendered, and so not measured, until it comes into view.
    if (!internals?.handleBounds || (measured?.width === undefined && look())) return undefined;
    return asShown({ ...node, measured, handles: listHandles(internals.handleBounds) }, look);
  };
  const setRoutes: Editor["setRoutes"] = (routes) =>
    write(() => setEdges((edges) => withRoutes(edges, routes, store.getState().defaultEdgeOptions?.data)));
  const move = (update: Parameters<typeof setNodes>[0]) => write(() => setNodes(update));
  const editor = { store, nodesStore, measure, setNodes: move, setRoutes, fitView } as unknown as Editor;
  return useKeeper(
    editor,
    { nodes: useList("nodes", "useNodesStore"), edges: useList("edges", "useEdgesStore") },
    options,
  );
}

/** An edge type that draws the routes which `useRelayout({ edges: "orthogonal" })` finds. */
export function RoutedEdge(props: EdgeProps): ReactElement {
  return drawEdge(props, BaseEdge, getSmoothStepPath);
}
