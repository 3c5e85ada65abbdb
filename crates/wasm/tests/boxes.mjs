// Assertions on boxes, each an object with x1, y1, w and h.

import assert from "node:assert/strict";

export function assertApart(boxes) {
  for (const [i, a] of boxes.entries()) {
    for (const b of boxes.slice(0, i)) {
      const isApart = a.x1 >= b.x1 + b.w || b.x1 >= a.x1 + a.w || a.y1 >= b.y1 + b.h || b.y1 >= a.y1 + a.h;
      assert(isApart, JSON.stringify([a, b]));
    }
  }
}

export function assertInside(inner, outer) {
  const { x1, y1, w, h } = inner;
  const isInside = x1 >= outer.x1 && y1 >= outer.y1 && x1 + w <= outer.x1 + outer.w && y1 + h <= outer.y1 + outer.h;
  assert(isInside, JSON.stringify([inner, outer]));
}
