import type { Point } from "relayout";
import { type Drawing, unitOf } from "./model";

/** Pixels kept free round the drawing, and above it for the figures. */
const MARGIN = 36;
const TOP = 84;

/** Which part of the plane a panel shows: its centre, and the pixels to a unit. */
export interface View extends Point {
  zoom: number;
}

function extent(drawing: Drawing) {
  const box = { x0: Infinity, y0: Infinity, x1: -Infinity, y1: -Infinity };
  for (const { x, y, width = 0, height = 0 } of drawing.nodes) {
    [box.x0, box.x1] = [Math.min(box.x0, x - width / 2), Math.max(box.x1, x + width / 2)];
    [box.y0, box.y1] = [Math.min(box.y0, y - height / 2), Math.max(box.y1, y + height / 2)];
  }
  for (const [x = 0, y = 0] of drawing.edges.flatMap((edge) => edge.bends ?? [])) {
    [box.x0, box.x1, box.y0, box.y1] = [
      Math.min(box.x0, x),
      Math.max(box.x1, x),
      Math.min(box.y0, y),
      Math.max(box.y1, y),
    ];
  }
  return box;
}

/** The view that shows all of the drawing, with room to grow. */
export function fit(drawing: Drawing, screen: DOMRect): View {
  if (drawing.nodes.length === 0) return { x: 0, y: 0, zoom: 1 };
  const { x0, y0, x1, y1 } = extent(drawing);
  const room = Math.min((screen.width - 2 * MARGIN) / (x1 - x0), (screen.height - MARGIN - TOP) / (y1 - y0));
  const zoom = Math.min(0.9 * Math.max(room, Number.MIN_VALUE), 160 / unitOf(drawing));
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2 - (TOP - MARGIN) / 2 / zoom, zoom };
}

export function showsAll(view: View, drawing: Drawing, screen: DOMRect): boolean {
  const { x0, y0, x1, y1 } = extent(drawing);
  const [across, down] = [screen.width / 2 / view.zoom, screen.height / 2 / view.zoom];
  return x0 >= view.x - across && x1 <= view.x + across && y0 >= view.y - down + TOP / view.zoom && y1 <= view.y + down;
}

export function blend(from: View, to: View, time: number): View {
  const mix = (a: number, b: number) => a + (b - a) * time * time * (3 - 2 * time);
  return { x: mix(from.x, to.x), y: mix(from.y, to.y), zoom: mix(from.zoom, to.zoom) };
}
