// The calls for React Flow without a browser. React Flow's own arithmetic says where the nodes are.

import assert from "node:assert/strict";
import { test } from "node:test";
import { ReactFlowProvider, useReactFlow } from "@xyflow/react";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { getRoutePath, redrawFlow, relayoutFlow } from "relayout/react-flow";
import { assertApart, assertInside } from "./boxes.mjs";

function Probe({ onFlow }) {
  onFlow(useReactFlow());
  return null;
}

function flowBoxes(nodes, nodeOrigin, nodeExtent) {
  let flow;
  const probe = createElement(Probe, { onFlow: (found) => (flow = found) });
  renderToString(createElement(ReactFlowProvider, { initialNodes: nodes, nodeOrigin, nodeExtent }, probe));
  const box = ({ internals: { positionAbsolute }, width, height, style, initialWidth, initialHeight }) => ({
    x1: positionAbsolute.x,
    y1: positionAbsolute.y,
    w: width ?? style?.width ?? initialWidth,
    h: height ?? style?.height ?? initialHeight,
  });
  return Object.fromEntries(nodes.map(({ id }) => [id, box(flow.getInternalNode(id))]));
}

const data = { label: createElement("b"), onClick() {} };
const node = (id, x = 0, y = 0, rest = {}) => ({ id, position: { x, y }, width: 100, height: 40, data, ...rest });
const edge = ([source, target], rest) => ({ id: source + target, source, target, ...rest });
const measured = (each) => ({ ...each, measured: { width: each.width, height: each.height } });
const nothing = { nodes: [], edges: [] };

test("a new child fits in its parent, and the rest are the same objects", async () => {
  const group = { id: "g", position: { x: 300, y: 300 }, style: { width: 140, height: 80, color: "red" }, data };
  const nodes = [group, node("a", 20, 20, { parentId: "g" }), node("b", 320, 150), node("far", 2000, 0)];
  const edges = [edge("ba")];
  assert((await relayoutFlow(nodes, edges)).every((each, i) => each === nodes[i]));

  const next = [...nodes, node("c", 0, 0, { parentId: "g" })];
  const drawn = await relayoutFlow(next, [...edges, edge("ac")], { previous: { nodes, edges } });
  assert(drawn[3] === nodes[3] && drawn[4].data === data && drawn[0].style.color === "red");
  const { g, a, b, c } = flowBoxes(drawn);
  for (const member of [a, c]) assertInside(member, g);
  assertApart([a, b, c]);
  assertApart([g, b]);
});

test("a new parent is placed with the arrangement that its children have", async () => {
  const old = [node("a", 0, 0), node("b", 0, 100)];
  const children = [node("c", 250, 30, { parentId: "g" }), node("d", 30, 130, { parentId: "g" })];
  const nodes = [...old, node("g", 0, 0, { width: 400, height: 200 }), ...children];
  const { nodes: drawn, report } = await redrawFlow(nodes, [edge("ab"), edge("bc"), edge("cd")], { new: ["g"] });
  assert(report.added.some(({ id }) => id === "g"));
  assert(drawn[3] === nodes[3] && drawn[4] === nodes[4]);
  const { a, b, g } = flowBoxes(drawn);
  assertApart([a, b, g]);
  assert(g.y1 > b.y1);

  const alone = await relayoutFlow(nodes.slice(2), [edge("cd")], { new: ["g"] });
  assert.deepEqual(alone.slice(1), children);
});

test("five new nodes run the way that their handles point", async () => {
  const ways = [
    [{}, {}, (a, b) => b.y1 > a.y1 + a.h],
    [{ sourcePosition: "right", targetPosition: "left" }, {}, (a, b) => b.x1 > a.x1 + a.w],
    [{ sourcePosition: "top", targetPosition: "bottom" }, {}, (a, b) => a.y1 > b.y1 + b.h],
    [{ type: "mine" }, { sourceHandle: "left", targetHandle: "in-right" }, (a, b) => a.x1 > b.x1 + b.w],
    [{ type: "mine" }, { sourceHandle: "out" }, (a, b) => b.y1 > a.y1 + a.h],
  ];
  for (const [look, ends, follows] of ways) {
    const nodes = [..."abcde"].map((id) => node(id, 0, 0, look));
    const edges = ["ab", "ac", "cd", "ce"].map((pair) => edge(pair, ends));
    const one = { nodes: nodes.slice(0, 1), edges: [] };
    for (const options of [{}, { previous: nothing }, { previous: one }, { new: [..."abcde"] }, { scope: "all" }]) {
      const boxes = flowBoxes(await relayoutFlow(nodes, edges, options));
      for (const { source, target } of edges)
        assert(follows(boxes[source], boxes[target]), JSON.stringify([look, options, boxes]));
    }
  }
});

