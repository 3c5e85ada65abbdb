// What only the page can tell of a flow.

import type { Size } from "../types.js";
import { type FlowEdge, padLabel } from "./document.js";

/** React Flow 11 marks an edge only with a test id. From version 12 on, `domAttributes` may replace that. */
function idOf(element: Element): string | undefined {
  return element.getAttribute("data-id") ?? element.getAttribute("data-testid")?.replace(/^rf__edge-/, "");
}

/** One look at the elements of a flow. Each list is made when it is first needed. */
export class Page {
  readonly #lists = new Map<string, Map<string | undefined, Element>>();

  constructor(readonly root: Element) {}

  #find(kind: "node" | "edge", id: unknown): Element | undefined {
    // A node may hold a separate flow, whose ids are its own.
    const isOwn = (element: Element) => element.closest(".react-flow") === this.root;
    const all = () => [...this.root.querySelectorAll(`.react-flow__${kind}`)].filter(isOwn);
    const list = this.#lists.get(kind) ?? new Map(all().map((each) => [idOf(each), each]));
    this.#lists.set(kind, list);
    return list.get(String(id));
  }

  /** The size of a node's element. It has none if `onlyRenderVisibleElements` has left it out. */
  nodeSize(id: string): Size | undefined {
    const element = this.#find("node", id) as HTMLElement | undefined;
    return element && { width: element.offsetWidth, height: element.offsetHeight };
  }

  /** The handles that a node renders, measured or not. */
  handles(id: string): { type: string; id: string | null }[] {
    return [...(this.#find("node", id)?.querySelectorAll(".react-flow__handle") ?? [])].map((handle) => ({
      type: handle.classList.contains("source") ? "source" : "target",
      id: handle.getAttribute("data-handleid"),
    }));
  }

  edge(id: unknown): Element | undefined {
    return this.#find("edge", id);
  }
}

/** The sizes of built-in labels. Each is measured once, since a measure changes a little with the zoom. */
export class Labels {
  #known = new Map<unknown, { looks: string; size: Size }>();

  /** Measures what is new. An edge that is not on the page keeps its last measure. */
  read(page: Page, edges: readonly FlowEdge[]): void {
    const before = this.#known;
    this.#known = new Map();
    for (const edge of edges) {
      const [element, known] = [page.edge(edge.id), before.get(edge.id)];
      const text = element?.querySelector<SVGTextElement>(".react-flow__edge-text");
      const looks = `${text?.outerHTML.replace(/ y="[^"]*"/, "")} ${edge.labelBgPadding} ${edge.labelShowBg}`;
      if (known && (!element || known.looks === looks)) this.#known.set(edge.id, known);
      else if (text) {
        const { width, height } = text.getBBox();
        if (width > 0) this.#known.set(edge.id, { looks, size: padLabel({ width, height }, edge) });
      }
    }
  }

  sizeOf(edge: FlowEdge): Size | undefined {
    return this.#known.get(edge.id)?.size;
  }
}
