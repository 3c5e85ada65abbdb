// Packs a WebAssembly module for js/load.ts. It uses that code, so tsc must have run.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { restore } from "./pkg/load.js";
import { CONTEXT_BITS } from "./pkg/packing/lzma.js";
import { walk } from "./pkg/packing/streams.js";

/** The bytes before the stream in a file of the format `lzma`. */
const HEADER = 13;

export function pack(module) {
  const streams = Array.from({ length: 128 }, () => []);
  walk(module.length, (stream, at) => {
    streams[stream].push(module[at]);
    return module[at];
  });
  const starts = streams.map((_, i) => streams.slice(0, i).reduce((sum, stream) => sum + stream.length, 0));
  const flags = ["--format=lzma", `--lzma1=preset=9e,dict=8MiB,lc=${CONTEXT_BITS},lp=0,pb=0`];
  const file = execFileSync("xz", flags, { input: Buffer.from(streams.flat()), maxBuffer: Infinity });
  const packed = { size: module.length, starts, text: file.subarray(HEADER).toString("base64") };
  assert(module.equals(restore(packed)), "the packed module does not unpack to itself");
  return packed;
}
