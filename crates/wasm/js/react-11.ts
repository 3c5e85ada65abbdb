// The hook and the edge type for `reactflow`, which is React Flow 11.

import { type ReactElement, useEffect, useRef } from "react";
import {
  BaseEdge,
  type EdgeProps,
  getSmoothStepPath,
  internalsSymbol,
  type Node,
  type NodeChange,
  type ReactFlowState,
  useReactFlow,
  useStore,
  useStoreApi,
} from "reactflow";
import { styled } from "./flow/css.js";
import { drawEdge, listHandles, type RelayoutState, useKeeper, withRoutes } from "./flow/hook.js";
import type { Editor, RelayoutHookOptions, Routes } from "./flow/keeper.js";
import { asShown } from "./flow/sizes.js";
import { useSteady } from "./flow/steady.js";

export type { RelayoutHookOptions, RelayoutState };

/** What has become of a node's position and of the size in its style, as changes. */
function changes(before: Node, { id, position, style }: Node): NodeChange[] {
  const dimensions = { width: Number(style?.width), height: Number(style?.height) };
  const resized: NodeChange[] =
    style === before.style ? [] : [{ type: "dimensions", id, dimensions, updateStyle: true }];
  return position === before.position ? resized : [...resized, { type: "position", id, position }];
}

/**
 * This version can change an edge only by resetting the whole list, which loses what the program has done to it since
 * its last render. So the routes go into the store alone, and again whenever the program's edges replace the store's.
 */
function useRoutes(): Editor["setRoutes"] {
  const [store, routes] = [useStoreApi(), useRef<Routes>(new Map())];
  const attach = useRef(() => {
    const { edges } = store.getState();
    const routed = withRoutes(edges, routes.current);
    if (routed !== edges) store.setState({ edges: routed });
  }).current;
  useEffect(() => store.subscribe((now, before) => now.edges !== before.edges && attach()), [store, attach]);
  return (next) => {
    routes.current = next;
    attach();
  };
}

/** Keeps the flow of the nearest `ReactFlowProvider` drawn as its nodes and edges change. */
export function useRelayout(options: RelayoutHookOptions = {}): RelayoutState {
  const [{ fitView }, store, setRoutes] = [useReactFlow(), useStoreApi(), useRoutes()];
  // This version's `setNodes` resets the list to the store's, which loses the nodes that were added since its last render.
  const setNodes = (update: (nodes: Node[]) => Node[]) => {
    const { getNodes, triggerNodeChanges } = store.getState();
    const nodes = getNodes();
    triggerNodeChanges(update(nodes).flatMap((node, i) => changes(nodes[i] ?? node, node)));
  };
  const measure: Editor["measure"] = (node, look) => {
    // Here `style` sets a size and `width` only tells it.
    const [bounds, { width, height, ...rest }] = [(node as Node)[internalsSymbol]?.handleBounds, node];
    // A node that comes with a size is not rendered, and so not measured, until it comes into view.
    if (!width || !height || (!bounds && look())) return undefined;
    const { measured, ...shown } = asShown({ ...rest, measured: { width, height } }, look);
    const [u, v] = store.getState().nodeOrigin;
    const handles = bounds && listHandles(bounds, { x: u * width, y: v * height });
    // Beside a size in `style` the measure adds nothing, and it would count as a change in each frame of a glide.
    const unstated = (key: "width" | "height") => (styled(shown.style, key) ? undefined : measured[key]);
    return { ...shown, initialWidth: unstated("width"), initialHeight: unstated("height"), handles };
  };
  const editor = { store, measure, setNodes, setRoutes, fitView, isVersion11: true } as unknown as Editor;
  const nodes = useStore(useSteady((state: ReactFlowState) => state.getNodes()));
  const edges = useStore(useSteady((state: ReactFlowState) => state.edges));
  return useKeeper(editor, { nodes, edges }, options);
}

/** An edge type that draws the routes which `useRelayout({ edges: "orthogonal" })` finds. */
export function RoutedEdge(props: EdgeProps): ReactElement {
  return drawEdge(props, BaseEdge, getSmoothStepPath);
}