test("initial sizes, pins and nodeOrigin count", async () => {
  const large = { width: undefined, height: undefined, initialWidth: 500, initialHeight: 300 };
  for (const nodeOrigin of [undefined, [0.5, 0.5], [1, 0]]) {
    const nodes = [node("a", 7, 9, { ...large, pinned: true }), node("b"), node("c", 0, 0, large)];
    const drawn = await relayoutFlow(nodes, [edge("ab"), edge("ac")], { previous: nothing, nodeOrigin });
    assert.equal(drawn[0], nodes[0]);
    assertApart(Object.values(flowBoxes(drawn, nodeOrigin)));
  }
});

test("the children of a mind map lie beside their parent, which keeps its size", async () => {
  const nodes = [node("r", 50, 50), node("a", 200, -60, { parentId: "r" }), node("b", 200, 60, { parentId: "r" })];
  const edges = [edge("ra"), edge("rb")];
  const next = [...nodes, node("c", 0, 0, { parentId: "a" }), node("d", 0, 0, { parentId: "r" })];
  const boxes = flowBoxes(await relayoutFlow(next, [...edges, edge("ac"), edge("rd")], { previous: { nodes, edges } }));
  assertApart(Object.values(boxes));
  assert(Object.values(boxes).every(({ w, h }) => w === 100 && h === 40));
});

test("the larger of a stated and a measured size counts", async () => {
  for (const size of [{ measured: { width: 500, height: 40 } }, { width: 500, measured: { width: 100, height: 40 } }]) {
    const nodes = [..."abc"].map((id) => node(id, 0, 0, size));
    const drawn = await relayoutFlow(nodes, [edge("ab"), edge("ac")]);
    assertApart(drawn.map(({ position: { x, y } }) => ({ x1: x, y1: y, w: 500, h: 40 })));
    assert.equal(drawn[0].width, nodes[0].width);
  }
});

test("a hidden node takes no room, but a new one is placed", async () => {
  const nodes = [node("a", 10, 10), node("h", -400, 60, { width: 900, height: 900, hidden: true })];
  const next = [...nodes, node("b"), node("c", 0, 0, { hidden: true })];
  const options = { previous: { nodes, edges: [] }, pin: ["h"] };
  const [a, h, b, c] = await relayoutFlow(next, [edge("ab"), edge("bc")], options);
  assert(a === nodes[0] && h === nodes[1] && b.position.y < 300 && c.position.y > b.position.y);
});

test("extents hold: open ones, those of children, and one that several nodes share", async () => {
  const extent = [
    [300, 20],
    [580, 280],
  ];
  const nodes = [
    node("g", 1000, 1000, { type: "group", width: 600, height: 300 }),
    node("a", 20, 20, { parentId: "g" }),
  ];
  const next = [...nodes, ...[..."bcd"].map((id) => node(id, 0, 0, { parentId: "g", extent })), node("x")];
  const nodeExtent = [
    [990, 990],
    [Infinity, Infinity],
  ];
  const edges = ["ab", "ac", "ad", "xa"].map((pair) => edge(pair));
  const drawn = await redrawFlow(next, edges, { previous: { nodes, edges: [] }, nodeExtent });
  const [g, a, b, c, d, x] = drawn.nodes.map(({ position, width: w, height: h }) => ({
    x1: position.x,
    y1: position.y,
    w,
    h,
  }));
  for (const child of [b, c, d]) assertInside(child, { x1: 300, y1: 20, w: 280, h: 260 });
  for (const root of [g, x]) assertInside(root, { x1: 990, y1: 990, w: 2000, h: 2000 });
  assertApart([a, b, c, d]);
  assertApart([g, x]);
  assert.deepEqual(
    drawn.report.added.map(({ id }) => id),
    [..."bcdx"],
  );
  const again = await redrawFlow(drawn.nodes, edges, { previous: drawn, nodeExtent });
  assert(again.nodes.every((each, i) => each === drawn.nodes[i]));
});

