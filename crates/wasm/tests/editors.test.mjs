// React Flow 11, 12 and 13, Svelte Flow and Cytoscape.js in Chromium.
// SCREENSHOTS names a folder for a picture of each test's end.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { test } from "node:test";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import * as vite from "vite";
import { assertApart, assertInside } from "./boxes.mjs";
import { browser, serve } from "./chromium.mjs";

/** Builds a page around a script, and returns its address. React's development build runs every effect twice. */
async function build(t, name, script, config = {}) {
  const page = `<!doctype html><div id="root" style="height: 95vh"></div><script type="module" src="${script}"></script>`;
  await writeFile(`${name}.html`, page);
  const options = { outDir: `built/${name}`, minify: false, rollupOptions: { input: `${name}.html` } };
  await vite.build({
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"development"' },
    build: options,
    ...config,
  });
  return `${await serve(t, options.outDir)}/${name}.html`;
}

/** The boxes of the nodes and points along the edges as the page shows them, in the flow's coordinates. */
function look() {
  const viewport = document.querySelector('[class*="flow__viewport"]');
  const [origin, { a: zoom }] = [viewport.getBoundingClientRect(), new DOMMatrix(getComputedStyle(viewport).transform)];
  const round = (length) => Math.round((100 * length) / zoom) / 100 + 0;
  const box = ({ x, y, width, height }) => ({
    x1: round(x - origin.x),
    y1: round(y - origin.y),
    w: round(width),
    h: round(height),
  });
  const nodes = [...document.querySelectorAll(".react-flow__node, .svelte-flow__node")];
  const trace = (path) =>
    Array.from({ length: 101 }, (_, i) => path.getPointAtLength((path.getTotalLength() * i) / 100)).map(({ x, y }) => ({
      x,
      y,
    }));
  return {
    boxes: Object.fromEntries(nodes.map((node) => [node.dataset.id, box(node.getBoundingClientRect())])),
    lines: [...document.querySelectorAll(".react-flow__edge-path")].map(trace),
  };
}

async function open(t, address) {
  const [page, errors] = [await browser.newPage({ viewport: { width: 1000, height: 700 } }), []];
  page.on("pageerror", (error) => errors.push(error.message));
  t.after(async () => {
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: `${folder}/${t.fullName.replace(/\W+/g, "-")}.png` });
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(address);
  return page;
}

/** What the page shows once `isReady` holds of it and it has stopped moving. */
async function settled(page, isReady) {
  await page.waitForSelector(".react-flow__node, .svelte-flow__node");
  let seen;
  for (let [round, still] = [0, 0]; still < 8; round++) {
    assert(round < 600, `the page does not settle: ${JSON.stringify(seen?.boxes)}`);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20))));
    const now = await page.evaluate(look);
    still = JSON.stringify(now) === JSON.stringify(seen) && isReady(now.boxes) ? still + 1 : 0;
    seen = now;
  }
  return seen;
}

/** Whether so many nodes are shown, each in a place of its own. */
const spread = (count) => (boxes) => new Set(Object.values(boxes).map(({ x1, y1 }) => `${x1},${y1}`)).size === count;

function assertClear({ boxes, lines }) {
  assertApart(Object.values(boxes));
  for (const { x, y } of lines.flat()) {
    for (const box of Object.values(boxes)) assertApart([box, { x1: x, y1: y, w: 0, h: 0 }]);
  }
}

const node = (id, rest) => ({ id, position: { x: 0, y: 0 }, data: { label: id }, ...rest });
const at = (x, y) => ({ position: { x, y } });
const corners = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y1],
];
const edge = ([source, target], rest) => ({ id: source + target, source, target, ...rest });
const add = (page, nodes, edges) =>
  page.evaluate(
    ([nodes, edges]) => {
      window.editor.setNodes((old) => [...old, ...nodes]);
      window.editor.setEdges((old) => [...old, ...edges]);
    },
    [nodes, edges],
  );

