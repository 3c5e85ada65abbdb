// The layout for Cytoscape.js, against the real library.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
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

/** Waits until the instance has stepped its animations, so that one which still ran would have moved its node. */
async function frames(cy) {
  for (const x of [1, 0])
    await cy
      .animation({ pan: { x, y: 0 }, duration: 1 })
      .play()
      .promise();
}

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
  await frames(cy);
  assert.deepEqual([cy.$id("b").position(), events], [goal, EVENTS]);
});

test("stop() ends an animation, or a run that has not begun", async (t) => {
  const { cy, layout, events, goal } = await underWay(t);
  layout.stop();
  const stopped = places(cy.nodes());
  await frames(cy);
  assert.deepEqual([places(cy.nodes()), events], [stopped, EVENTS]);

  const [second, secondEvents] = watched(cy);
  second.run().stop();
  await frames(cy);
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

test("each call of run() has its events, as in a built-in layout", async (t) => {
  const twice = [...EVENTS, ...EVENTS].sort();
  for (const name of ["grid", "relayout"]) {
    const [layout, events] = watched(create(t, "ab"), { name });
    const stopped = layout.promiseOn("layoutstop");
    layout.run().run();
    await stopped;
    assert.deepEqual(events.sort(), twice, name);
  }
  for (const isMoving of [false, true]) {
    const [layout, events] = watched(create(t, "ab"), { animate: true, animationDuration: 1e6 });
    layout.run().run();
    if (isMoving) await layout.promiseOn("layoutready");
    assert(!events.includes("stop"));
    layout.stop();
    assert.deepEqual(events.sort(), twice);
  }
});

test("layoutstart comes at once, and only once", async (t) => {
  const [layout, events] = watched(create(t, "ab"));
  const stopped = layout.run().promiseOn("layoutstop");
  assert.deepEqual(events, ["start"]);
  await stopped;
  assert.deepEqual(events, EVENTS);
});

test("an animation lasts as long as that of a built-in layout", async (t) => {
  const durations = [];
  for (const name of ["relayout", "grid"]) {
    const layout = create(t, "ab").layout({ name, animate: true });
    layout.on("layoutready", () => durations.push(layout.animations[0]._private.duration));
    await layout.run().promiseOn("layoutstop");
  }
  assert.deepEqual(durations, [500, 500]);
});

test("a node with display: none is a point, and gets its room when it is shown", async (t) => {
  const cy = create(t, "ab bc cd");
  const large = cy.$id("b").style({ width: 900, height: 900, display: "none" });
  await lay(cy);
  const { w, h } = cy.nodes().boundingBox();
  assert(w < 500 && h < 500);
  large.style({ display: "element" });
  await lay(cy);
  assertApart(boxesOf(cy.nodes()));
});

test("a compound node that shows no child takes the room in its style, and then stays", async (t) => {
  const elements = [..."ghab"].map((id) => node(id));
  elements.push(node("c", "g"), node("d", "g"), node("e", "h"), ...["ab", "ac", "cd", "be", "de"].map(edge));
  const style = [
    { selector: ":parent", style: { width: 300, height: 200 } },
    { selector: ":child", style: { display: "none" } },
  ];
  const cy = create(t, "ab", { elements, style });
  await lay(cy);
  assert.equal(cy.$id("g").width(), 300);
  assertApart(boxesOf(cy.nodes(":orphan")));
  const before = places(cy.nodes());
  await lay(cy);
  assert.deepEqual(places(cy.nodes()), before);
});

test("weights are read from the data, or by edgeWeight", async (t) => {
  t.mock.method(console, "error", () => {});
  const draw = async (weights, options) => {
    const cy = create(t, "ab ac ad ae af bc bd be bf cd ce cf de df ef");
    for (const [i, each] of cy.edges().toArray().entries()) each.data(weights(i));
    await lay(cy, { directed: false, ...options });
    return places(cy.nodes());
  };
  const heavy = (i) => (i % 4 ? 1 : 10);
  const [plain, weighted] = [await draw(() => ({})), await draw((i) => ({ weight: heavy(i) }))];
  assert.notDeepEqual(weighted, plain);
  assert.deepEqual(await draw((i) => ({ cost: heavy(i) }), { edgeWeight: (each) => each.data("cost") }), weighted);
  assert.deepEqual(await draw((i) => ({ weight: i % 2 ? "bold" : -1 })), plain);
});

function compounds(t, style) {
  const members = [...[..."abc"].map((id) => node(id, "g")), node("d", "h"), node("e", "h")];
  const edges = ["ab", "bc", "cd", "de", "xa", "xe"].map(edge);
  return create(t, "", { elements: [node("g"), node("h"), ...members, node("x"), ...edges], style });
}

test("each compound node has room for its own padding and least size", async (t) => {
  for (const style of [
    { padding: 200 },
    { padding: "90%", "padding-relative-to": "max" },
    { "min-width": 900, "min-height": 700 },
    { "min-width": 900, "min-width-bias-left": "100%", "min-height": 700, "min-height-bias-bottom": 50 },
  ]) {
    const cy = compounds(t, [{ selector: "#g", style }]);
    const report = await lay(cy);
    assertApart(boxesOf(cy.nodes().orphans()));
    assert.deepEqual(report.added.find(({ id }) => id === "x").to, cy.$id("x").position());
    cy.add([node("f", "g"), node("y"), ...["fd", "fb", "yb", "ye"].map(edge)]);
    await lay(cy);
    assertApart(boxesOf(cy.nodes().orphans()));
    assert.equal((await lay(cy)).changed, false);
  }
});

test("what a style puts around a compound node widens the one that holds it", async (t) => {
  const parents = [node("G"), node("H"), node("g", "G"), node("h", "H")];
  const elements = [...parents, node("a", "g"), node("b", "g"), node("c", "h"), node("d", "h"), node("e")];
  for (const style of [
    { "bounds-expansion": 80 },
    { "bounds-expansion": [0, 150, 120, 0] },
    { ghost: "yes", "ghost-offset-x": 150, "ghost-offset-y": 150 },
  ]) {
    const cy = create(t, "", {
      elements: structuredClone([...elements, ...["ab", "bc", "cd", "de", "ae"].map(edge)]),
      style: [{ selector: "#g, #h", style }],
    });
    await lay(cy);
    assertApart(boxesOf(cy.nodes().orphans()));
    assert.equal((await lay(cy)).changed, false);
  }
});

test("a child that is not displayed does not shift the least size of its compound node", async (t) => {
  for (const side of ["top", "bottom"]) {
    for (const hidden of ["#a", "#c", "#a, #b"]) {
      const least = { "min-height": 400, [`min-height-bias-${side}`]: "100%" };
      const cy = compounds(t, [
        { selector: "#g", style: least },
        { selector: hidden, style: { display: "none" } },
      ]);
      const { to, size } = (await lay(cy)).added.find(({ id }) => id === "g");
      const [w, h] = [size.width + 1, size.height + 1];
      assertInside(boxesOf(cy.$id("g"))[0], { x1: to.x - w / 2, y1: to.y - h / 2, w, h });
      assertApart(boxesOf(cy.nodes().orphans()));
    }
  }
});

test("the wide padding of one compound node is not left in another", async (t) => {
  const cy = compounds(t, [{ selector: "#g", style: { padding: 400 } }]);
  cy.add([node("y"), edge("ey")]);
  await lay(cy);
  const [e, y] = places(cy.$("#e, #y"));
  assert(Math.hypot(e.x - y.x, e.y - y.y) < 300);
});

test("a locked compound node keeps its box, and takes a new child", async (t) => {
  const cy = compounds(t, []);
  await lay(cy);
  const [g, first] = [cy.$id("g"), places(cy.$("#a, #b, #c"))];
  cy.$id("a").position({ x: first[0].x - 300, y: first[0].y - 300 });
  await lay(cy);
  const [[box], before] = [boxesOf(g.lock()).map((each) => ({ ...each })), places(g.children())];
  cy.add([node("f", "g"), edge("fe")]);
  await lay(cy, { scope: "all", stability: 0 });
  assert.deepEqual([places(cy.$("#a, #b, #c")), { ...boxesOf(g)[0] }], [before, box]);
  assertApart(boxesOf(g.children()));
});

test("compound nodes follow their children into a boundingBox", async (t) => {
  for (const name of ["relayout", "grid"]) {
    const [cy, boundingBox] = [compounds(t, []), { x1: 2000, y1: 2000, w: 700, h: 700 }];
    await lay(cy, { name, boundingBox: { x1: 0, y1: 0, w: 400, h: 400 } });
    assert.deepEqual((await lay(cy, { boundingBox })).messages, []);
    assertApart(boxesOf(cy.nodes().orphans()));
    for (const box of boxesOf(cy.nodes(":childless"))) assertInside(box, { x1: 1999, y1: 1999, w: 702, h: 702 });
  }
});

test("nodes that are added again without positions return to their places", async (t) => {
  const cy = create(t, "ab bc cd");
  await lay(cy);
  const first = places(cy.nodes());
  cy.elements().remove();
  cy.add([...[..."abcde"].map((id) => node(id)), ...["ab", "bc", "cd", "de"].map(edge)]);
  const { added } = await lay(cy, { stability: 1 });
  assert.deepEqual([places(cy.nodes()).slice(0, 4), added.map(({ id }) => id)], [first, ["e"]]);

  cy.$id("a").remove();
  cy.add([node("a"), edge("ab")]);
  await lay(cy, { stability: 1 });
  assert.deepEqual(cy.$id("a").position(), first[0]);
  cy.$id("a").position({ x: 0, y: 0 });
  await lay(cy, { stability: 1 });
  assert.deepEqual(cy.$id("a").position(), { x: 0, y: 0 });
});

test("nodes on one point are spread out, as by a built-in layout", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab bc cd");
    cy.nodes().positions(() => ({ x: 100, y: 100 }));
    await lay(cy, { name });
    assertApart(boxesOf(cy.nodes()));
    const [old, first] = [cy.nodes(), places(cy.nodes())];
    cy.add([...[..."xy"].map((id) => ({ ...node(id), position: { ...first[1] } })), edge("bx"), edge("by")]);
    await lay(cy, { name, stability: 1 });
    assertApart(boxesOf(cy.nodes()));
    if (name === "relayout") assert.deepEqual(places(old), first);
  }
});

