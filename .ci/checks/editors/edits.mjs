// Edits as a program makes them, with no thought of geometry. Each takes a file's text and returns another.
// A new node has the id `fresh`.

import { DOMParser, XMLSerializer } from "@xmldom/xmldom";
import { inflated } from "./tools.mjs";

const middle = (list) => list[list.length >> 1];

const inXml = (edit) => (text) => {
  const document = new DOMParser().parseFromString(inflated(text), "text/xml");
  edit([...document.getElementsByTagName("*")]);
  return new XMLSerializer().serializeToString(document);
};

const inJson = (edit) => (text) => {
  const root = JSON.parse(text);
  edit(root);
  return JSON.stringify(root, null, 2);
};

/** Puts an element with the prefix of `model` after that. */
function after(model, name, attributes, text) {
  const element = model.ownerDocument.createElementNS(
    model.namespaceURI,
    model.prefix ? `${model.prefix}:${name}` : name,
  );
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text ?? "";
  return model.parentNode.insertBefore(element, model.nextSibling);
}

const drop = (element) => element.parentNode?.removeChild(element);

/** A flow that is drawn and leaves a task, and that task. */
function flowOf(all) {
  const withId = (name, id) => all.find((each) => each.getAttribute(name) === id);
  const source = (flow) => withId("id", flow.getAttribute("sourceRef"));
  const flows = all.filter(
    (each) => each.localName === "sequenceFlow" && withId("bpmnElement", each.getAttribute("id")),
  );
  const flow = middle(flows.filter((flow) => /task$/i.test(source(flow)?.localName)));
  return [flow, source(flow)];
}

function addTask(all, flow, task) {
  after(flow, "task", { id: "fresh", name: "A fresh step" });
  const member = all.find((each) => each.localName === "flowNodeRef" && each.textContent === task.getAttribute("id"));
  if (member) after(member, "flowNodeRef", {}, "fresh");
}

/** An edge between two vertices of the first page, and its source. */
function edgeOf(all) {
  const cells = all.filter((each) => each.localName === "mxCell");
  const page = (cell) => (cell.parentNode.localName === "root" ? cell : cell.parentNode).parentNode;
  const own = cells.filter((cell) => page(cell) === page(cells[0]));
  const cell = (id) => own.find((each) => (each.getAttribute("id") ?? each.parentNode.getAttribute("id")) === id);
  const edge = middle(
    own.filter((each) => ["source", "target"].every((end) => cell(each.getAttribute(end))?.hasAttribute("vertex"))),
  );
  let source = cell(edge.getAttribute("source"));
  while (/portConstraint/.test(source.getAttribute("style"))) source = cell(source.getAttribute("parent"));
  return { edge, source, last: page(edge).appendChild(edge.ownerDocument.createElement("mxCell")), own };
}

/** Adds the vertex `fresh` and an edge. The vertex has no geometry, or with `atOrigin` one at (0, 0). */
function addCell({ edge, source, last }, ends, atOrigin) {
  const geometry = (cell, attributes) => cell.appendChild(after(cell, "mxGeometry", { ...attributes, as: "geometry" }));
  const style = (edge.getAttribute("style") ?? "").replace(/(exit|entry)\w+=[^;]*;?/g, "");
  geometry(
    after(last, "mxCell", { id: "fresh-edge", style, edge: "1", parent: edge.getAttribute("parent"), ...ends }),
    { relative: "1" },
  );
  const attributes = {
    id: "fresh",
    value: "Fresh",
    style: "rounded=1;fillColor=#d5e8d4;",
    vertex: "1",
    parent: source.getAttribute("parent"),
  };
  const vertex = after(last, "mxCell", attributes);
  if (atOrigin) geometry(vertex, { x: "0", y: "0", width: "100", height: "40" });
  drop(last);
}

/** The list of a main connection in a workflow, and the name of its source. */
function connectionOf({ connections }) {
  const lists = Object.entries(connections).flatMap(([name, { main = [] }]) => main.map((list) => [list, name]));
  return middle(lists.filter(([list]) => list?.length));
}

