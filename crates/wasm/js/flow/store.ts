// What `<ReactFlow>` was given, as its store tells it in every version.

import { useEffect, useRef, useState } from "react";
import type { FlowEdge, FlowSettings } from "./document.js";

interface State {
  domNode?: Element | null;
  nodeOrigin?: readonly number[];
  nodeExtent?: FlowSettings["nodeExtent"];
  connectionMode?: string;
  snapToGrid?: boolean;
  snapGrid?: readonly number[];
  defaultEdgeOptions?: Partial<FlowEdge>;
  fitViewOptions?: object;
  /** React Flow 11's name for `fitViewOptions`. */
  fitViewOnInitOptions?: object;
  /** It is set while `fitViewOptions` holds the argument of a call, and not the prop. */
  fitViewResolver?: unknown;
  nodeLookup?: Map<string, { internals: { handleBounds?: unknown } }>;
}

export interface Store {
  getState(): State;
  subscribe(listener: () => void): () => void;
}

export function settingsOf({ nodeOrigin, nodeExtent, snapToGrid, snapGrid }: State): FlowSettings {
  return { nodeOrigin, nodeExtent, snapGrid: snapToGrid ? snapGrid : undefined };
}

/** Renders again when the store changes in a way that the nodes and edges do not show. Gives `fitViewOptions`. */
export function useWatch(store: Store): () => object | undefined {
  const [, render] = useState({});
  const fitViewOptions = useRef<object | undefined>(undefined);
  useEffect(() => {
    let seen: unknown[] = [];
    const look = () => {
      const state = store.getState();
      // From version 12 on, the store forgets these once it has fitted the view.
      const given = state.fitViewResolver ? undefined : (state.fitViewOnInitOptions ?? state.fitViewOptions);
      fitViewOptions.current = given ?? fitViewOptions.current;
      // Props are compared as text, since a literal is another object in each render.
      const now: unknown[] = [state.domNode, state.connectionMode, JSON.stringify(settingsOf(state))];
      // In version 12, `updateNodeInternals` moves handles and leaves the nodes as they are.
      for (const node of state.nodeLookup?.values() ?? []) now.push(node.internals.handleBounds);
      if (now.some((each, i) => each !== seen[i])) render({});
      seen = now;
    };
    look();
    return store.subscribe(look);
  }, [store]);
  return () => fitViewOptions.current;
}
