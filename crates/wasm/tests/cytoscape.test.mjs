// The layout for Cytoscape.js, against the real library.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import cytoscape from "cytoscape";
import register from "relayout/cytoscape";
import { assertApart, assertInside } from "./boxes.mjs";

cytoscape.use(register);

const node = (id, parent) => ({ data: { id, parent } });
const edge = ([source, target]) => ({ data: { source, target } });
const places = (nodes) => nodes.map((each) => ({ ...each.position() }));
const boxesOf = (nodes) => nodes.map((each) => each.boundingBox({ includeLabels: false, includeOverlays: false }));

function create(t, pairs, options = {}) {
  const edges = pairs.split(" ");
  const elements = [...[...new Set(edges.join(""))].map((id) => node(id)), ...edges.map(edge)];
  const cy = cytoscape({ elements, styleEnabled: true, layout: { name: "preset" }, ...options });
  t.after(() => cy.destroy());
  return cy;
}

/** A layout, and the list of its events and callbacks so far. */
function watched(cy, options) {
  const events = [];
  const callbacks = { ready: () => events.push("ready()"), stop: () => events.push("stop()") };
  const layout = cy.layout({ name: "relayout", ...callbacks, ...options });
  layout.on("layoutstart layoutready layouterror layoutstop", ({ type }) => events.push(type.slice(6)));
  return [layout, events];
}

const EVENTS = ["start", "ready", "ready()", "stop", "stop()"];

async function lay(cy, options = {}) {
  const layout = cy.layout({ name: "relayout", ...options });
  const stopped = layout.promiseOn("layoutstop");
  layout.run();
  await stopped;
  return layout.report;
}

test("draws, keeps, adds, and respects locks and drags", async (t) => {
  const elements = [node("g"), node("a", "g"), node("b", "g"), node("c"), node("d"), ...["ab", "bc", "cd"].map(edge)];
  const cy = cytoscape({ elements, styleEnabled: true, layout: { name: "preset" } });
  t.after(() => cy.destroy());
  const positions = () => cy.nodes(":childless").map((each) => ({ ...each.position() }));
  const boxes = () => cy.nodes(":childless").map((each) => each.boundingBox({ includeLabels: false }));

  await lay(cy);
  const first = positions();
  assertApart(boxes());
  assert.equal((await lay(cy)).changed, false);
  assert.deepEqual(positions(), first);

  const dragged = { x: first[3].x + 500, y: first[3].y };
  cy.$id("d").position(dragged);
  cy.$id("b").lock();
  cy.add([node("e"), edge("be")]);
  const report = await lay(cy, { stability: 0.8, animate: true, animationDuration: 10 });
  assert.deepEqual(
    report.added.map(({ id }) => id),
    ["e"],
  );
  assert.deepEqual([positions()[1], positions()[3], positions()[4]], [first[1], dragged, report.added[0].to]);
  assertApart(boxes());
});

test("a failure is an event, and the other events still come", async (t) => {
  t.mock.method(console, "error", () => {});
  const cy = cytoscape({ elements: [{ data: { id: "a" } }] });
  let message;
  cy.on("layouterror", (_, error) => {
    message = error.message;
  });
  await lay(cy, { stability: 2 });
  assert.match(message, /stability must be from 0 to 1/);
  const [layout, events] = watched(cy, { gap: -1 });
  await layout.run().promiseOn("layoutstop");
  assert.deepEqual(events, EVENTS.toSpliced(1, 0, "error"));
  assert.equal((await lay(cy)).added.length, 1);
});

test("it serves as the first layout of an instance", async (t) => {
  const cy = await new Promise((done) =>
    create(t, "ab bc", { layout: { name: "relayout" }, done: (event) => done(event.cy) }),
  );
  assertApart(boxesOf(cy.nodes()));
});

test("a layout of some elements avoids the others, and keeps the memory of all", async (t) => {
  const cy = create(t, "ab bc cd da ae");
  await lay(cy);
  const [old, first] = [cy.nodes(), places(cy.nodes())];
  await lay(cy.add([node("x"), node("y"), node("z"), edge("xy"), edge("yz")]));
  await lay(cy.add([node("w"), edge("cw")]).nodes());
  assertApart(boxesOf(cy.nodes()));
  assert.deepEqual(places(old), first);
  const [c, w] = places(cy.$("#c, #w"));
  assert(Math.hypot(c.x - w.x, c.y - w.y) < 200);
  const report = await lay(cy);
  assert.deepEqual([report.changed, report.kept, report.moved], [false, 9, []]);
});

