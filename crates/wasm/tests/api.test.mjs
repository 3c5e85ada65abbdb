// The package from Node. RELAYOUT names the native command, and CASES a folder of edits to compare it on.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { liveLayout, measure, relayout, relayoutWithReport, transition } from "relayout";

const edge = (source, target) => ({ source, target });
const previous = {
  nodes: [0, 1, 2].map((i) => ({ id: "abc"[i], x: 100 * i, y: 0 })),
  edges: [edge("a", "b"), edge("b", "c")],
};
const graph = { nodes: [..."abcd"].map((id) => ({ id, mine: [id] })), edges: [...previous.edges, edge("b", "d")] };

test("the graph comes back with positions, and is not changed", async () => {
  const copy = structuredClone(graph);
  const { drawing, report } = await relayoutWithReport(graph, { previous, stability: 1 });
  assert.deepEqual(drawing.nodes[0], { id: "a", mine: ["a"], x: 0, y: 0 });
  assert.deepEqual(report.added, [{ id: "d", to: { x: drawing.nodes[3].x, y: drawing.nodes[3].y } }]);
  assert.deepEqual(await relayout(drawing), drawing);
  assert.deepEqual(graph, copy);
});

test("positions are exactly the command's", { skip: !process.env.CASES && "CASES is not set" }, async () => {
  const { RELAYOUT, CASES } = process.env;
  const variants = [
    [{}, ""],
    [{ seed: 3, stability: 0.2, nodeSize: [30, 20] }, "--seed 3 --stability 0.2 --node-size 30x20"],
    [{ scope: "all", bestOf: 2, weights: { crossings: 3 } }, "--scope all --best-of 2 --weight crossings=3"],
    [{ preset: "paper", stages: 3, movesPerNode: 2 }, "--preset paper --stages 3 --moves-per-node 2"],
  ];
  const folders = readdirSync(CASES);
  assert(folders.length > 0);
  for (const [i, folder] of folders.entries()) {
    const [before, after] = ["000", "001"].map((name) => `${CASES}/${folder}/${name}.json`);
    const [previous, graph] = [before, after].map((path) => JSON.parse(readFileSync(path, "utf8")));
    const native = (...flags) => JSON.parse(execFileSync(RELAYOUT, ["-q", "--graph", after, ...flags.filter(Boolean)]));
    const [options, flags] = variants[i % variants.length];
    const expected = native("--previous", before, ...flags.split(" "));
    assert.deepEqual(await relayout(graph, { previous, ...options }), expected, `${folder} ${flags}`);
    if (i % 5 === 0) assert.deepEqual(await relayout(graph), native(), `${folder} from nothing`);
  }
});

test("bad input throws our message, and the module goes on working", async () => {
  const refusals = [
    [{ nodes: [{ id: 1 }, { id: "1" }] }, {}, /two nodes have the id "1"/],
    [{ nodes: [], edges: [edge("a", "b")] }, {}, /no node has that id/],
    [{ nodes: [{ id: 1, x: Number.NaN, y: Number.NaN }] }, {}, /"x" must be finite/],
    [undefined, {}, /found no graph/],
    [graph, { previous: { nodes: 3 } }, /in the previous drawing/],
    [graph, { stabilty: 1 }, /no option is called "stabilty"/],
    [graph, { stability: Number.NaN }, /stability must be a finite number/],
    [graph, { weights: { beauty: 1 } }, /no term is called "beauty"/],
  ];
  for (const [bad, options, message] of refusals) {
    await assert.rejects(relayout(bad, options), (error) => error instanceof Error && message.test(error.message));
  }
  assert.deepEqual(await relayout(previous), previous);
});

test("a deadline stops the search", async () => {
  const { report } = await relayoutWithReport(graph, { previous, deadline: 0, effort: 100 });
  assert.equal(report.stop, "deadline");
});

test("a live layout takes edits, and refuses a bad list whole", async () => {
  const live = await liveLayout(previous);
  const report = live.apply([
    { op: "addNode", id: 4 },
    { op: "addEdge", ...edge("b", 4) },
  ]);
  assert.deepEqual(live.drawing().nodes[3], { id: "4", ...report.added[0].to });
  live.apply({ op: "move", id: "a", x: -50, y: 7 });
  live.apply([
    { op: "pin", id: "a" },
    { op: "resize", id: "a", width: 20, height: 10 },
  ]);
  const drawing = live.drawing();
  assert.deepEqual(drawing.nodes[0], { id: "a", x: -50, y: 7, width: 20, height: 10, pinned: true });
  assert.throws(
    () =>
      live.apply([
        { op: "removeNode", id: "c" },
        { op: "removeNode", id: "z" },
      ]),
    /"z"/,
  );
  assert.throws(() => live.apply({ op: "move", id: "a" }), /has no x/);
  assert.deepEqual(live.drawing(), drawing);
  live.free();
  assert.throws(() => live.drawing());
});

test("edges get routes, in one call and in a live layout", async () => {
  const nodes = [0, 1].map((i) => ({ id: "ab"[i], x: 0, y: 100 * i, width: 80, height: 20, pinned: true }));
  const drawing = await relayout({ nodes, edges: [edge("a", "b")] }, { edges: "orthogonal" });
  assert.equal(JSON.stringify(drawing.edges[0].bends), "[[0,10],[0,90]]");
  const live = await liveLayout(drawing);
  const { rerouted } = live.apply([
    { op: "setPorts", id: "a", ports: [{ id: "p", x: 30, y: 10 }] },
    { op: "connect", ...edge("a", "b"), id: "e", sourcePort: "p", label: { width: 20, height: 8 } },
  ]);
  assert.deepEqual([rerouted.length, rerouted[0].id, rerouted[0].turn, rerouted[0].bends[0]], [1, "e", 1, [30, 10]]);
  assert.deepEqual(live.drawing().edges[1].label, { width: 20, height: 8, ...rerouted[0].label });
  live.apply({ op: "disconnect", ...edge("a", "b"), id: "e" });
  assert.deepEqual(live.drawing().edges, drawing.edges);
});

test("a transition runs from one drawing to the next", async () => {
  const drawing = await relayout(graph, { previous });
  const motion = await transition(previous, drawing);
  const [start, end] = [motion.at(0).nodes[3], motion.at(1).nodes[3]];
  assert.deepEqual([start.change, start.opacity, end.opacity, end.x], ["added", 0, 1, drawing.nodes[3].x]);
});

test("measures", async () => {
  const nodes = [0, 1, 2, 3].map((id) => ({ id, x: id % 2, y: id >> 1 }));
  const cross = { nodes, edges: [edge(0, 3), edge(1, 2)] };
  assert.deepEqual((await measure(cross, { only: ["crossings"] })).quality, { crossings: 1 });
  assert(Object.keys((await measure(cross, { previous: cross })).difference).length > 5);
  await assert.rejects(measure(cross, { only: ["beauty"] }), /beauty/);
});

test("the manual's examples run", async () => {
  const text = ["node_modules/relayout/README.md", "editor.md"].map((path) => readFileSync(path, "utf8")).join("");
  const blocks = text.match(/(?<=```js\n)[^`]*from "relayout";[^`]*/g);
  assert.equal(blocks.length, 3);
  for (const block of blocks) execFileSync(process.execPath, ["--input-type=module"], { input: block });
});
