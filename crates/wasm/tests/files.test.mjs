// The entry for whole files. RELAYOUT names the native command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { readGraph, relayoutFile, relayoutFileWithReport, writeGraph } from "relayout/editors";

const node = (name, position) => ({ name, type: "n8n-nodes-base.noOp", position });
const files = {
  bpmn: `<definitions><process id="p"><startEvent id="a" name="Größe"/><task id="b"/>
    <sequenceFlow id="f" sourceRef="a" targetRef="b"/></process></definitions>`,
  drawio: `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/><mxCell id="a" vertex="1" parent="1"/>
    <mxCell id="b" vertex="1" parent="1"/><mxCell id="f" edge="1" parent="1" source="a" target="b"/></root></mxGraphModel>`,
  n8n: JSON.stringify({
    nodes: [node("a", [800, 800]), node("b", [0, 0])],
    connections: { a: { main: [[{ node: "b" }]] } },
  }),
  elk: JSON.stringify({
    id: "r",
    children: [{ id: "a" }, { id: "b" }],
    edges: [{ id: "f", sources: ["a"], targets: ["b"] }],
  }),
  dot: "digraph { a -> b }",
};

for (const [format, text] of Object.entries(files)) {
  test(`${format} comes back exactly as from the command`, async () => {
    const expected = execFileSync(process.env.RELAYOUT, ["--graph", "-", "--quiet"], { input: text });
    assert.equal(await relayoutFile(text), expected.toString());
    assert.deepEqual(await relayoutFile(Buffer.from(text)), new Uint8Array(expected));
    assert.equal(await relayoutFile(expected.toString(), { previous: expected }), expected.toString());
    const read = await readGraph(expected);
    assert.deepEqual([read.format, read.graph.nodes.map(({ id }) => id)], [format, ["a", "b"]]);
  });
}

test("the report names what stood at the origin", async () => {
  const { report } = await relayoutFileWithReport(files.n8n);
  assert.deepEqual([report.unplaced, report.added.map(({ id }) => id), report.moved], [["b"], ["b"], []]);
});

test("a drawing goes back into its file, or into a new one", async () => {
  const { graph } = await readGraph(files.n8n);
  graph.nodes[1].x += 160;
  const text = (bytes) => new TextDecoder().decode(bytes);
  assert.equal(text(await writeGraph(graph, { original: files.n8n })), files.n8n.replace("[0,0]", "[160,0]"));
  assert.match(text(await writeGraph(graph, { to: "drawio" })), /^<mxfile>/);
  assert.match(await relayoutFile(files.dot, { to: "bpmn" }), /<bpmn:sequenceFlow/);
});

test("a fault is thrown with its place", async () => {
  await assert.rejects(relayoutFile("<mxfile><diagram>!</diagram></mxfile>"), /line 1, column 9: .*base64 is broken/);
  await assert.rejects(relayoutFile(files.dot, { to: "visio" }), /no format is called "visio"/);
  await assert.rejects(relayoutFile({ nodes: [] }), TypeError);
});
