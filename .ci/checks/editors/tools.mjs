// Each format's own library. All give `findings`, which are their complaints, and `pages` of shapes and links.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { BpmnModdle } from "bpmn-moddle";
import ELK from "elkjs";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";

const require = createRequire(import.meta.url);
const { Linter } = require("bpmnlint");
const NodeResolver = require("bpmnlint/lib/resolver/node-resolver");
const { INodesSchema } = require("n8n-workflow");

export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const tab = await browser.newPage();
await tab.route("**/*", (route) => route.abort());
const entryPoints = [join(import.meta.dirname, "viewers.js")];
await tab.addScriptTag({ content: buildSync({ entryPoints, bundle: true, write: false }).outputFiles[0].text });

/** A draw.io file with none of its pages compressed. */
export const inflated = (text) =>
  text.replace(/(<diagram[^>]*>)\s*([^<\s][^<]*)(?=<\/diagram>)/g, (_, tag, packed) => {
    return tag + decodeURIComponent(inflateRawSync(Buffer.from(packed, "base64")).toString());
  });

const escaped = (text) => text.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A plain picture, for the formats whose own editors cannot be run here. */
function sketch({ shapes, links }) {
  const corners = shapes.flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y + height + 24 },
  ]);
  const all = [...corners, ...links.flatMap((link) => link.points)];
  const [x, y] = ["x", "y"].map((axis) => Math.min(...all.map((point) => point[axis])) - 30);
  const [width, height] = [Math.max(...all.map((p) => p.x)) + 30 - x, Math.max(...all.map((p) => p.y)) + 10 - y];
  const shape = (each) =>
    `<rect x="${each.x}" y="${each.y}" width="${each.width}" height="${each.height}" rx="${each.radius ?? 0}" stroke="#444" fill="${each.isHolder ? "#fff5d6" : "#fff"}"/>` +
    `<text x="${each.x + each.width / 2}" y="${each.textY}" text-anchor="middle">${escaped(each.text ?? "")}</text>`;
  const line = ({ path, points, dashes = "none" }) =>
    `<path d="${path ?? `M${points.map((p) => `${p.x},${p.y}`).join("L")}`}" fill="none" stroke="#666" stroke-width="1.5" stroke-dasharray="${dashes}"/>`;
  const holders = shapes.filter((each) => each.isHolder).sort((a, b) => b.width * b.height - a.width * a.height);
  const parts = [...holders.map(shape), ...links.map(line), ...shapes.filter((each) => !each.isHolder).map(shape)];
  const view = `viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${view} font-family="Arial, sans-serif" font-size="13">${parts.join("")}</svg>`;
  return { shapes, links, svg };
}