test("routes go into the data of edges, and stay while they are good", async () => {
  const nodes = [node("a"), node("b", 0, 100), node("c", 0, 200)];
  const first = await redrawFlow(nodes, [edge("ab"), edge("ac", { data: { mine: 1 } })], { edges: "orthogonal" });
  assert.equal(JSON.stringify(first.edges[0].data), '{"relayout":{"bends":[[50,40],[50,100]]}}');
  assert(first.edges[1].data.mine === 1 && first.edges[1].data.relayout.bends.length === 6);
  const second = await redrawFlow([...first.nodes, node("d")], [...first.edges, edge("cd")], {
    previous: first,
    stability: 1,
  });
  assert(second.edges[1] === first.edges[1] && second.edges[2].data.relayout.bends.length >= 2);

  const ends = { sourceX: 50, sourceY: 40, targetX: 90, targetY: 100 };
  assert.deepEqual(getRoutePath({ ...ends, data: first.edges[0].data }), [
    "M50,40L50,65Q50,70 55,70L85,70Q90,70 90,75L90,100",
    70,
    70,
  ]);
  assert.equal(getRoutePath(ends), undefined);
});

test("a child is placed where both its own extent and nodeExtent let React Flow show it", async () => {
  const square = (from, to) => [
    [from, from],
    [to, to],
  ];
  const sized = (id, rest) => ({ id, position: { x: 0, y: 0 }, data: {}, width: 50, height: 50, ...rest });
  const [nodeExtent, parent] = [square(0, 500), sized("p", { position: { x: 100, y: 100 } })];
  const child = sized("c", { parentId: "p", extent: square(300, 900), position: { x: 800, y: 800 } });
  const nodes = await relayoutFlow([parent, child], [{ id: "pc", source: "p", target: "c" }], { nodeExtent });
  let flow;
  const probe = createElement(Probe, { onFlow: (found) => (flow = found) });
  renderToString(createElement(ReactFlowProvider, { initialNodes: nodes, nodeExtent }, probe));
  const [p, c] = nodes.map(({ position }) => position);
  assert.deepEqual(flow.getInternalNode("c").internals.positionAbsolute, { x: p.x + c.x, y: p.y + c.y });
});

test("a child with extent parent is taken to be where it is shown, also with expandParent", async () => {
  for (const expandParent of [false, true]) {
    const child = node("a", 900, 700, { parentId: "g", extent: "parent", expandParent });
    const nodes = [node("g", 100, 100, { width: 300, height: 200 }), child, node("b", 300, 1000)].map(measured);
    const drawn = await redrawFlow(nodes, [edge("ab")], { edges: "orthogonal" });
    const [x, y] = drawn.edges[0].data.relayout.bends[0];
    assertInside({ x1: x, y1: y, w: 0, h: 0 }, flowBoxes(drawn.nodes).a);
  }
});

test("a parent grows within its own extent", async () => {
  const extent = [
    [0, 0],
    [260, 700],
  ];
  const nodes = [
    node("g", 10, 10, { type: "group", width: 140, height: 80, extent }),
    node("a", 20, 20, { parentId: "g" }),
    node("far", 900, 0),
  ];
  const next = [...nodes, ...[..."bcd"].map((id) => node(id, 0, 0, { parentId: "g" }))];
  for (const edges of [[], ["ab", "ac", "ad"].map((pair) => edge(pair))]) {
    const drawn = await relayoutFlow(next, edges, { previous: { nodes, edges: [] } });
    const { g, far, ...children } = flowBoxes(drawn);
    assertInside(g, { x1: 0, y1: 0, w: 260, h: 700 });
    for (const child of Object.values(children)) assertInside(child, g);
    assertApart(Object.values(children));
    assert.equal(drawn[2], nodes[2]);
  }
});

test("a parent outgrows an extent that has no room for its children", async () => {
  const extent = [
    [0, 0],
    [200, 120],
  ];
  const nodes = [
    node("g", 10, 10, { type: "group", width: 140, height: 80, extent }),
    node("a", 20, 20, { parentId: "g" }),
  ];
  const next = [...nodes, ...[..."bcd"].map((id) => node(id, 0, 0, { parentId: "g" }))];
  const { g, ...children } = flowBoxes(await relayoutFlow(next, [], { previous: { nodes, edges: [] } }));
  for (const child of Object.values(children)) assertInside(child, g);
  assertApart(Object.values(children));
});