for (const [version, host, hook] of [
  [13, "@xyflow/react", "react"],
  [12, "xyflow-react-12", "react"],
  [11, "reactflow", "react-11"],
]) {
  test(`React Flow ${version}`, async (t) => {
    const alias = { host, "@xyflow/react": host, hook: resolve(`node_modules/relayout/${hook}.js`) };
    const address = await build(t, `flow-${version}`, "./pages/flow.jsx", { resolve: { alias } });
    async function launch(t, start) {
      const page = await open(t, address);
      await page.evaluate((start) => window.start(start), start);
      await page.waitForFunction(() => window.editor?.report);
      return page;
    }
    async function start(t, nodes, edges, options = {}, props = {}) {
      const page = await launch(t, { nodes, edges, options, props });
      return [page, await settled(page, spread(nodes.length))];
    }
    const chain = () => [
      [..."abcde"].map((id) => node(id)),
      ["ab", "ac", "bd", "cd", "de", "ae"].map((ends) => edge(ends)),
    ];

    await t.test("default handles run down, routes are clear, and the hook comes to rest", async (t) => {
      const [nodes, edges] = chain();
      edges[0].label = "if so";
      const [page, first] = await start(t, nodes, edges, { edges: "orthogonal" });
      for (const { source, target } of edges) assert(first.boxes[target].y1 > first.boxes[source].y1 + 40);
      assert.equal(first.lines.length, 6);
      assertClear(first);
      assert(await page.getByText("if so").isVisible());
      const renders = await page.evaluate(() => window.renders);
      await settled(page, spread(5));
      assert.equal(await page.evaluate(() => window.renders), renders);

      await add(page, [node("f")], [edge("ef")]);
      const second = await settled(page, (boxes) => boxes.f?.y1 > boxes.e.y1);
      assertClear(second);
      assert.deepEqual(second.boxes.b, first.boxes.b);
    });

    await t.test("measured handles give the flow and the ports", async (t) => {
      const edges = [edge("ab", { sourceHandle: "no" }), edge("ac", { sourceHandle: "yes" }), edge("cd")];
      const nodes = [..."abcd"].map((id) => node(id, { type: "choice" }));
      const [, seen] = await start(t, nodes, edges, { edges: "orthogonal" });
      const { a, b, c, d } = seen.boxes;
      assert(b.x1 > a.x1 + a.w && d.x1 > c.x1 + c.w && c.y1 < b.y1, JSON.stringify(seen.boxes));
      assertClear(seen);
    });

    await t.test("a dragged node and a dropped one stay, and the routes follow", async (t) => {
      const [page, first] = await start(t, ...chain(), { edges: "orthogonal", fitView: false });
      const { x, y } = await page.locator('.react-flow__node[data-id="d"]').boundingBox();
      await page.mouse.move(x + 30, y + 10);
      await page.mouse.down();
      await page.mouse.move(x + 530, y + 10, { steps: 10 });
      const held = (await settled(page, spread(5))).boxes.d;
      await page.mouse.up();
      const after = await settled(page, spread(5));
      assert(held.x1 > first.boxes.d.x1 + 300);
      assert.deepEqual(after.boxes.d, held);
      assertClear(after);
      await add(page, [node("f", { position: { x: 800, y: 30 } })], []);
      assert.equal((await settled(page, spread(6))).boxes.f.x1, 800);
    });

    await t.test("old nodes glide, and an edit on the way does not take that for a drag", async (t) => {
      const run = async (duration) => {
        const nodes = [node("a", { position: { x: 300, y: 400 } }), node("b", { position: { x: 700, y: 10 } })];
        const [page] = await start(t, nodes, [edge("ab")], { duration, flow: "down", edgeLength: 100 });
        const isDone = (now) => now.d && spread(4)(now);
        // The glide takes hours, and the test puts the page's clock forward.
        await page.evaluate(() => {
          const now = performance.now.bind(performance);
          [window.skipped, window.before, performance.now] = [0, window.editor.report, () => now() + window.skipped];
          window.editor.redraw({ new: ["b"] });
        });
        await page.waitForFunction(() => window.editor.report !== window.before);
        await page.evaluate((time) => (window.skipped += time), duration / 2);
        await page.waitForFunction(() => window.editor.nodes[1].position.y > 15);
        const midway = await page.evaluate(() => window.editor.nodes[1].position.y);
        await add(page, [node("c"), node("d")], [edge("bc"), edge("bd")]);
        await page.waitForFunction(() => window.editor.nodes[3]?.position.y > 0);
        await page.evaluate((time) => void setInterval(() => (window.skipped += time)), duration);
        return [midway, (await settled(page, isDone)).boxes];
      };
      const [[midway, glided], [, jumped]] = [await run(1e7), await run(0)];
      assert(midway < glided.b.y1 - 20);
      assert.deepEqual(glided, jumped);
    });

    await t.test("a node that grows pushes those below it down", async (t) => {
      const [page, first] = await start(
        t,
        [..."abc"].map((id) => node(id)),
        [edge("ab"), edge("bc")],
        { fitView: false },
      );
      const grow = () => window.editor.setNodes(([a, ...rest]) => [{ ...a, style: { height: 400 } }, ...rest]);
      await page.evaluate(grow);
      const { a, b, c } = (await settled(page, ({ a, b }) => a.h === 400 && b.y1 !== first.boxes.b.y1)).boxes;
      assert(a.y1 === first.boxes.a.y1 && b.y1 > a.y1 + a.h && c.y1 > b.y1 + b.h, JSON.stringify([a, b, c]));
    });

    await t.test("a group grows around a new child, under any nodeOrigin", async (t) => {
      const parent = version === 11 ? { parentNode: "g" } : { parentId: "g" };
      const group = node("g", { type: "group", position: { x: 400, y: 200 }, style: { width: 200, height: 90 } });
      const nodes = [
        group,
        node("a", { ...parent, position: { x: 100, y: 45 } }),
        node("far", { position: { x: 800, y: 50 } }),
      ];
      const [page, first] = await start(t, nodes, [], {}, { nodeOrigin: [0.5, 0.5] });
      await add(page, [node("b", parent)], [edge("ab")]);
      const { g, a, b, far } = (await settled(page, (boxes) => boxes.b?.y1 > boxes.a.y1)).boxes;
      for (const member of [a, b]) assertInside(member, g);
      assertApart([a, b]);
      // React Flow measures whole pixels, and the origin is a share of that measure.
      assert(Math.hypot(a.x1 - first.boxes.a.x1, a.y1 - first.boxes.a.y1) < 1, JSON.stringify([g, a, b]));
      assert.deepEqual(far, first.boxes.far);
    });

    for (const [unit, style] of [
      ["px", { width: "200px", height: "90px" }],
      ["rem", { width: "12.5rem", height: "5rem" }],
      ["digits without a unit", { width: "900", height: 90 }],
    ]) {
      await t.test(`a group whose size is in ${unit} grows around a new child`, async (t) => {
        const group = node("g", { type: "group", ...at(300, 100), style });
        const [page] = await start(t, [group, node("a", { parentId: "g", ...at(25, 25) })], []);
        await add(page, [node("b", { parentId: "g" })], [edge("ab")]);
        const { g, a, b } = (await settled(page, ({ a, b }) => b?.y1 > a.y1)).boxes;
        for (const member of [a, b]) assertInside(member, g);
        assertApart([a, b]);
      });
    }

    await t.test("an uncontrolled flow is drawn and routed, and nodes that nobody may drag are placed", async (t) => {
      const [nodes, edges] = chain();
      const fixed = nodes.map((each) => ({ ...each, draggable: false }));
      const page = await launch(t, { nodes: fixed, edges, options: { edges: "orthogonal" }, isUncontrolled: true });
      assertClear(await settled(page, spread(5)));
      await add(page, [node("f")], [edge("ef")]);
      const seen = await settled(page, (boxes) => boxes.f?.y1 > boxes.e.y1);
      assert.equal(seen.lines.length, 7);
      assertClear(seen);
    });

    await t.test("nodes that are never rendered or have no area hold nothing up", async (t) => {
      const handles = [{ type: "target", position: "top", x: 75, y: 0 }];
      const far = node("far", { position: { x: 9000, y: 100 }, width: 150, height: 40, handles });
      const nodes = [node("a", { position: { x: 300, y: 100 } }), far, node("e", { type: "empty", ...at(50, 50) })];
      const page = await launch(t, {
        nodes,
        edges: [],
        options: { edgeLength: 100 },
        props: { onlyRenderVisibleElements: true },
      });
      await add(page, [node("b")], [edge("ab")]);
      const { boxes } = await settled(page, (boxes) => boxes.b?.y1 > boxes.a.y1);
      assert.equal(boxes.far, undefined);
    });

    for (const way of ["state", "effect", "transition", ...(version > 11 ? ["updateNodeData"] : [])]) {
      await t.test(`data that is edited by ${way} while nodes move and routes change is kept`, async (t) => {
        const nodes = [node("a", at(300, 400)), node("b", at(700, 10))];
        const options = { duration: 0, flow: "down", edges: "orthogonal" };
        const [page] = await start(t, nodes, [edge("ab")], options);
        // The engine's result is parsed after the hook has read the flow, and before it writes to it.
        await page.evaluate((way) => {
          const [{ parse }, { editor }] = [JSON, window];
          const mark = (list) => list.map((each) => ({ ...each, data: { ...each.data, isMarked: true } }));
          const edit = () => {
            if (way === "updateNodeData") for (const id of "ab") editor.updateNodeData(id, { isMarked: true });
            else editor.setNodes(mark);
            editor.setEdges(mark);
          };
          JSON.parse = (text) => {
            if (text.includes('"rerouted"')) {
              JSON.parse = parse;
              if (way === "effect") editor.inEffect(edit);
              else if (way === "transition") editor.startTransition(edit);
              else edit();
            }
            return parse(text);
          };
          editor.redraw({ new: ["b"] });
        }, way);
        await settled(page, ({ a, b }) => b.y1 > a.y1);
        const [all, [routed]] = await page.evaluate(() => {
          const { nodes, edges, getEdges } = window.editor;
          return [[...nodes, ...edges], getEdges()];
        });
        // From version 12 on, a write replaces the whole element, and cannot wait for a transition. Only `a` gets none.
        const kept = way === "transition" && version > 11 ? all.filter(({ id }) => id === "a") : all;
        for (const { id, data } of kept) assert(data.isMarked, id);
        assert(routed.data.relayout.bends.at(-1)[1] > 400);
      });
    }

    await t.test("an edge that is added while routes are found is kept", async (t) => {
      const [page] = await start(t, ...chain(), { edges: "orthogonal" });
      // The engine's result is parsed after the hook has read the edges, and before it writes their routes.
      await page.evaluate((late) => {
        const { parse } = JSON;
        JSON.parse = (text) => {
          if (text.includes('"rerouted"')) {
            JSON.parse = parse;
            window.editor.setEdges((edges) => [...edges, late]);
          }
          return parse(text);
        };
      }, edge("bc"));
      await add(page, [node("f")], [edge("ef")]);
      const seen = await settled(page, (boxes) => boxes.f?.y1 > boxes.e.y1);
      assert.equal(seen.lines.length, 8);
      assertClear(seen);
    });

    await t.test("nodeExtent, a node's extent and snapGrid hold", async (t) => {
      const [nodes, edges] = chain();
      nodes[2].extent = corners(1200, 600, 1500, 900);
      const props = { nodeExtent: corners(600, 300, 1600, 1200), snapToGrid: true, snapGrid: [20, 30] };
      const [page] = await start(t, nodes, edges, { edges: "orthogonal" }, props);
      const seen = await settled(page, spread(5));
      assertClear(seen);
      assertInside(seen.boxes.c, { x1: 1200, y1: 600, w: 300, h: 300 });
      // React Flow shows a node within its extent wherever it is, so the positions themselves are compared.
      for (const { id, position } of await page.evaluate(() => window.editor.nodes)) {
        assertInside(seen.boxes[id], { x1: 600, y1: 300, w: 1000, h: 900 });
        assert.deepEqual([position.x % 20, position.y % 30], [0, 0]);
        assert.deepEqual(position, { x: seen.boxes[id].x1, y: seen.boxes[id].y1 });
      }
    });

    await t.test("the view is fitted with fitViewOptions", async (t) => {
      for (const fitView of [false, true]) {
        const [page] = await start(t, ...chain(), {}, { fitView, fitViewOptions: { minZoom: 0.6, maxZoom: 0.6 } });
        await page.waitForFunction(() => {
          const boxes = [...document.querySelectorAll(".react-flow__node")].map((each) => each.getBoundingClientRect());
          const middle =
            (Math.min(...boxes.map(({ top }) => top)) + Math.max(...boxes.map(({ bottom }) => bottom))) / 2;
          const pane = document.querySelector(".react-flow").getBoundingClientRect();
          return Math.abs(boxes[0].width - 90) < 0.5 && Math.abs(middle - pane.top - pane.height / 2) < 2;
        });
      }
    });

    await t.test(
      "a fit of React Flow's own shows the nodes where they are placed, and no later edit repeats it",
      async (t) => {
        const links = (ids) => [...ids.slice(1)].map((id, i) => edge([ids[i], id]));
        const fresh = (ids, rest) => [...ids].map((id) => node(id, rest));
        const view = (page) => page.evaluate(() => document.querySelector(".react-flow__viewport").style.transform);
        const showsAll = (page) =>
          page.waitForFunction(() => {
            const pane = document.querySelector(".react-flow").getBoundingClientRect();
            const boxes = [...document.querySelectorAll(".react-flow__node")].map((each) =>
              each.getBoundingClientRect(),
            );
            return boxes.every(({ top, bottom }) => top >= pane.top && bottom <= pane.bottom);
          });
        const group = node("g", { type: "group", ...at(100, 100), style: { width: 200, height: 100 } });
        const [grouped] = await start(
          t,
          [group, ...fresh("abcd", { parentId: "g" })],
          links("abcd"),
          { fitView: false },
          { fitView: true },
        );
        await showsAll(grouped);

        const [page] = await start(
          t,
          [node("a", at(100, 100)), ...fresh("bcde")],
          links("abcde"),
          {},
          { fitView: true },
        );
        await showsAll(page);
        async function assertViewStays(ids, count) {
          await settled(page, () => true);
          const before = await view(page);
          await add(page, fresh(ids.slice(1)), links(ids));
          await settled(page, spread(count));
          assert.equal(await view(page), before);
        }
        await assertViewStays("ef", 6);
        await page.evaluate(() => void window.editor.fitView());
        await assertViewStays("fh", 7);
        // React Flow 11 fits at once when it is called, and does not wait for new nodes.
        if (version === 11) return;
        // Outside an event, React Flow may fit the old nodes before React has handed it the new ones.
        await page.evaluate(
          ([nodes, edges]) => {
            document.body.onclick = () => {
              window.editor.setNodes((old) => [...old, ...nodes]);
              window.editor.setEdges((old) => [...old, ...edges]);
              window.editor.fitView({ minZoom: 0.3, maxZoom: 0.3 });
            };
            document.body.click();
          },
          [fresh("ijklmnopqrst"), links("hijklmnopqrst")],
        );
        await settled(page, spread(19));
        await showsAll(page);
        assert.match(await view(page), /scale\(0\.3\)/);
        await page.evaluate(() => {
          document.body.onclick = () => {
            window.editor.redraw({ new: window.editor.nodes.map(({ id }) => id), bounds: [0, 5000, 2000, 7000] });
            window.editor.fitView({ minZoom: 0.2 });
          };
          document.body.click();
        });
        await settled(page, ({ a }) => a.y1 >= 5000);
        await showsAll(page);
      },
    );

    await t.test("what is hidden takes no room, and gets it when it is shown", async (t) => {
      const size = { style: { width: 900, height: 500 } };
      const nodes = [node("a", at(300, 20)), node("h", { ...at(0, 80), ...size, hidden: true }), node("z", at(900, 0))];
      const edges = [edge("ah"), edge("za", { hidden: true })];
      const page = await launch(t, { nodes: [...nodes, node("n", { hidden: true })], edges });
      await add(page, [node("b")], [edge("ab"), edge("bz", { hidden: true }), edge("bn")]);
      const { a, b } = (await settled(page, (boxes) => boxes.b?.y1 > boxes.a.y1)).boxes;
      assert(b.y1 < 300 && Math.abs(b.x1 - a.x1) < 1, JSON.stringify(b));
      await page.evaluate(() => window.editor.setNodes((nodes) => nodes.map((each) => ({ ...each, hidden: false }))));
      const { boxes } = await settled(page, (boxes) => boxes.h && boxes.n?.y1 > boxes.b.y1);
      assertApart(Object.values(boxes));
    });

    await t.test("the measured size counts where CSS overrules the stated one", async (t) => {
      const nodes = [..."abc"].map((id) => node(id, { width: 60, style: { width: 60, minWidth: 400 } }));
      const [, seen] = await start(t, nodes, [edge("ab"), edge("ac")], { edges: "orthogonal" });
      assert.equal(seen.boxes.b.w, 400);
      assertClear(seen);
    });

    await t.test("labels get the room that they take, and corners follow pathOptions", async (t) => {
      const edges = [
        edge("ab", { label: "WWWWWW", labelStyle: { font: "40px serif" }, pathOptions: { borderRadius: 0 } }),
        edge("ac", { data: { room: { width: 130, height: 90 } }, pathOptions: { borderRadius: 0 } }),
      ];
      const [page, { boxes }] = await start(
        t,
        [..."abc"].map((id) => node(id)),
        edges,
        { edges: "orthogonal", fitView: false },
      );
      const label = await page.locator(".react-flow__edge-textbg").boundingBox();
      const routes = await page.evaluate(() => window.editor.getEdges().map((each) => each.data.relayout));
      const [text, own] = routes.map(({ label }) => label);
      assert(Math.abs(text.width - label.width) <= 1 && Math.abs(text.height - label.height) <= 1 && label.width > 150);
      assert.deepEqual([own.width, own.height], [130, 90]);
      const room = ({ x, y, width: w, height: h }) => ({ x1: x - w / 2, y1: y - h / 2, w, h });
      assertApart([...Object.values(boxes), room(text), room(own)]);
      const paths = await page
        .locator(".react-flow__edge-path")
        .evaluateAll((all) => all.map((each) => each.outerHTML));
      const turns = [...paths.join().matchAll(/L([-\d.,]+)Q([-\d.,]+) /g)];
      assert(turns.length > 0 && turns.every(([, start, corner]) => start === corner));
    });

    /** Checks that the room for the label of the first edge is that of the widest label on the page. */
    async function assertLabelHasRoom(page) {
      await page.waitForFunction(() => {
        const widths = [...document.querySelectorAll(".react-flow__edge-textbg")].map((each) => each.getBBox().width);
        const [shown, room] = [Math.max(...widths), window.editor.getEdges()[0].data?.relayout?.label?.width];
        return shown > 150 && Math.abs(room - shown) <= 1;
      });
    }
    const wide = { label: "WWWWWW", labelStyle: { font: "40px serif" } };

    await t.test("a separate flow inside a node may use the same ids", async (t) => {
      const data = { nodes: [node("a"), node("b", at(0, 100))], edges: [edge("ab", { label: "i" })] };
      const nodes = [node("a", at(50, 20)), node("b", at(50, 200)), node("n", { type: "nest", data, ...at(500, 20) })];
      const page = await launch(t, { nodes, edges: [edge("ab", wide)], options: { edges: "orthogonal" } });
      await page.waitForFunction(() => document.querySelectorAll(".react-flow__edge-text").length === 2);
      await add(page, [node("c")], [edge("bc")]);
      await page.waitForFunction(() => window.editor.getEdges()[1]?.data?.relayout);
      await assertLabelHasRoom(page);
    });

    await t.test(
      "domAttributes may give nodes and edges test ids of their own",
      { skip: version === 11 },
      async (t) => {
        const domAttributes = { "data-testid": "mine" };
        const nodes = [node("a"), node("b"), node("e", { type: "empty", domAttributes })];
        const edges = [edge("ab", { ...wide, domAttributes })];
        await assertLabelHasRoom(await launch(t, { nodes, edges, options: { edges: "orthogonal" } }));
      },
    );

    await t.test("a route follows a handle that is moved", async (t) => {
      const nodes = [node("a", { type: "choice", ...at(50, 50) }), node("b", { type: "choice", ...at(400, 200) })];
      const [page] = await start(t, nodes, [edge("ab", { sourceHandle: "yes" })], { edges: "orthogonal" });
      await page.evaluate(() => {
        document.querySelector('[data-nodeid="a"][data-handleid="yes"]').style.top = "35px";
        window.editor.remeasure("a");
      });
      await page.waitForFunction(() => Math.abs(window.editor.getEdges()[0].data.relayout.bends[0][1] - 85) < 2);
    });

    await t.test("nodes that the program makes anew at the origin return to their places", async (t) => {
      const group = node("g", { type: "group", style: { width: 100, height: 50 } });
      const nodes = [group, node("a", { parentId: "g" }), node("b", { parentId: "g" }), node("c"), node("d")];
      const [page, first] = await start(t, nodes, [edge("ab"), edge("bc"), edge("cd")], { stability: 1 });
      await page.evaluate(
        ([nodes, more]) => {
          window.editor.setNodes(nodes);
          window.editor.setEdges((edges) => [...edges, more]);
        },
        [[...nodes, node("e")], edge("de")],
      );
      const { e, ...old } = (await settled(page, ({ d, e }) => e?.y1 > d?.y1)).boxes;
      assert.deepEqual(old, first.boxes);
      assertApart([e, old.g, old.c, old.d]);
    });

    await t.test("edges that the program makes anew get their routes back", async (t) => {
      const [nodes, edges] = chain();
      const [page, first] = await start(t, nodes, edges, { edges: "orthogonal" });
      const remade = edges.map((each) => ({ ...each, data: { isRemade: true } }));
      await page.evaluate((edges) => window.editor.setEdges(edges), remade);
      await page.waitForFunction(() => window.editor.getEdges().every(({ data }) => data.isRemade && data.relayout));
      assert.deepEqual(await settled(page, spread(5)), first);
    });

    await t.test("a group grows around children with expandParent or an extent as around others", async (t) => {
      const run = async (rest) => {
        const group = node("g", { type: "group", ...at(300, 300), style: { width: 200, height: 90 } });
        const child = (id, more) => node(id, { parentId: "g", ...rest, ...more });
        const [page] = await start(t, [group, child("a", at(25, 25))], [], { edgeLength: 100 });
        await add(page, [child("b"), child("c")], [edge("ba"), edge("ac")]);
        return (await settled(page, ({ a, b, c }) => b?.y1 < a.y1 && c?.y1 > a.y1)).boxes;
      };
      const plain = await run({});
      for (const rest of [{ expandParent: true }, { extent: "parent" }]) assert.deepEqual(await run(rest), plain);
    });

    await t.test("routes end at a child that its extent holds in the parent", async (t) => {
      const group = node("g", { type: "group", ...at(100, 200), style: { width: 300, height: 200 } });
      for (const expandParent of [false, true]) {
        const child = node("a", { parentId: "g", extent: "parent", expandParent, ...at(500, 50) });
        const [page, { boxes }] = await start(t, [group, child, node("b", at(100, 20))], [edge("ba")], {
          edges: "orthogonal",
        });
        const [x, y] = await page.evaluate(() => window.editor.getEdges()[0].data.relayout.bends.at(-1));
        assert(Math.hypot(x - boxes.a.x1 - boxes.a.w / 2, y - boxes.a.y1) < 5, JSON.stringify([x, y, boxes]));
      }
    });

    await t.test("a parent without a size does not pile up the children that it holds", async (t) => {
      const held = { parentId: "g", extent: "parent" };
      const nodes = [node("g", { type: "group", ...at(100, 200) }), node("a", { ...held, ...at(250, 20) })];
      const page = await launch(t, { nodes: [...nodes, node("b", { ...held, ...at(20, 120) })], edges: [edge("ab")] });
      const { g, a, b } = (await settled(page, ({ b }) => b?.y1 === 320)).boxes;
      assert.deepEqual([g.x1, g.y1, a.x1, a.y1, b.x1], [100, 200, 350, 220, 120]);
      if (version > 11) for (const child of [a, b]) assertInside(child, g);
    });

    await t.test("a new sub-flow keeps the arrangement of its children", async (t) => {
      const [page] = await start(t, [node("a", at(50, 20)), node("b", at(50, 120))], [edge("ab")]);
      const children = [node("c", { parentId: "g", ...at(220, 30) }), node("d", { parentId: "g", ...at(30, 130) })];
      const group = node("g", { type: "group", style: { width: 400, height: 200 } });
      await add(page, [group, ...children], [edge("bc"), edge("cd")]);
      const { a, b, c, d, g } = (await settled(page, ({ b, g }) => g?.y1 > b.y1)).boxes;
      const offsets = [c, d].flatMap(({ x1, y1 }) => [x1 - g.x1, y1 - g.y1].map(Math.round));
      assert.deepEqual(offsets, [220, 30, 30, 130]);
      assertApart([a, b, g]);
    });

    await t.test("a child that is dropped past the side of its parent stays there", async (t) => {
      // With `expandParent`, React Flow shows the child one step behind the pointer until it is dropped.
      let held;
      for (const expandParent of [false, true]) {
        const group = node("g", { type: "group", ...at(400, 100), style: { width: 300, height: 200 } });
        const nodes = [group, node("a", { parentId: "g", expandParent, ...at(40, 60) })];
        const [page] = await start(t, nodes, [], { duration: 0 });
        const { x, y } = await page.locator('.react-flow__node[data-id="a"]').boundingBox();
        await page.mouse.move(x + 50, y + 15);
        await page.mouse.down();
        await page.mouse.move(x - 50, y + 15, { steps: 10 });
        const dragged = await settled(page, () => true);
        held ??= dragged.boxes.a;
        await page.mouse.up();
        const { a, g } = (await settled(page, ({ a, g }) => g.x1 <= a.x1)).boxes;
        assert(held.x1 < 400 && Math.abs(a.x1 - held.x1) < 0.1, JSON.stringify([held, a, g]));
      }
    });

    await t.test("a child that is dragged into its parent's corner stays, though a sibling is there", async (t) => {
      const held = { parentId: "g", extent: "parent" };
      const group = node("g", { type: "group", ...at(200, 100), style: { width: 400, height: 300 } });
      const nodes = [group, node("a", held), node("b", { ...held, ...at(200, 200) })];
      const page = await launch(t, { nodes, edges: [], props: { selectNodesOnDrag: false } });
      const { x, y } = await page.locator('.react-flow__node[data-id="b"]').boundingBox();
      await page.mouse.move(x + 50, y + 15);
      await page.mouse.down();
      await page.mouse.move(x - 250, y - 250, { steps: 10 });
      await page.mouse.up();
      const { a, b } = (await settled(page, ({ a, b }) => a.x1 !== b.x1 || a.y1 !== b.y1)).boxes;
      assert.deepEqual([b.x1, b.y1], [200, 100]);
      assertApart([a, b]);
    });

    await t.test("a nodeOrigin changes no route", async (t) => {
      const run = async (nodeOrigin) => {
        const spots = { a: [300, 50], b: [300, 130], c: [520, 130] };
        const nodes = Object.entries(spots).map(([id, [x, y]]) =>
          node(id, { style: { width: 150, height: 40 }, ...at(x + 150 * nodeOrigin[0], y + 40 * nodeOrigin[1]) }),
        );
        const [page] = await start(t, nodes, [edge("ab"), edge("ac")], { edges: "orthogonal" }, { nodeOrigin });
        return page.evaluate(() => window.editor.getEdges().map(({ data }) => data.relayout.bends));
      };
      assert.deepEqual(await run([0.5, 0.5]), await run([0, 0]));
    });

    await t.test("a flow that was saved as a drag ended is drawn", async (t) => {
      const nodes = [node("a", { ...at(100, 20), dragging: true }), node("b", { ...at(100, 120), resizing: true })];
      const [page] = await start(t, nodes, [edge("ab")]);
      await add(page, [node("c"), node("d")], [edge("bc"), edge("bd")]);
      assertApart(Object.values((await settled(page, spread(4))).boxes));
    });

    await t.test("new children with expandParent are placed under a nodeOrigin as others are", async (t) => {
      const run = async (rest) => {
        const old = [node("y", at(300, 60)), node("z", at(300, 160))];
        const [page] = await start(t, old, [edge("yz")], {}, { nodeOrigin: [0.5, 0.5] });
        const group = node("g", { type: "group", style: { width: 400, height: 300 } });
        await add(page, [group, node("a", { parentId: "g", ...rest })], [edge("za")]);
        const first = await settled(page, ({ a, z }) => a?.y1 > z.y1);
        await add(page, [node("b", { parentId: "g", ...rest })], [edge("ab")]);
        return [first.boxes, (await settled(page, ({ a, b }) => b?.y1 > a.y1)).boxes];
      };
      assert.deepEqual(await run({ expandParent: true }), await run({}));
    });

    await t.test(
      "handles that are large or stand off their nodes have room, and routes leave them outward",
      async (t) => {
        for (const isLarge of [false, true]) {
          const nodes = [..."abc"].map((id) => node(id, { type: "distant", data: { isLarge } }));
          const [, seen] = await start(t, nodes, [edge("ab"), edge("ac"), edge("bc")], { edges: "orthogonal" });
          assertClear(seen);
          for (const line of seen.lines) {
            const runsDown = line[0].y < line.at(-1).y && line[1].y > line[0].y && line.at(-2).y < line.at(-1).y;
            assert(runsDown, JSON.stringify(seen.boxes));
          }
        }
      },
    );

    await t.test("a flow that is loaded later, swapped, or hidden and shown keeps its positions", async (t) => {
      const page = await launch(t, { nodes: [], edges: [] });
      for (const [ids, hidden] of [["abc"], ["xyz"], ["xyz", true], ["xyz", false]]) {
        const nodes = [...ids].map((id, i) => node(id, { ...at(100 + 300 * i, 50 + 170 * (i % 2)), hidden }));
        await page.evaluate(
          ([nodes, edges]) => {
            window.last = window.editor.report;
            window.editor.setNodes(nodes);
            window.editor.setEdges(edges);
          },
          [nodes, [edge(ids)]],
        );
        await page.waitForFunction(() => window.editor.report !== window.last);
        if (hidden) continue;
        const { boxes } = await settled(page, (boxes) => ids[0] in boxes);
        for (const { id, position } of nodes) assert.deepEqual({ x: boxes[id].x1, y: boxes[id].y1 }, position);
      }
    });

    await t.test("nodes arrive that were gliding when React hid the editor", async (t) => {
      const nodes = [node("a", at(100, 20)), node("b", at(700, 500))];
      const [page] = await start(t, nodes, [edge("ab")], { duration: 600_000 });
      await page.evaluate(() => window.editor.redraw({ scope: "all", stability: 0 }));
      await page.waitForFunction(() => window.editor.report.moved.length > 0);
      const { id, to } = await page.evaluate(() => window.editor.report.moved[0]);
      await page.evaluate(() => window.setMode("hidden"));
      await page.waitForSelector(".react-flow", { state: "hidden" });
      await page.evaluate(() => window.setMode("visible"));
      await settled(page, ({ [id]: { x1, y1, w, h } }) => Math.hypot(x1 + w / 2 - to.x, y1 + h / 2 - to.y) < 1);
    });

    await t.test("a hidden parent holds the children that are shown", async (t) => {
      const group = node("g", { type: "group", hidden: true, ...at(300, 100), style: { width: 200, height: 90 } });
      const nodes = [group, node("a", { parentId: "g", ...at(25, 25) }), node("z", at(700, 20))];
      const page = await launch(t, { nodes, edges: [], options: { edges: "orthogonal", edgeLength: 100 } });
      await add(page, [node("b", { parentId: "g" }), node("c")], [edge("ab"), edge("bc")]);
      const seen = await settled(page, ({ a, b, c }) => b?.y1 > a.y1 && c?.y1 > b.y1);
      assert.deepEqual([seen.boxes.g, seen.boxes.a.x1, seen.boxes.a.y1], [undefined, 325, 125]);
      assertClear(seen);
      await page.evaluate(() => window.editor.setNodes(([g, ...rest]) => [{ ...g, hidden: false }, ...rest]));
      const { g, ...rest } = (await settled(page, spread(5))).boxes;
      assert.deepEqual(rest, seen.boxes);
      for (const member of [rest.a, rest.b]) assertInside(member, g);
      assertApart([g, rest.c, rest.z]);
    });

    await t.test("defaultEdgeOptions give labels, data and hidden", async (t) => {
      const defaultEdgeOptions = { label: "WWWWWW", labelStyle: { fontSize: 30 }, data: { mine: 1 }, hidden: true };
      const edges = [edge("ab", { hidden: false }), edge("ac", { hidden: false, data: { mine: 2 } }), edge("bc")];
      const nodes = [..."abc"].map((id) => node(id));
      const [page, { boxes }] = await start(t, nodes, edges, { edges: "orthogonal" }, { defaultEdgeOptions });
      assert.equal(boxes.b.y1, boxes.c.y1);
      const [ab, ac, bc] = await page.evaluate(() => window.editor.getEdges().map(({ data }) => data));
      assert.deepEqual([ab.mine, ac.mine, bc?.relayout], [1, 2, undefined]);
      const rooms = [ab, ac].map(({ relayout: { label } }) => {
        return { x1: label.x - label.width / 2, y1: label.y - label.height / 2, w: label.width, h: label.height };
      });
      assert(rooms.every(({ w }) => w > 150));
      assertApart([...Object.values(boxes), ...rooms]);
    });

    await t.test("an edge without a route is React Flow's smooth step, with its pathOptions", async (t) => {
      const pathOptions = { offset: 45, borderRadius: 17, stepPosition: 0.2 };
      const edges = ["ab", "ba"].flatMap((ends) => [
        edge(ends, { pathOptions }),
        edge(ends, { id: `${ends} built in`, type: "smoothstep", pathOptions }),
        edge(ends, { id: `${ends} plain` }),
      ]);
      const [, { lines }] = await start(t, [node("a", at(50, 100)), node("b", at(500, 400))], edges);
      assert.equal(lines.length, 6);
      for (const [ours, theirs, plain] of [lines.slice(0, 3), lines.slice(3)]) {
        assert.deepEqual(ours, theirs);
        assert.notDeepEqual(ours, plain);
      }
    });

    await t.test("an edge that names a handle which its node lacks is taken as React Flow takes it", async (t) => {
      const nodes = [node("a", { type: "choice", ...at(50, 50) }), node("b", { type: "choice", ...at(400, 300) })];
      const edges = [edge("ab", { sourceHandle: "yes", targetHandle: "top" })];
      const [page, { lines }] = await start(t, nodes, edges, { edges: "orthogonal" });
      const route = await page.evaluate(() => window.editor.getEdges()[0].data?.relayout);
      // Version 11 takes a node's only handle whatever its id. Later ones do not draw the edge.
      if (version > 11) return assert.deepEqual([lines, route], [[], undefined]);
      const [[x, y], end] = [route.bends.at(-1), lines[0].at(-1)];
      assert(Math.hypot(x - end.x, y - end.y) < 6, JSON.stringify([route, end]));
    });

    await t.test("an edge counts only if React Flow finds its handles, in either connectionMode", async (t) => {
      const nodes = [..."abc"].map((id) => node(id, { type: "choice" }));
      const run = async (more, connectionMode) => {
        const edges = [edge("ab"), edge("ac"), ...more];
        const [page, { boxes, lines }] = await start(t, nodes, edges, { edges: "orthogonal" }, { connectionMode });
        const routed = await page.evaluate(() => window.editor.getEdges().filter(({ data }) => data?.relayout).length);
        assert.equal(routed, lines.length);
        return boxes;
      };
      const plain = await run([], "strict");
      assert.deepEqual(await run([edge("bc", { sourceHandle: "maybe" })], "strict"), plain);
      const toSource = [edge("bc", { targetHandle: "no" })];
      assert.notDeepEqual(await run(toSource, "loose"), plain);
      if (version > 11) assert.deepEqual(await run(toSource, "strict"), plain);
    });

    await t.test("a handle that is rendered and not yet measured keeps its edge", async (t) => {
      const [page] = await start(t, [node("a", { type: "choice", ...at(300, 300) })], []);
      await page.evaluate(() => window.editor.setNodes(([a]) => [{ ...a, data: { late: true } }]));
      await page.waitForSelector('[data-handleid="late"]');
      await add(page, [node("b", { type: "choice" })], [edge("ab", { sourceHandle: "late" })]);
      await settled(page, ({ a, b }) => b?.x1 > a.x1 + a.w && Math.abs(b.y1 - a.y1) < a.h);
    });

    await t.test("parentNode and origin count only in the versions that read them", async (t) => {
      const nodes = [
        node("g", { ...at(300, 100), style: { width: 300, height: 100 } }),
        node("a", { ...at(40, 30), parentNode: "g" }),
        node("b", { ...at(400, 400), origin: [1, 1] }),
      ];
      const [page, { boxes }] = await start(t, nodes, [edge("ab")], { edges: "orthogonal" });
      const { bends } = await page.evaluate(() => window.editor.getEdges()[0].data.relayout);
      const [[x0, y0], [x1, y1], { a, b }] = [bends[0], bends.at(-1), boxes];
      const misses = [x0 - a.x1 - a.w / 2, y0 - a.y1 - a.h, x1 - b.x1 - b.w / 2, y1 - b.y1];
      assert(Math.hypot(...misses) < 4, JSON.stringify([bends, boxes]));
    });

    for (const [sign, rest, hasPrevious] of [
      ["previous", {}, true],
      ["a className", { className: "box" }, false],
      ["an empty style", { style: {} }, false],
    ]) {
      await t.test(`without the hook, a parent that a stylesheet sizes grows, given ${sign}`, async (t) => {
        const page = await open(t, address);
        await page.addStyleTag({ content: '.react-flow [data-id="g"] { width: 200px; height: 90px }' });
        const group = node("g", { type: "group", ...at(200, 200), ...rest });
        const nodes = [group, node("a", { parentId: "g", ...at(20, 20) })];
        await page.evaluate((start) => window.start(start), { nodes, isPlain: true });
        assert.equal((await settled(page, spread(2))).boxes.g.h, 90);
        await page.evaluate(
          async ([child, edges, hasPrevious]) => {
            const { nodes, setNodes, relayoutFlow } = window.editor;
            const options = hasPrevious ? { previous: { nodes, edges: [] } } : { new: [child.id] };
            setNodes(await relayoutFlow([...nodes, child], edges, options));
          },
          [node("b", { parentId: "g" }), [edge("ab")], hasPrevious],
        );
        const { g, a, b } = (await settled(page, spread(3))).boxes;
        for (const member of [a, b]) assertInside(member, g);
      });
    }

    await t.test("a label stays beside its edge while nodes are dragged", async (t) => {
      const nodes = [node("a", at(50, 50)), node("b", at(50, 250))];
      const [page] = await start(t, nodes, [edge("ab", { label: "yes" })], { edges: "orthogonal" });
      await page.evaluate(() => window.editor.setNodes((all) => all.map((each) => ({ ...each, selected: true }))));
      const label = page.locator(".react-flow__edge-textbg");
      const before = await label.boundingBox();
      await page.mouse.move(80, 75);
      await page.mouse.down();
      await page.mouse.move(480, 275, { steps: 10 });
      const [{ a }, after] = [(await settled(page, spread(2))).boxes, await label.boundingBox()];
      assert(a.x1 > 300);
      assert(Math.hypot(after.x - before.x - (a.x1 - 50), after.y - before.y - (a.y1 - 50)) < 1);
    });

    await t.test("redraw tidies, and a failure is told", async (t) => {
      const nodes = [0, 1, 2].map((i) => node("abc"[i], { position: { x: 50 + 250 * i, y: 400 - 150 * i } }));
      const [page, first] = await start(t, nodes, [edge("ab"), edge("bc")]);
      assert.equal(first.boxes.c.y1, 100);
      await page.evaluate(() => window.editor.redraw({ stability: 2 }));
      await page.waitForFunction(() => /stability must be/.test(window.editor.error?.message));
      await page.evaluate(() => window.editor.redraw({ scope: "all", flow: "down" }));
      await settled(page, ({ a, b, c }) => a.y1 < b.y1 && b.y1 < c.y1);
    });
  });
}

