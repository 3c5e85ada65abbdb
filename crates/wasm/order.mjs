// Usage: order.mjs FILE. Names a module's functions so that, once sorted by name, like ones lie side by side and pack well.

import { readFileSync, writeFileSync } from "node:fs";
import { readCode, withNames } from "./sections.mjs";

/** Functions are alike if they share runs of so many bytes. */
const RUN = 6;
/** A run in more functions than this says little, and takes long to count. */
const COMMON = 200;
/** How much the likeness to a function still counts one place later. */
const FADING = 0.7;

const path = process.argv[2];
const module = readFileSync(path);
const runsOf = (body) => new Set(Array.from({ length: body.length - RUN + 1 }, (_, at) => body.readUIntLE(at, RUN)));
const functions = readCode(module).bodies.map((body) => ({ runs: runsOf(body), likeness: 0, name: "" }));
const owners = new Map();
for (const each of functions) {
  for (const run of each.runs) (owners.get(run) ?? owners.set(run, []).get(run)).push(each);
}

const waiting = new Set(functions);
for (let place = 0; waiting.size > 0; place++) {
  const next = [...waiting].reduce((best, other) => (other.likeness > best.likeness ? other : best));
  waiting.delete(next);
  next.name = `f${String(place).padStart(6, "0")}`;
  for (const other of waiting) other.likeness *= FADING;
  for (const sharing of [...next.runs].map((run) => owners.get(run)).filter(({ length }) => length < COMMON)) {
    for (const other of sharing) other.likeness += 1 / Math.sqrt(other.runs.size * next.runs.size);
  }
}
const names = functions.map(({ name }) => name);
writeFileSync(path, withNames(module, names));
