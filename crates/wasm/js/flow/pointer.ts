// A flow that was saved as a drag ended has `dragging: true` on a node for good. So only the pointer tells of a drag.

import { useEffect, useState } from "react";

/** React Flow ends a drag on the mouse or touch event that follows the pointer's. This many milliseconds outlast that. */
const RELEASE = 200;

/** Whether a pointer that went down in the flow is still down. Its release renders again. */
export function usePress(root: Element | null | undefined): boolean {
  const [isPressed, setPressed] = useState(false);
  useEffect(() => {
    if (!root) return undefined;
    const [pointers, listening] = [new Set<number>(), new AbortController()];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listen = (target: EventTarget, type: string, change: "add" | "delete") => {
      const note = (event: Event) => {
        pointers[change]((event as PointerEvent).pointerId);
        clearTimeout(timer);
        if (pointers.size > 0) setPressed(true);
        else timer = setTimeout(() => setPressed(false), RELEASE);
      };
      target.addEventListener(type, note, { capture: true, signal: listening.signal });
    };
    listen(root, "pointerdown", "add");
    for (const type of ["pointerup", "pointercancel"]) listen(root.ownerDocument, type, "delete");
    return () => {
      listening.abort();
      clearTimeout(timer);
      setPressed(false);
    };
  }, [root]);
  return isPressed;
}