function addNode({ nodes }) {
  nodes.push({
    id: "fresh",
    name: "fresh",
    type: "n8n-nodes-base.noOp",
    typeVersion: 1,
    position: [0, 0],
    parameters: {},
  });
  return { node: "fresh", type: "main", index: 0 };
}

const owners = (node) => [node, ...(node.children ?? []).flatMap(owners)];

export const edits = {
  bpmn: {
    leaf: inXml((all) => {
      const [flow, task] = flowOf(all);
      addTask(all, flow, task);
      after(flow, "sequenceFlow", { id: "fresh-flow", sourceRef: task.getAttribute("id"), targetRef: "fresh" });
    }),
    step: inXml((all) => {
      const [flow, task] = flowOf(all);
      addTask(all, flow, task);
      after(flow, "sequenceFlow", { id: "fresh-flow", sourceRef: "fresh", targetRef: flow.getAttribute("targetRef") });
      flow.setAttribute("targetRef", "fresh");
    }),
    removal: inXml((all) => {
      const gone = new Set([flowOf(all)[1].getAttribute("id")]);
      for (const names of [["attachedToRef"], ["sourceRef", "targetRef"]]) {
        for (const each of all.filter((each) => names.some((name) => gone.has(each.getAttribute(name)))))
          gone.add(each.getAttribute("id"));
      }
      const isReference = (each) =>
        /^(incoming|outgoing|flowNodeRef)$/.test(each.localName) && gone.has(each.textContent);
      all.filter((each) => gone.has(each.getAttribute("id")) || isReference(each)).forEach(drop);
    }),
  },
  drawio: {
    leaf: inXml((all) => {
      const found = edgeOf(all);
      addCell(found, { source: found.edge.getAttribute("source"), target: "fresh" });
    }),
    step: inXml((all) => {
      const found = edgeOf(all);
      addCell(found, { source: "fresh", target: found.edge.getAttribute("target") }, true);
      found.edge.setAttribute("target", "fresh");
    }),
    removal: inXml((all) => {
      const { source, last, own } = edgeOf(all);
      const outer = (cell) => (cell.parentNode.localName === "root" ? cell : cell.parentNode);
      const gone = new Set([source]);
      for (const cell of gone) {
        const id = outer(cell).getAttribute("id");
        for (const each of own.filter((each) =>
          ["parent", "source", "target"].some((name) => each.getAttribute(name) === id),
        ))
          gone.add(each);
      }
      [...gone, last].map(outer).forEach(drop);
    }),
  },
  n8n: {
    leaf: inJson((root) => connectionOf(root)[0].push(addNode(root))),
    step: inJson((root) => {
      root.connections.fresh = { main: [connectionOf(root)[0].splice(0, 1, addNode(root))] };
    }),
    removal: inJson((root) => {
      const name = connectionOf(root)[1];
      root.nodes = root.nodes.filter((node) => node.name !== name);
      delete root.connections[name];
      for (const outputs of Object.values(root.connections).flatMap(Object.values)) {
        for (const [index, list] of outputs.entries())
          outputs[index] = (list ?? []).filter(({ node }) => node !== name);
      }
    }),
  },
  elk: {
    leaf: inJson((root) => {
      root.children.push({ id: "fresh", width: 50, height: 30, labels: [{ text: "fresh", width: 32, height: 15 }] });
      root.edges.push({ id: "fresh-edge", sources: middle(root.edges).sources, targets: ["fresh"] });
    }),
    step: inJson((root) => {
      const edge = middle(root.edges);
      root.children.push({ id: "fresh", width: 50, height: 30, labels: [{ text: "fresh", width: 32, height: 15 }] });
      root.edges.push({ id: "fresh-edge", sources: ["fresh"], targets: edge.targets });
      edge.targets = ["fresh"];
    }),
    removal: inJson((root) => {
      const [node] = root.children.splice(root.children.length >> 1, 1);
      const gone = new Set(owners(node).flatMap((each) => [each, ...(each.ports ?? [])].map(({ id }) => id)));
      root.edges = root.edges.filter(({ sources, targets }) => !gone.has(sources[0]) && !gone.has(targets[0]));
    }),
  },
};

/** A BPMN file without its diagram interchange. */
export const stripped = inXml((all) => all.filter((each) => each.localName === "BPMNDiagram").forEach(drop));
