// The hook and the edge type, for any version of React Flow.

import { type ComponentType, createElement, type ReactElement, useCallback, useEffect, useState } from "react";
import type { Options, Point, Report, Size } from "../types.js";
import { type Flow, type FlowEdge, withRoute } from "./document.js";
import { type Editor, type EditorNode, Keeper, type RelayoutHookOptions, type Routes } from "./keeper.js";
import { type EdgeEnds, getRoutePath } from "./path.js";
import { usePress } from "./pointer.js";
import { useWatch } from "./store.js";

export interface RelayoutState {
  /** What the last run did. */
  report?: Report;
  /** Why the last run failed, if it did. The nodes are then left as they are. */
  error?: Error;
  /** Runs once more with other options: `redraw({ scope: "all" })` tidies the whole drawing. */
  redraw(options?: Options): void;
}

type Handle = Point & Size & { id?: string | null; position: string };

/** What React Flow has measured of a node's handles. */
export interface HandleBounds {
  source?: Handle[] | null;
  target?: Handle[] | null;
}

/**
 * The handles as a node lists them. Their measures have noise that changes with the zoom, so they are rounded.
 * `from` is the point of the node that they were measured from, if that is not its corner.
 */
export function listHandles(bounds: HandleBounds, from: Point = { x: 0, y: 0 }): unknown[] {
  const round = (length: number) => Math.round(2 * length) / 2;
  return (["source", "target"] as const).flatMap((type) =>
    (bounds[type] ?? []).map(({ id, position, x, y, width, height }) => {
      return {
        type,
        id,
        position,
        x: round(from.x + x + width / 2) - width / 2,
        y: round(from.y + y + height / 2) - height / 2,
        width,
        height,
      };
    }),
  );
}

/** The edges with their routes, or the same list if they have them already. `data` serves an edge that has none. */
export function withRoutes<E extends FlowEdge>(edges: E[], routes: Routes, data?: unknown): E[] {
  const routed = (edge: E) => {
    const whole = { data, ...edge };
    const next = routes.has(edge.id) ? withRoute(whole, routes.get(edge.id)) : whole;
    return next === whole ? edge : next;
  };
  const next = edges.map(routed);
  return next.some((edge, i) => edge !== edges[i]) ? next : edges;
}

export function useKeeper(editor: Editor, flow: Flow<EditorNode>, options: RelayoutHookOptions): RelayoutState {
  const [keeper] = useState(() => new Keeper());
  const [outcome, setOutcome] = useState<Omit<RelayoutState, "redraw">>({});
  useWatch(editor.store, editor.nodesStore ?? editor.store, keeper.view);
  const isPressed = usePress(editor.store.getState().domNode);
  // After every render, since the keeper tells by itself whether anything that matters has changed.
  useEffect(() => {
    keeper.update(editor, flow, options, isPressed).then(
      (report) => report && setOutcome({ report }),
      (error: Error) => {
        console.error(error);
        setOutcome({ error });
      },
    );
  });
  useEffect(() => () => keeper.stop(), [keeper]);
  const redraw = useCallback(
    (options: Options = {}) => {
      keeper.wish(options);
      setOutcome((outcome) => ({ ...outcome }));
    },
    [keeper],
  );
  return { ...outcome, redraw };
}

/** What an edge type hands on to `BaseEdge`. */
const LOOKS = [
  ...["id", "style", "markerStart", "markerEnd", "interactionWidth", "label", "labelStyle"],
  ...["labelShowBg", "labelBgStyle", "labelBgPadding", "labelBgBorderRadius"],
];

/** An edge along its route, or until it has one along `fallback`. */
export function drawEdge<Props extends EdgeEnds>(
  props: Props,
  base: ComponentType<{ path: string; labelX: number; labelY: number }>,
  fallback: (props: Props) => [string, number, number, ...number[]],
): ReactElement {
  const [path, labelX, labelY] = getRoutePath(props) ?? fallback({ ...props, ...props.pathOptions });
  const looks = Object.fromEntries(Object.entries(props).filter(([name]) => LOOKS.includes(name)));
  return createElement(base, { ...looks, path, labelX, labelY });
}