/** Starts an animation in which `b` has far to go, and waits until it is on its way. */
async function underWay(t) {
  const cy = create(t, "ab bc");
  await lay(cy);
  const start = { ...cy.$id("b").position() };
  cy.$id("a").style({ width: 600, height: 600 }).lock();
  const [layout, events] = watched(cy, { animate: true, animationDuration: 60_000 });
  await layout.run().promiseOn("layoutready");
  while (cy.$id("b").position().x === start.x && cy.$id("b").position().y === start.y) await setTimeout(10);
  return { cy, layout, events, goal: layout.report.moved.find(({ id }) => id === "b").to };
}

test("a run during an animation goes on from where the nodes were going", async (t) => {
  const { cy, events, goal } = await underWay(t);
  assert.equal((await lay(cy)).changed, false);
  await setTimeout(60);
  assert.deepEqual([cy.$id("b").position(), events], [goal, EVENTS]);
});

test("stop() ends an animation, or a run that has not begun", async (t) => {
  const { cy, layout, events, goal } = await underWay(t);
  layout.stop();
  const stopped = places(cy.nodes());
  await setTimeout(60);
  assert.deepEqual([places(cy.nodes()), events], [stopped, EVENTS]);

  const [second, secondEvents] = watched(cy);
  second.run().stop();
  await setTimeout(60);
  assert.deepEqual([places(cy.nodes()), secondEvents], [stopped, EVENTS]);
  await lay(cy);
  assert.deepEqual(cy.$id("b").position(), goal);
});

test("two runs at once follow each other", async (t) => {
  const [, second] = await Promise.all(
    Array(2)
      .fill(create(t, "ab bc"))
      .map((cy) => lay(cy)),
  );
  assert.equal(second.changed, false);
});

test("boundingBox holds new nodes and old ones, in either spelling", async (t) => {
  const cy = create(t, "ab bc cd da ae");
  await lay(cy, { boundingBox: { x1: 1000, y1: 500, w: 400, h: 300 } });
  const body = (each) => ({ x1: each.position().x - 15, y1: each.position().y - 15, w: 30, h: 30 });
  for (const box of cy.nodes().map(body)) assertInside(box, { x1: 1000, y1: 500, w: 400, h: 300 });
  await lay(cy, { boundingBox: { x1: -400, y1: -400, x2: -100, y2: -100 } });
  for (const box of cy.nodes().map(body)) assertInside(box, { x1: -400, y1: -400, w: 300, h: 300 });
});

test("spacingFactor and transform apply once, however often the layout runs", async (t) => {
  const [plain, cy] = [create(t, "ab bc cd"), create(t, "ab bc cd")];
  const options = { spacingFactor: 2, transform: (_, { x, y }) => ({ x: y + 50, y: -x }) };
  const span = (cy, from, to) => places(cy.$(`#${from}, #${to}`)).reduce((a, b) => [a.x - b.x, a.y - b.y]);
  await Promise.all([lay(plain), lay(cy, options)]);
  const [[x, y], [u, v], first] = [span(plain, "a", "d"), span(cy, "a", "d"), places(cy.nodes())];
  assert(Math.hypot(u - 2 * y, v + 2 * x) < 1e-6);
  await lay(cy, options);
  assert.deepEqual(places(cy.nodes()), first);

  const dragged = { x: first[3].x + 30, y: first[3].y };
  cy.$id("d").position(dragged);
  cy.add([node("e"), edge("be")]);
  await lay(cy, { ...options, stability: 1 });
  assert.deepEqual(places(cy.nodes()).slice(0, 4), first.with(3, dragged));
  assert(Math.abs(Math.hypot(...span(cy, "b", "e")) / Math.hypot(...span(cy, "b", "c")) - 1) < 0.4);
});

test("compound nodes have room for their padding", async (t) => {
  for (const padding of [10, 60]) {
    const elements = [
      node("g"),
      node("h"),
      ...[..."abc"].map((id) => node(id, "g")),
      node("d", "h"),
      node("e", "h"),
      node("x"),
    ];
    const style = [{ selector: ":parent", style: { padding } }];
    const cy = create(t, "", { elements: [...elements, ...["ab", "bc", "cd", "de", "xa", "xe"].map(edge)], style });
    await lay(cy);
    assertApart(boxesOf(cy.nodes().orphans()));
    cy.add([node("f", "h"), node("y"), ...["fd", "fb", "yb", "ye"].map(edge)]);
    await lay(cy);
    assertApart(boxesOf(cy.nodes().orphans()));
  }
});

test("without styles, nodes have the default size or nodeSize, and are not animated", async (t) => {
  for (const [nodeSize, w, h] of [
    [undefined, 30, 30],
    [[200, 80], 200, 80],
  ]) {
    const cy = create(t, "ab ac ad ae bc", { styleEnabled: false });
    await lay(cy, { nodeSize, animate: true });
    assertApart(places(cy.nodes()).map(({ x, y }) => ({ x1: x, y1: y, w, h })));
  }
});