test("layouts of different nodes are animated side by side, as built-in ones are", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab xy");
    const [one, other] = cy.elements().components();
    const [slow, events] = watched(one, { name, animate: true, animationDuration: 600_000 });
    const ready = slow.promiseOn("layoutready");
    slow.run();
    await Promise.all([ready, lay(other, { name, animate: true, animationDuration: 10 })]);
    assert.deepEqual(events, EVENTS.slice(0, 3));
    slow.stop();
    if (name === "grid") continue;
    assert.equal((await lay(cy)).changed, false);
    assertApart(boxesOf(cy.nodes()));
  }
});

test("positions from another layout are kept, unless the nodes are named as new", async (t) => {
  const cy = create(t, "ad db bc", { layout: { name: "grid", boundingBox: { x1: 0, y1: 0, w: 900, h: 900 } } });
  const first = places(cy.nodes());
  assert.equal((await lay(cy)).changed, false);
  await lay(cy, { new: cy.nodes().map((each) => each.id()) });
  assert.notDeepEqual(places(cy.nodes()), first);
  assertApart(boxesOf(cy.nodes()));
});

test("the rows of grid, the grid of breadthfirst and the flow of cola are passed over, as other layouts do", async (t) => {
  for (const name of ["circle", "relayout"]) {
    const plain = create(t, "ab bc cd");
    await lay(plain, { name });
    for (const options of [{ rows: 2, cols: 2 }, { grid: true }, { grid: false }, { flow: { axis: "y" } }]) {
      const cy = create(t, "ab bc cd");
      await lay(cy, { name, ...options });
      assert.deepEqual(places(cy.nodes()), places(plain.nodes()), JSON.stringify(options));
    }
  }
  const cy = create(t, "ab bc cd");
  await lay(cy, { grid: 50, rows: "none" });
  const [first, ...others] = places(cy.nodes());
  for (const { x, y } of others) assert((x - first.x) % 50 === 0 && (y - first.y) % 50 === 0);
});