test("Svelte Flow", async (t) => {
  const address = await build(t, "svelte", "./pages/svelte.js", { plugins: [svelte({ configFile: false })] });
  async function show(t, nodes, edges) {
    const page = await open(t, address);
    await page.waitForSelector(".svelte-flow__node");
    await page.evaluate((flow) => window.show(flow), { nodes, edges });
    await page.waitForSelector(".svelte-flow__edge-path", { state: "attached" });
    const { boxes } = await settled(page, spread(nodes.length));
    return [page, boxes, await page.evaluate(() => window.redraw({ edges: "orthogonal" }))];
  }

  await t.test("a group grows, and keeps its style", async (t) => {
    const page = await open(t, address);
    await settled(page, spread(2));
    await page.evaluate(() => window.grow());
    const { g, a, b } = (await settled(page, spread(3))).boxes;
    for (const member of [a, b]) assertInside(member, g);
    assert(b.y1 > a.y1 + a.h);
    assert.equal(
      await page.locator('[data-id="g"]').evaluate((g) => getComputedStyle(g).outlineColor),
      "rgb(255, 0, 0)",
    );
  });

  await t.test("a group that is not yet rendered grows, and gets no object for a style", async (t) => {
    for (const rest of [{ width: 200, height: 90 }, { style: "" }]) {
      const page = await open(t, address);
      await settled(page, spread(2));
      const nodes = [node("p", { type: "group", ...rest }), ...[..."xyz"].map((id) => node(id, { parentId: "p" }))];
      const flow = { nodes, edges: [edge("xy"), edge("xz")] };
      await page.evaluate((flow) => window.place(flow), flow);
      const { p, ...children } = (await settled(page, spread(4))).boxes;
      for (const child of Object.values(children)) assertInside(child, p);
      assert.equal((await page.evaluate(() => window.redraw())).nodes[0].style, rest.style);
    }
  });

  await t.test("an important length counts before its node is measured, and grows with its group", async (t) => {
    const page = await open(t, address);
    await settled(page, spread(2));
    const wide = { style: "WIDTH: 600px !important; width: 20px", width: 100 };
    const nodes = [
      node("p", { type: "group", ...at(50, 50), style: "width: 200px !important; height: 90px ! important" }),
      node("x", { parentId: "p", ...at(20, 20) }),
      ...[..."yz"].map((id) => node(id, { parentId: "p", ...wide })),
    ];
    await page.evaluate((flow) => window.place(flow, { new: ["y", "z"] }), { nodes, edges: [edge("xy"), edge("xz")] });
    const { p, ...children } = (await settled(page, spread(4))).boxes;
    assert.equal(children.y.w, 600);
    for (const child of Object.values(children)) assertInside(child, p);
    assertApart(Object.values(children));
  });

  await t.test("a label gets room for the font size in its labelStyle", async (t) => {
    const edges = [edge("xy", { label: "some label", labelStyle: "font-size: 8px; color: red; font-size: 30px" })];
    const [page, , drawn] = await show(t, [node("x", at(50, 50)), node("y", at(50, 400))], edges);
    const [room, shown] = [drawn.edges[0].data.relayout.label, await page.getByText("some label").boundingBox()];
    for (const key of ["width", "height"]) {
      assert(Math.abs(room[key] / shown[key] - 1) < 0.4, JSON.stringify([room, shown]));
    }
  });

  await t.test("a child that its parent holds back is taken to be where it is shown", async (t) => {
    const nodes = [
      node("p", { type: "group", ...at(50, 50), width: 300, height: 200 }),
      node("x", { parentId: "p", extent: "parent", ...at(700, 60) }),
      node("y", at(100, 500)),
    ];
    const [, { x }, drawn] = await show(t, nodes, [edge("xy")]);
    const [[left, top]] = drawn.edges[0].data.relayout.bends;
    assert.deepEqual(drawn.nodes[1].position, { x: x.x1 - 50, y: x.y1 - 50 });
    assert.deepEqual([left, top], [x.x1 + x.w / 2, x.y1 + x.h]);
    assert.equal(drawn.nodes[0].width, 300);
  });
});

