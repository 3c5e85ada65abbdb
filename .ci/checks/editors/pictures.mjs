// Makes the pictures of docs/editors.md from the edits that it shows. RELAYOUT names the command.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { browser, paint, tools } from "./tools.mjs";

const root = join(import.meta.dirname, "../../..");
const relayout = (input) => execFileSync(process.env.RELAYOUT, ["--graph", "-", "--quiet"], { input }).toString();

// Each `diff` block of the manual follows the name of the file that it edits.
const manual = readFileSync(join(root, "docs/editors.md"), "utf8");
for (const [, name, diff] of manual.matchAll(
  /\(\.\.\/examples\/editors\/([^)]+)\)[^`]*(?:`[^`]+`[^`]*)*?```diff\n(.*?)```/gs,
)) {
  const format = name.replace(".json", "").split(".").pop();
  const before = relayout(readFileSync(join(root, "examples/editors", name)));
  let edited = before;
  for (const hunk of diff.split("\n\n")) {
    const lines = hunk.trimEnd().split("\n");
    const side = (other) => lines.filter((line) => line[0] !== other).map((line) => line.slice(1).trim());
    const [old, fresh] = [side("+").join(""), side("-").join("\n")];
    if (!edited.includes(old)) throw new Error(`${name} lacks ${old}`);
    edited = edited.replace(old, () => fresh);
  }
  const pictures = [];
  for (const [title, text] of Object.entries({ Before: before, After: relayout(edited) })) {
    pictures.push([title, (await tools[format](text)).pages[0].svg]);
  }
  await paint(join(process.argv[2] ?? join(root, "docs/images"), `editors-${format}.png`), pictures, 1000);
}
await browser.close();