/** The extent from one corner to another. */
const extentOf = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y1],
];

test("a node's extent may have open sides, or no area", async () => {
  const nodes = [node("a"), node("b", 0, 100)];
  for (const sides of [
    [-Infinity, 500, Infinity, Infinity],
    [-Infinity, -Infinity, Infinity, -500],
    [-500, -500, Infinity, Infinity],
    [300, -Infinity, 400, Infinity],
    [300, -Infinity, 300, Infinity],
    [300, 300, 300, 300],
  ]) {
    const next = [...nodes, node("c", 0, 0, { extent: extentOf(...sides) })];
    const drawn = await relayoutFlow(next, [edge("bc")], { previous: { nodes, edges: [] } });
    const boxes = flowBoxes(drawn);
    assert.deepEqual(drawn.slice(0, 2), nodes, String(sides));
    assert.deepEqual(drawn[2].position, { x: boxes.c.x1, y: boxes.c.y1 }, String(sides));
    assert.deepEqual(drawn[2].extent, extentOf(...sides));
    assertApart(Object.values(boxes));
  }
});

test("an extent with open sides that holds nothing back changes nothing", async () => {
  const nodes = [node("a"), node("b", 0, 100)];
  const place = async (rest) => {
    const next = [...nodes, node("c", 0, 0, rest)];
    return (await relayoutFlow(next, [edge("bc")], { previous: { nodes, edges: [] } }))[2].position;
  };
  assert.deepEqual(await place({ extent: extentOf(-Infinity, -Infinity, Infinity, Infinity) }), await place());
});

test("a nodeExtent with no width keeps the nodes in a column", async () => {
  const nodeExtent = extentOf(300, -Infinity, 300, Infinity);
  const drawn = await relayoutFlow([node("a"), node("b"), node("c")], [edge("ab"), edge("ac")], { nodeExtent });
  const boxes = Object.values(flowBoxes(drawn.map((each) => ({ ...each, extent: nodeExtent }))));
  assert.deepEqual(
    boxes.map(({ x1, y1 }) => ({ x: x1, y: y1 })),
    drawn.map(({ position }) => position),
  );
  assertApart(boxes);
});

test("a nodeExtent with no width or no height lines up nodes of different sizes", async () => {
  const sized = (id, width, height) => node(id, 0, 0, { width, height });
  const nodes = [node("a"), sized("b", 40, 20), sized("c", 240, 120), sized("d", 30, 15)];
  for (const nodeExtent of [extentOf(300, -Infinity, 300, Infinity), extentOf(-Infinity, 300, Infinity, 300)]) {
    for (const pairs of [[], ["ab", "ac", "ad"], ["ab", "bc", "cd"]]) {
      const edges = pairs.map((pair) => edge(pair));
      const drawn = await relayoutFlow(nodes, edges, { nodeExtent });
      const boxes = flowBoxes(drawn, undefined, nodeExtent);
      for (const { id, position } of drawn) assert.deepEqual(position, { x: boxes[id].x1, y: boxes[id].y1 });
      assertApart(Object.values(boxes));
      const again = await relayoutFlow(drawn, edges, { nodeExtent, previous: { nodes: drawn, edges } });
      assert(again.every((each, i) => each === drawn[i]));
    }
  }
});

test("nested groups grow no wider than an extent within them lets their content be", async () => {
  const extent = extentOf(0, 0, 160, 700);
  for (const [ofGroup, ofChildren] of [
    [{ extent }, {}],
    [{}, { extent }],
  ]) {
    const nodes = [
      node("o", 50, 70, { type: "group", width: 200, height: 140 }),
      node("g", 20, 20, { parentId: "o", type: "group", width: 140, height: 80, ...ofGroup }),
      node("a", 20, 20, { parentId: "g" }),
      node("far", 900, 0),
    ];
    const next = [...nodes, ...[..."bcd"].map((id) => node(id, 0, 0, { parentId: "g", ...ofChildren }))];
    for (const edges of [[], ["ab", "ac", "ad"].map((pair) => edge(pair))]) {
      for (const options of [{ previous: { nodes, edges: [] } }, { new: [..."bcd"] }]) {
        const drawn = await redrawFlow(next, edges, options);
        const { o, g, far, ...children } = flowBoxes(drawn.nodes);
        assert(g.w <= 200 && o.w <= 260, JSON.stringify([options, g, o]));
        assertInside(g, o);
        for (const child of Object.values(children)) assertInside(child, g);
        assertApart(Object.values(children));
        assert.deepEqual(drawn.report.messages, []);
        assert.equal(drawn.nodes[3], nodes[3]);
      }
    }
  }
});