export const tools = {
  async bpmn(text) {
    const { rootElement, warnings } = await new BpmnModdle().fromXML(text);
    const linter = new Linter({ config: { extends: "bpmnlint:recommended" }, resolver: new NodeResolver({ require }) });
    const reports = Object.entries(await linter.lint(rootElement));
    const shown = rootElement.diagrams?.length
      ? await tab.evaluate((xml) => bpmn(xml), text)
      : { warnings: [], pages: [] };
    const lint = reports.flatMap(([rule, found]) => found.map(({ id }) => `${rule} ${id}`));
    const messages = [...warnings.map(({ message }) => message), ...shown.warnings];
    return { findings: [...lint, ...messages.map((message) => message.split("\n")[0])], pages: shown.pages };
  },

  async drawio(text) {
    const pages = [];
    for (const [model] of inflated(text).matchAll(/<mxGraphModel.*?<\/mxGraphModel>/gs)) {
      pages.push(await tab.evaluate((xml) => drawio(xml), model));
    }
    return { findings: [], pages };
  },

  async n8n(text) {
    const { nodes, connections } = JSON.parse(text);
    const findings = (INodesSchema.safeParse(nodes).error?.issues ?? []).map(
      ({ path }) => `${nodes[path[0]].name} ${path.slice(1)}`,
    );
    const arrows = Object.entries(connections).flatMap(([from, kinds]) =>
      Object.entries(kinds).flatMap(([kind, outputs]) =>
        outputs.flatMap((list) => (list ?? []).map(({ node }) => ({ from, to: node, kind }))),
      ),
    );
    const has = (end, name) => arrows.some((arrow) => arrow.kind !== "main" && arrow[end] === name);
    const shapes = nodes
      .filter((node) => node.position)
      .map(({ name, type, position: [x, y], parameters }) => {
        const [isHolder, side] = [type.endsWith("stickyNote"), has("from", name) ? 80 : 96];
        const [width, height] = isHolder
          ? [parameters.width ?? 240, parameters.height ?? 160]
          : [has("to", name) ? 256 : side, side];
        const text = isHolder
          ? parameters.content
              ?.split("\n")[0]
              .replace(/^#+ /, "")
              .slice(0, width / 8)
          : name.slice(0, 22);
        return {
          id: name,
          x,
          y,
          width,
          height,
          isHolder,
          text,
          textY: isHolder ? y + 22 : y + height + 17,
          radius: side === 80 ? 40 : 8,
        };
      });
    const links = arrows.flatMap(({ from, to, kind }) => {
      const [a, b] = [from, to].map((name) => shapes.find((shape) => shape.id === name));
      if (!a || !b) return [];
      const [x0, y0, x1, y1] =
        kind === "main"
          ? [a.x + a.width, a.y + 48, b.x, b.y + 48]
          : [a.x + a.width / 2, a.y, b.x + b.width / 2, b.y + b.height];
      const pull = kind === "main" ? `${x0 + 60},${y0} ${x1 - 60},${y1}` : `${x0},${y0 - 50} ${x1},${y1 + 50}`;
      return {
        ends: [from, to],
        points: [],
        path: `M${x0},${y0}C${pull} ${x1},${y1}`,
        dashes: kind === "main" ? "none" : "5",
      };
    });
    return { findings, pages: [sketch({ shapes, links })] };
  },

  async elk(text) {
    // ELK's "fixed" algorithm imports the graph, checks it, and moves nothing.
    const root = JSON.parse(text);
    assert.ok(await new ELK().layout(structuredClone(root), { layoutOptions: { "elk.algorithm": "fixed" } }));
    const [shapes, edges, origins] = [[], [], new Map([[root.id, { x: 0, y: 0 }]])];
    const walk = (node, origin) => {
      edges.push(...(node.edges ?? []).map((edge) => ({ container: node.id, ...edge })));
      for (const each of [...(node.children ?? []), ...(node.ports ?? [])].filter((each) => each.x !== undefined)) {
        const [at, label] = [{ x: origin.x + each.x, y: origin.y + each.y }, each.labels?.[0]];
        const host = node.ports?.includes(each) ? node.id : undefined;
        origins.set(each.id, at);
        const { id, width = 0, height = 0 } = each;
        shapes.push({
          id,
          ...at,
          width,
          height,
          isHolder: each.children?.length > 0,
          host,
          parent: node.id,
          text: label?.text,
          textY: at.y + (label?.y ?? 0) + 12,
        });
        walk(each, at);
      }
    };
    walk(root, { x: 0, y: 0 });
    const links = edges
      .filter((edge) => edge.sections)
      .map(({ id, sources, targets, container, sections: [section] }) => {
        const [origin, points] = [
          origins.get(container),
          [section.startPoint, ...(section.bendPoints ?? []), section.endPoint],
        ];
        return {
          id,
          ends: [sources[0], targets[0]],
          points: points.map(({ x, y }) => ({ x: x + origin.x, y: y + origin.y })),
        };
      });
    return { findings: [], pages: [sketch({ shapes, links })] };
  },
};

/** Paints pictures one above the other, each under its title. */
export async function paint(path, titled, width = 1500) {
  const page = await browser.newPage({ viewport: { width, height: 100 } });
  await page.route("**/*", (route) => route.abort());
  const style = "<style>svg { max-width: 100%; max-height: 900px; height: auto } p { font: bold 15px Arial }</style>";
  await page.setContent(
    style + titled.map(([title, svg]) => `<p>${title}</p>${svg.slice(svg.indexOf("<svg"))}`).join(""),
  );
  await page.screenshot({ path, fullPage: true });
  await page.close();
}
