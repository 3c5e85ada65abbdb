// Takes files from diagram editors through edits, and has each format's own library read and draw the results.
// RELAYOUT names the command, SHARED a folder with more files, and PICTURES a folder for a picture of each result.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";
import ELK from "elkjs";
import { edits, stripped } from "./edits.mjs";
import { browser, paint, tools } from "./tools.mjs";

const { RELAYOUT, SHARED, PICTURES } = process.env;
const examples = join(import.meta.dirname, "../../../examples/editors");
const folder = mkdtempSync(join(tmpdir(), "editors-"));
after(() => browser.close().then(() => PICTURES || rmSync(folder, { recursive: true })));

function relayout(graph, previous, ...flags) {
  writeFileSync(join(folder, "graph"), graph);
  writeFileSync(join(folder, "previous"), previous ?? "");
  const words = ["--graph", "graph", ...(previous ? ["--previous", "previous"] : []), "--quiet", ...flags];
  return execFileSync(RELAYOUT, words, { cwd: folder, maxBuffer: 1 << 26 }).toString();
}

const overlap = (a, b, slack = 1) =>
  ["x", "y"].every((axis) => {
    const extent = axis === "x" ? "width" : "height";
    return a[axis] + slack < b[axis] + b[extent] && b[axis] + slack < a[axis] + a[extent];
  });

const dot = ({ x, y }) => ({ x, y, width: 0, height: 0 });
const corners = ({ x, y, width, height }) => [
  { x, y },
  { x: x + width, y: y + height },
];
const holds = (outer, inner) => corners(inner).every((corner) => overlap(outer, dot(corner), -1));

/** What is wrong with the pages, as the format's own library draws them. */
function faults(pages) {
  const found = [];
  for (const { shapes, links } of pages) {
    const byId = new Map(shapes.map((shape) => [shape.id, shape]));
    const isBackdrop = (shape) =>
      shapes.some((other) => other.width < shape.width && holds(shape, other) && !other.host);
    const solid = shapes.filter((shape) => !shape.isHolder && !isBackdrop(shape));
    for (const a of solid) {
      const isMet = (b) => a.id < b.id && a.host !== b.id && b.host !== a.id && overlap(a, b);
      found.push(...solid.filter(isMet).map((b) => `${a.id} overlaps ${b.id}`));
      if (!a.host && byId.has(a.parent) && !holds(byId.get(a.parent), a)) found.push(`${a.id} is outside its parent`);
    }
    for (const { id, ends, points } of links.filter(({ points }) => points.length > 1)) {
      const samples = points.slice(1).flatMap((to, leg) => {
        const from = points[leg];
        const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 4);
        return Array.from({ length: count }, (_, i) =>
          dot({ x: from.x + ((to.x - from.x) * i) / count, y: from.y + ((to.y - from.y) * i) / count }),
        );
      });
      const isOwn = (shape) => ends.some((end) => end === shape.id || byId.get(end)?.host === shape.id);
      const crossed = solid.filter(
        (shape) => !isOwn(shape) && !shape.host && samples.some((sample) => overlap(shape, sample, 3)),
      );
      found.push(...crossed.map((shape) => `${id} runs through ${shape.id}`));
      const isLoose = (end, turn) => byId.has(end) && !overlap(byId.get(end), dot(points.at(-turn)), -3);
      if (ends.some(isLoose)) found.push(`${id} misses an end`);
    }
  }
  return found;
}

const known = new Map();

/** What a format's own library makes of a file that several tests meet. */
async function remembered(format, text) {
  if (!known.has(text)) known.set(text, await tools[format](text));
  return known.get(text);
}

/** The result has no finding and no fault that none of the files before it had, and a second run leaves it alone. */
async function judge(format, name, result, before, edited) {
  const [now, was] = [
    await remembered(format, result),
    before ? await remembered(format, before) : { findings: [], pages: [] },
  ];
  if (PICTURES) {
    const changed = now.pages.findIndex(
      ({ shapes }, page) => JSON.stringify(shapes) !== JSON.stringify(was.pages[page]?.shapes),
    );
    const pictures = [was, now].flatMap(({ pages }) => pages[Math.max(changed, 0)]?.svg ?? []);
    await paint(
      join(PICTURES, `${name}.png`),
      pictures.map((svg) => [name, svg]),
    );
    for (const [kind, text] of Object.entries({ result, before, edited }))
      writeFileSync(join(PICTURES, `${name}.${kind}`), text ?? "");
  }
  // The edit may have faults of its own, but one of geometry is for relayout to mend.
  const ofEdit =
    format === "bpmn"
      ? (await remembered(format, stripped(edited))).findings.filter((each) => !each.startsWith("no-bpmndi"))
      : [];
  // A flow to an element that does not exist cannot be drawn.
  const isBroken = (tag) =>
    [...tag.matchAll(/(?:source|target)Ref="([^"]*)"/g)].some(([, id]) => !edited.includes(`id="${id}"`));
  const undrawable = (edited.match(/<[^>]* sourceRef=[^>]*>/g) ?? [])
    .filter(isBroken)
    .map((tag) => tag.match(/ id="([^"]*)"/)[1]);
  // Nor can bpmn-js show an annotation that lies in a process without a pool, beside processes that have one.
  const processes = [...edited.matchAll(/<process [^>]*?id="([^"]*)".*?<\/process>/gs)];
  const poolless = processes.filter(
    ([, id]) => edited.includes("processRef=") && !edited.includes(`processRef="${id}"`),
  );
  const isUnshown = (finding) =>
    poolless.some(([text]) => text.includes(`<textAnnotation ${finding.match(/TextAnnotation (id="[^"]*")/)?.[1]}`));
  const excused = new Set([
    ...was.findings,
    ...faults(was.pages),
    ...ofEdit,
    ...undrawable.map((id) => `no-bpmndi ${id}`),
  ]);
  assert.deepEqual(
    [...now.findings, ...faults(now.pages)].filter((each) => !excused.has(each) && !isUnshown(each)),
    [],
  );
  assert.ok(relayout(result, result) === result, "a second run changes the file");
  return [now, was].map(({ pages }) => pages.flatMap((page) => page.shapes));
}

