// Packs a WebAssembly module for js/load.ts. It uses that code, so tsc must have run.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { restore } from "./pkg/load.js";
import { CONTEXT_BITS } from "./pkg/packing/lzma.js";
import { Recency, STREAMS, walk } from "./pkg/packing/streams.js";
import { readCode } from "./sections.mjs";

/** The bytes before the stream in a file of the format `lzma`. */
const HEADER = 13;

export function pack(module) {
  const extent = { size: module.length, codeEnd: readCode(module).end };
  const [streams, recency] = [Array.from({ length: STREAMS }, () => []), new Recency()];
  const move = (stream, at) => {
    const byte = Recency.appliesTo(stream) ? recency.rankOf(module[at]) : module[at];
    if (Recency.appliesTo(stream)) recency.use(byte);
    streams[stream].push(byte);
    return module[at];
  };
  const peek = (at) => (module[at] >= 128 ? peek(at + 1) : module[at + 1]);
  walk(extent, move, peek);
  const flags = ["--format=lzma", `--lzma1=preset=9e,dict=8MiB,lc=${CONTEXT_BITS},lp=0,pb=0`];
  const file = execFileSync("xz", flags, { input: Buffer.from(streams.flat()), maxBuffer: Infinity });
  const packed = {
    ...extent,
    lengths: streams.map((stream) => stream.length),
    text: file.subarray(HEADER).toString("base64"),
  };
  assert(module.equals(restore(packed)), "the packed module does not unpack to itself");
  return packed;
}