test("routes end in the middle of the sides of built-in nodes", async () => {
  const nodes = [node("a", 0, 0), node("b", 60, 150), node("c", -300, 150)];
  const { edges } = await redrawFlow(nodes, [edge("ab"), edge("ac")], { edges: "orthogonal" });
  const ends = edges.map(({ data: { relayout } }) => String([relayout.bends[0], relayout.bends.at(-1)]));
  assert.deepEqual(ends, ["50,40,110,150", "50,40,-250,150"]);
});

test("a label moves with the leg of the route that it lies beside", () => {
  const labelOf = (bends, [x, y], [sourceX, sourceY, targetX, targetY]) =>
    getRoutePath({ sourceX, sourceY, targetX, targetY, data: { relayout: { bends, label: { x, y } } } }).slice(1);
  const line = (text) => text.split(" ").map((point) => point.split(",").map(Number));
  const step = line("0,0 0,100 200,100 200,200");
  assert.deepEqual(labelOf(step, [210, 150], [0, 0, 200, 200]), [210, 150]);
  assert.deepEqual(labelOf(step, [210, 150], [0, 0, 500, 300]), [510, 200]);
  assert.deepEqual(labelOf(step, [210, 150], [-300, 0, 200, 200]), [210, 150]);
  assert.deepEqual(labelOf(line("0,0 0,200"), [10, 100], [0, 0, 400, 200]), [210, 100]);
});

/** Asserts that each route joins the middles of the sides of its nodes, where React Flow shows those. */
function assertJoined({ nodes, edges }, { nodeOrigin, nodeExtent }) {
  const boxes = flowBoxes(nodes, nodeOrigin, nodeExtent);
  for (const { source, target, data } of edges) {
    const [from, to, { bends }] = [boxes[source], boxes[target], data.relayout];
    const ends = [from.x1 + from.w / 2, from.y1 + from.h, to.x1 + to.w / 2, to.y1];
    const isOn = [...bends[0], ...bends.at(-1)].every((at, i) => Math.abs(at - ends[i]) < 0.01);
    assert(isOn, JSON.stringify([ends, bends]));
  }
}

test("an old child stays where React Flow shows it, whatever holds it there", async () => {
  const everywhere = extentOf(-Infinity, -Infinity, Infinity, Infinity);
  const [inParent, nodeExtent] = [{ parentId: "g", extent: "parent" }, extentOf(0, 0, 700, 900)];
  for (const [ofParent, child, options] of [
    [{}, node("a", 0, 0, inParent), { nodeOrigin: [0.5, 0.5] }],
    [{ width: 60 }, node("a", 20, 20, inParent), {}],
    [{ height: 30 }, node("a", 20, 20, inParent), { nodeOrigin: [1, 0] }],
    [{}, node("a", 2000, 20, { extent: everywhere }), { nodeExtent }],
    [{}, node("a", 2000, 20, { extent: extentOf(0, 0, 3000, 3000) }), { nodeExtent }],
    [{}, node("a", 20, 20, { parentId: "g", extent: extentOf(900, 0, 1200, 100) }), { nodeExtent }],
    [{ position: { x: 1500, y: 200 }, extent: everywhere }, node("a", 150, 20, inParent), { nodeExtent }],
  ]) {
    const parent = node("g", 300, 200, { type: "group", width: 300, height: 200, ...ofParent });
    const nodes = [parent, { ...child, pinned: true }].map(measured);
    const next = [...nodes, measured(node("b"))];
    const drawn = await redrawFlow(next, [edge("ab")], {
      ...options,
      previous: { nodes, edges: [] },
      edges: "orthogonal",
    });
    const [before, after] = [nodes, drawn.nodes].map((each) => flowBoxes(each, options.nodeOrigin, options.nodeExtent));
    assert.deepEqual(after.a, before.a);
    assertJoined(drawn, options);
  }
});