test("Cytoscape.js: labels have room, and the view is fitted as by a built-in layout", async (t) => {
  const page = await open(t, await build(t, "cytoscape", "./pages/cytoscape.js"));
  const element = (id, parent, label = `the node ${id}`) => ({ data: { id, parent, label } });
  const link = ([source, target]) => ({ data: { source, target } });
  const elements = [
    element("g", undefined, "a compound node with a label that is far wider than its children"),
    element("h", undefined, "a label at the side"),
    element("i", "h", "inner"),
    ...[element("a", "g"), element("b", "g"), element("c", "i"), element("d", "h"), element("x"), element("y")],
    ...["ab", "ac", "cd", "xa", "xb", "yd", "yc"].map(link),
  ];
  const style = [
    { selector: "node", style: { label: "data(label)" } },
    { selector: ":parent", style: { "font-size": 30 } },
    { selector: "#h", style: { "text-halign": "right", "text-valign": "center" } },
  ];
  await page.evaluate((options) => window.start(options), { elements, style });
  const options = { nodeDimensionsIncludeLabels: true, fit: true };
  for (const [more, animate] of [
    [[], false],
    [[element("e", "g"), element("z"), ...["be", "ez", "zd"].map(link)], true],
  ]) {
    await page.evaluate((more) => void window.cy.add(more), more);
    await page.evaluate((options) => window.lay(options), { ...options, animate });
    const { families, margin } = await page.evaluate(() => {
      const { cy } = window;
      const families = [cy.nodes().orphans(), ...cy.nodes(":parent").map((parent) => parent.children())];
      const { x1, y1 } = cy.elements().renderedBoundingBox();
      return { families: families.map((nodes) => nodes.map((each) => each.boundingBox())), margin: Math.min(x1, y1) };
    });
    for (const boxes of families) assertApart(boxes);
    assert(Math.abs(margin - 30) < 2, String(margin));
    assert.equal((await page.evaluate((options) => window.lay(options), options)).changed, false);
  }
});

test("the guide's editor", async (t) => {
  await writeFile("guide.jsx", (await readFile("editor.md", "utf8")).match(/```jsx\n(.*?)```/s)[1]);
  const page = await open(t, await build(t, "guide", "./guide.jsx"));
  await settled(page, spread(3));
  await page.click('.react-flow__node[data-id="pay"]');
  assertClear(await settled(page, (boxes) => boxes["step 3"]?.y1 > boxes.pay.y1));
});