test("each component may have a layout with its own spacingFactor and transform", async (t) => {
  for (const name of ["grid", "relayout"]) {
    for (const options of [{ spacingFactor: 2 }, { transform: (_, { x, y }) => ({ x: x + 1000, y }) }]) {
      const cy = create(t, "ab bc xy yz");
      const [one, other] = cy.elements().components();
      const round = async () => {
        await lay(one, { name });
        await lay(other, { name, ...options });
        return places(cy.nodes());
      };
      const first = await round();
      assert.deepEqual(await round(), first);
      assert.deepEqual(await round(), first);
    }
  }
});

test("the transform of a layout of some elements is asked about those alone", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab bc xy yz");
    await lay(cy, { name });
    const [one, other] = cy.elements().components();
    const [before, asked] = [places(other.nodes()), new Set()];
    const transform = (each, { x, y }) => {
      asked.add(each.id());
      return { x, y: -y };
    };
    one.merge(cy.add([node("d"), edge("cd")]));
    await lay(one, { name, transform });
    assert.deepEqual([...asked].sort(), [..."abcd"]);
    assert.deepEqual(places(other.nodes()), before);
    if (name === "relayout") assertApart(boxesOf(cy.nodes()));
  }
});

test("nodes that a lock held on one point are spread out once they are unlocked", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab bc cd", { autolock: true });
    await lay(cy, { name });
    assert(places(cy.nodes()).every(({ x, y }) => x === 0 && y === 0));
    cy.autolock(false);
    await lay(cy, { name });
    assertApart(boxesOf(cy.nodes()));
  }
});