const listed = (...parts) =>
  SHARED ? readdirSync(join(SHARED, ...parts)).map((name) => join(SHARED, ...parts, name)) : [];
const samples = {
  bpmn: [join(examples, "order.bpmn"), ...listed("editors", "bpmn")],
  drawio: [join(examples, "release.drawio"), ...listed("editors", "drawio"), ...listed("formats", "drawio")],
  n8n: [join(examples, "support.n8n.json"), ...listed("editors", "n8n")],
  elk: [join(examples, "filter.elk.json"), ...listed("formats", "elk")],
};

for (const [format, paths] of Object.entries(samples)) {
  for (const path of paths) {
    const [name, filed] = [`${format}-${basename(path).split(/\.[a-z]/)[0]}`, readFileSync(path, "utf8")];
    // ELK's files come without positions.
    const text = format === "elk" ? relayout(filed) : filed;
    test(`${name} unchanged`, async () => {
      assert.ok(relayout(text, text) === text, "with itself as the previous file");
      assert.ok(relayout(text) === text, "without a previous file");
      if (format === "elk") await judge(format, name, text, null, filed);
    });
    for (const [kind, edit] of Object.entries(edits[format])) {
      for (const [way, previous] of [
        ["with", text],
        ["without", null],
      ]) {
        test(`${name} ${kind} ${way} a previous file`, async () => {
          const edited = edit(text);
          const result = relayout(edited, previous);
          const [now, was] = await judge(format, `${name}-${kind}-${way}`, result, text, edited);
          assert.equal(
            now.some(({ id }) => id === "fresh"),
            kind !== "removal",
          );
          assert.ok(!now.some(({ id, x, y }) => id === "fresh" && x === 0 && y === 0), "it stays at the origin");
          assert.equal(now.length < was.length, kind === "removal");
        });
      }
    }
    if (format === "bpmn") {
      test(`${name} from nothing`, async () => {
        const edited = stripped(text);
        assert.ok((await judge(format, `${name}-blank`, relayout(edited), null, edited))[0].length > 0);
      });
    }
  }
}

for (const path of samples.elk) {
  test(`${basename(path)} as elkjs draws it`, async () => {
    const text = JSON.stringify(await new ELK().layout(JSON.parse(readFileSync(path, "utf8"))));
    assert.ok(relayout(text) === text && relayout(text, text) === text, "the file changes");
    for (const [kind, edit] of Object.entries(edits.elk)) {
      await judge("elk", `elkjs-${basename(path, ".json")}-${kind}`, relayout(edit(text)), text, edit(text));
    }
  });
}

for (const path of listed("editors", "bpmn-edits")) {
  const [before, authored] = ["before", "after"].map((name) => readFileSync(join(path, `${name}.bpmn`), "utf8"));
  for (const [way, edited] of Object.entries({ whole: authored, stripped: stripped(authored) })) {
    test(`${basename(path)} ${way}`, async () => {
      const [now] = await judge("bpmn", `${basename(path)}-${way}`, relayout(edited, before), before, edited);
      const wanted = (await tools.bpmn(authored)).pages.flatMap((page) => page.shapes);
      assert.deepEqual(now.map(({ id }) => id).sort(), wanted.map(({ id }) => id).sort());
    });
  }
}

for (const format of ["drawio", "bpmn", "elk"]) {
  test(`a conversion to ${format}`, async () => {
    const graph = readFileSync(join(examples, "../data/order.json"), "utf8");
    const { findings, pages } = await tools[format](relayout(graph, null, "--to", format, "--edges", "orthogonal"));
    if (PICTURES) await paint(join(PICTURES, `to-${format}.png`), [[format, pages[0].svg]]);
    assert.equal(pages[0].shapes.length, JSON.parse(graph).nodes.length);
    assert.equal(pages[0].links.length, JSON.parse(graph).edges.length);
    assert.deepEqual([...findings.filter((each) => /bpmndi|overlap|unres|unpars/.test(each)), ...faults(pages)], []);
  });
}