test("a node whose own extent reaches beyond nodeExtent is not brought in", async () => {
  const [extent, nodeExtent] = [extentOf(-Infinity, -Infinity, Infinity, Infinity), extentOf(0, 0, 400, 400)];
  const nodes = [node("a", 450, 10, { extent }), node("b", 290, 150)];
  const next = [...nodes, node("c")];
  const options = { previous: { nodes, edges: [] }, nodeExtent, scope: "new", edges: "orthogonal" };
  const drawn = await redrawFlow(next, [edge("ac")], options);
  assert.equal(drawn.nodes[0], nodes[0]);
  assertJoined(drawn, options);
  assertApart(Object.values(flowBoxes(drawn.nodes, undefined, nodeExtent)));
});

test("routes follow a child that was too wide into its parent once that has grown", async () => {
  const inParent = { parentId: "g", extent: "parent" };
  const nodes = [node("g", 300, 200, { type: "group", width: 80, height: 100 }), node("a", 20, 20, inParent)];
  const next = [...nodes, node("b", 0, 0, inParent)].map(measured);
  const drawn = await redrawFlow(next, [edge("ab")], { previous: { nodes, edges: [] }, edges: "orthogonal" });
  assertJoined(drawn, {});
});

test("a parent that states no size gets one, and does not pile up its children", async () => {
  for (const rest of [{}, { measured: { width: 150, height: 22 } }]) {
    const children = [node("a", 250, 20), node("b", 20, 100)].map((each) =>
      measured({ ...each, parentId: "g", extent: "parent" }),
    );
    const nodes = [{ id: "g", type: "group", position: { x: 300, y: 200 }, data, ...rest }, ...children];
    const [group, ...others] = await relayoutFlow(nodes, [edge("ab")]);
    assert.deepEqual(others, children);
    const { a, b } = flowBoxes([group, ...others]);
    assert.deepEqual([a.x1, a.y1, b.x1, b.y1], [550, 220, 320, 300]);
  }
});

test("the hidden children of a group that is collapsed keep their positions", async () => {
  const child = measured(node("a", 200, 200, { parentId: "g", extent: "parent" }));
  const open = [measured(node("g", 100, 100, { type: "group", width: 400, height: 300 })), child, node("b", 700, 100)];
  const closed = [measured({ ...open[0], width: 160, height: 40 }), { ...child, hidden: true }, open[2]];
  const drawn = await relayoutFlow(closed, [], { previous: { nodes: open, edges: [] } });
  assert.equal(drawn[1], closed[1]);
});

test("a child that has the position of its parent does not stand on it", async () => {
  const nodes = [node("g", 100, 100, { width: 300, height: 200 }), node("a", 100, 100, { parentId: "g" })];
  assert.deepEqual(await relayoutFlow(nodes, []), nodes);
});

test("groups that are collapsed all at once stay", async () => {
  const flow = (size, hidden) => [
    ...[node("g", 100, 100, size), node("a", 20, 20, { parentId: "g", hidden })],
    ...[node("h", 600, 300, size), node("b", 20, 20, { parentId: "h", hidden })],
  ];
  const [open, closed] = [flow({ width: 300, height: 200 }, false), flow({}, true)];
  assert.deepEqual(await relayoutFlow(closed, [], { previous: { nodes: open, edges: [] } }), closed);
});

test("an edge whose data is no plain object keeps that, and gets no route", async () => {
  for (const data of ["abc", 7, [1], new Map([[1, 2]])]) {
    const edges = [edge("ab", { data })];
    const drawn = await redrawFlow([node("a"), node("b", 0, 100)], edges, { edges: "orthogonal" });
    assert.equal(drawn.edges[0], edges[0]);
  }
});

test("a collapsed group grows around the children that are shown again", async () => {
  const children = [node("a", 20, 20), node("b", 20, 120)].map((each) =>
    measured({ ...each, parentId: "g", extent: "parent" }),
  );
  const group = measured(node("g", 50, 50, { type: "group" }));
  const previous = { nodes: [group, ...children.map((each) => ({ ...each, hidden: true }))], edges: [edge("ab")] };
  const { a, b } = flowBoxes(await relayoutFlow([group, ...children], [edge("ab")], { previous }));
  assert.deepEqual([a.x1, a.y1, b.x1, b.y1].map(Math.round), [70, 70, 70, 170]);
});