test("a transform that depends on the node moves nothing between layouts of all nodes and of some", async (t) => {
  const cy = create(t, "ab bc cx xy");
  const transform = (each, { x, y }) => ({ x, y: y + ("xy".includes(each.id()) ? 300 : 0) });
  await lay(cy, { transform });
  const first = places(cy.nodes());
  for (const eles of [cy.$id("b").closedNeighborhood(), cy, cy.$id("y").closedNeighborhood(), cy]) {
    await lay(eles, { transform });
    assert.deepEqual(places(cy.nodes()), first);
  }
});

test("a spacingFactor below 1 keeps each component in its boundingBox", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab bc de ef");
    const parts = cy.elements().components();
    const layAll = async (h = 400) => {
      for (const [i, part] of parts.entries()) {
        const boundingBox = { x1: 1000 * (i + 1), y1: 1000, w: 400, h };
        await lay(part, { name, boundingBox, spacingFactor: 0.5 });
        for (const { x, y } of places(part.nodes())) assertInside({ x1: x, y1: y, w: 0, h: 0 }, boundingBox);
      }
      return places(cy.nodes());
    };
    const first = await layAll();
    assert.deepEqual(await layAll(), first);
    if (name === "relayout") assert.deepEqual(await layAll(440), first);
  }
});

test("an animated layout stops once, though its listeners are removed on the way", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab bc");
    const layout = cy.layout({ name, animate: true, animationDuration: 20 });
    let stops = 0;
    cy.on("layoutstop", (event) => event.layout === layout && stops++);
    cy.one("layoutready", () => layout.removeAllListeners());
    const stopped = cy.promiseOn("layoutstop");
    layout.run();
    await stopped;
    cy.$id("c").position({ x: 900, y: 900 });
    await lay(cy);
    assert.equal(stops, 1);
    assert.deepEqual(cy.$id("c").position(), { x: 900, y: 900 });
  }
});

test("a spacingFactor that comes with a later run spreads the drawing where it is", async (t) => {
  for (const name of ["grid", "relayout"]) {
    const cy = create(t, "ab bc cd");
    const boundingBox = { x1: 5000, y1: 5000, w: 400, h: 400 };
    await lay(cy, { name, boundingBox });
    const before = cy.nodes().boundingBox();
    await lay(cy, { name, spacingFactor: 2, ...(name === "grid" && { boundingBox }) });
    const after = cy.nodes().boundingBox();
    assertInside(before, after);
    assert(after.w > 1.5 * before.w);
  }
});

test("an edge of the last drawing counts, though the collection leaves it out", async (t) => {
  const cy = create(t, "ab bc cd");
  await lay(cy);
  const weighed = [];
  const edgeWeight = (each) => weighed.push(each.source().id() + each.target().id());
  cy.add(edge("ad"));
  await lay(cy.nodes(), { edgeWeight });
  assert.deepEqual(weighed, ["ab", "bc", "cd"]);
});

test("it is registered with require, as other extensions are", { skip: !process.features.require_module }, () => {
  const require = createRequire(import.meta.url);
  const [library, extension] = [require("cytoscape"), require("relayout/cytoscape")];
  library.use(extension);
  assert(library().layout({ name: "relayout" }).run);
  assert.equal(extension.default, register);
});

function twoPairs(t) {
  const spots = { a: [1000, 1000], b: [1100, 1000], c: [1000, 1400], d: [1100, 1400] };
  const nodes = Object.entries(spots).map(([id, [x, y]]) => ({ ...node(id), position: { x, y } }));
  const cy = create(t, "", { elements: [...nodes, edge("ab"), edge("cd")] });
  return [cy, cy.elements().components()];
}

test("spacingFactor and transform apply once to each component, as in the layout preset", async (t) => {
  for (const options of [{ spacingFactor: 2 }, { transform: (_, { x, y }) => ({ x: y + 3000, y: x }) }]) {
    const [[cy, parts], [peer, peers]] = [twoPairs(t), twoPairs(t)];
    for (const part of peers) await lay(part, { ...options, name: "preset", positions: (each) => each.position() });
    for (const part of [...parts, ...parts, cy]) await lay(part, options);
    assert.deepEqual(places(cy.nodes()), places(peer.nodes()));
  }
});

