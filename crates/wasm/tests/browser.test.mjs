// The package in Chromium: from a plain module script, in a Worker, and under Vite.

import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { measure, relayout } from "relayout";
import * as vite from "vite";
import { browser, serve } from "./chromium.mjs";

const graph = { nodes: [{ id: "a" }, { id: "b" }], edges: [{ source: "a", target: "b" }] };
const drawing = await relayout(graph);
const expected = [drawing, (await measure(drawing)).quality];

async function writePage(name, from) {
  const job = `import { measure, relayout } from "${from}";
    const job = relayout(${JSON.stringify(graph)}).then(async (d) => [d, (await measure(d)).quality]);`;
  await writeFile(`${name}-worker.js`, `${job} job.then((result) => postMessage(result));`);
  const page = `${job}
    const worker = new Worker(new URL("./${name}-worker.js", import.meta.url), { type: "module" });
    const other = new Promise((resolve) => { worker.onmessage = (event) => resolve(event.data); });
    Promise.all([job, other]).then((results) => { window.results = results; });`;
  await writeFile(`${name}.html`, `<!doctype html><script type="module">${page}</script>`);
}
await writePage("plain", "./node_modules/relayout/index.js");
await writePage("index", "relayout");

async function check(address) {
  const page = await browser.newPage();
  await page.goto(address);
  assert.deepEqual(await (await page.waitForFunction(() => window.results)).jsonValue(), [expected, expected]);
  await page.close();
}

test("without a bundler", async (t) => check(`${await serve(t, ".")}/plain.html`));

test("in a Vite build", async (t) => {
  await vite.build({ logLevel: "error" });
  await check(`${await serve(t, "dist")}/index.html`);
});

test("under Vite's development server", async () => {
  const server = await vite.createServer({
    logLevel: "error",
    server: { host: "127.0.0.1" },
    optimizeDeps: { entries: "index.html" },
  });
  await server.listen();
  await check(server.resolvedUrls.local[0]).finally(() => server.close());
});

test("a bundle of everything but the measures is under 350 KB gzipped", async (t) => {
  await writeFile(
    "app.js",
    'import { relayout, liveLayout, transition } from "relayout"; window.all = [relayout, liveLayout, transition];',
  );
  const { output } = await vite.build({
    logLevel: "error",
    build: { write: false, rollupOptions: { input: "app.js" } },
  });
  const size = gzipSync(output.map((chunk) => chunk.code).join(""), { level: 9 }).length;
  t.diagnostic(`${size} bytes`);
  assert(size < 350_000, `${size} bytes`);
});