test("a locked node does not send a first drawing that is spaced out far away", async (t) => {
  const [cy] = twoPairs(t);
  cy.$id("d").lock();
  await lay(cy, { spacingFactor: 2 });
  assert.deepEqual(places(cy.$("#a, #d")), [
    { x: 950, y: 800 },
    { x: 1100, y: 1400 },
  ]);
});

test("a node that is locked only during the call of run stays", async (t) => {
  const [cy] = twoPairs(t);
  const layout = cy.layout({ name: "relayout", new: ["a", "b"], boundingBox: { x1: 0, y1: 0, w: 500, h: 500 } });
  const stopped = layout.pon("layoutstop");
  cy.$("#c").lock();
  layout.run();
  cy.$("#c").unlock();
  await stopped;
  assert.deepEqual(cy.$id("c").position(), { x: 1000, y: 1400 });
  assert(cy.$id("a").position("x") < 500);
});

test("a node that is moved after the program has stopped its animation stays there", async (t) => {
  const cy = create(t, "ab bc");
  const layout = cy.layout({ name: "relayout", animate: true, animationDuration: 60_000 });
  const ready = layout.pon("layoutready");
  layout.run();
  await ready;
  await frames(cy);
  cy.nodes().stop();
  await frames(cy);
  cy.$id("a").position({ x: 2000, y: 2000 });
  await lay(cy);
  assert.deepEqual(cy.$id("a").position(), { x: 2000, y: 2000 });
});

test("another drawing that is loaded into an instance is kept", async (t) => {
  for (const isEmptied of [false, true]) {
    const [cy, [other]] = [create(t, "xy"), twoPairs(t)];
    await lay(cy);
    cy.elements().remove();
    if (isEmptied) await lay(cy);
    cy.add(other.elements().jsons());
    await lay(cy);
    assert.deepEqual(places(cy.nodes()), places(other.nodes()));
  }
});

test("a node that was replaced returns to its place, though an older layout has run in between", async (t) => {
  const [cy] = twoPairs(t);
  const older = cy.layout({ name: "relayout" });
  await older.run().promiseOn("layoutstop");
  cy.$id("b").remove();
  cy.add([node("b"), edge("ab")]);
  await older.run().promiseOn("layoutstop");
  await lay(cy);
  assert.deepEqual(cy.$id("b").position(), { x: 1100, y: 1000 });
});

test("every event comes though animateFilter throws", async (t) => {
  t.mock.method(console, "error", () => {});
  const animateFilter = () => assert.fail("a fault of the program");
  const [layout, events] = watched(create(t, "ab"), { animate: true, animateFilter });
  await layout.run().promiseOn("layoutstop");
  assert.deepEqual(events, ["start", "error", ...EVENTS.slice(1)]);
});

test("a node outside the boundingBox that gets its first child comes in with it", async (t) => {
  const cy = create(t, "", { elements: [node("g"), node("h", "g"), node("i", "h"), node("a", "i")] });
  await lay(cy);
  cy.add(node("x", "a"));
  const boundingBox = { x1: 2000, y1: 0, w: 900, h: 900 };
  assert.deepEqual((await lay(cy, { boundingBox })).messages, []);
  assertInside(boxesOf(cy.$id("g"))[0], boundingBox);
});

test("a compound node that shows no child stays with a hidden child that is new", async (t) => {
  const placed = (id, parent, x) => ({ ...node(id, parent), position: { x, y: 400 } });
  const cy = create(t, "", { elements: [node("p"), placed("a", "p", 500), placed("b", undefined, 650), edge("pb")] });
  await lay(cy);
  cy.$id("a").style("display", "none");
  await lay(cy);
  cy.add(node("x", "p")).style("display", "none");
  cy.$id("a").remove();
  await lay(cy);
  const [p, x] = places(cy.$("#p, #x"));
  assert(Math.hypot(p.x - x.x, p.y - x.y) < 1e-6 && Math.hypot(p.x - 500, p.y - 400) < 100, JSON.stringify([p, x]));
});

test("a compound node that loses its last child stays where it was", async (t) => {
  const cy = create(t, "", { elements: [node("p"), node("a", "p"), node("b"), edge("pb")] });
  await lay(cy, { boundingBox: { x1: 2000, y1: 0, w: 900, h: 900 } });
  cy.$id("a").remove();
  await lay(cy);
  assert(cy.$id("p").position("x") > 2000);
});
