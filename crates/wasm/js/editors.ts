// Whole files: those of draw.io, BPMN, n8n and ELK, and every other format that the command reads.

import start, * as core from "./core/editors.js";
import packed from "./core/editors-packed.js";
import { encode } from "./encode.js";
import { load } from "./load.js";
import type { Graph, Options, Report } from "./types.js";

export type Format =
  | "drawio"
  | "bpmn"
  | "n8n"
  | "elk"
  | "json"
  | "cytoscape"
  | "reactflow"
  | "canvas"
  | "dot"
  | "graphml"
  | "gexf"
  | "gml"
  | "csv";

/** The contents of a file: its text, or its bytes in any encoding. */
export type Contents = string | Uint8Array;

/** Text for text, and bytes for bytes. */
export type Like<C extends Contents> = C extends string ? string : Uint8Array;

export interface FileOptions extends Options {
  /** The file to stay close to. Without it, a shape is new if it has no geometry or was plainly never placed. */
  previous?: Contents | null;
  /** The format of the file. By default its contents tell. */
  from?: Format;
  /** Converts the result to this format. */
  to?: Format;
}

export interface FileReport extends Report {
  /** The shapes that were taken as new because they stood at the origin. */
  unplaced: string[];
}

/** The arguments are copied at once, so a caller may go on changing them while the module loads. */
function bytesOf(contents: Contents): Uint8Array {
  if (typeof contents === "string") return new TextEncoder().encode(contents);
  if (ArrayBuffer.isView(contents)) return new Uint8Array(contents);
  throw new TypeError("a file must be a string or a Uint8Array: pass an object through JSON.stringify");
}

/** Like {@link relayoutFile}, with the report of what moved and of any warnings. */
export async function relayoutFileWithReport<C extends Contents>(
  contents: C,
  { previous, from, to, ...options }: FileOptions = {},
): Promise<{ contents: Like<C>; report: FileReport }> {
  const files = [bytesOf(contents), previous ? bytesOf(previous) : undefined] as const;
  const settings = encode(options, () => true);
  await load(start, packed);
  const redrawn = core.redraw_file(...files, from, to, settings);
  const { bytes, report } = redrawn;
  redrawn.free();
  const result = typeof contents === "string" ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes) : bytes;
  return { contents: result as Like<C>, report: JSON.parse(report) };
}

/** Gives a place to what is new in a file, and returns the file with all else as it was. */
export async function relayoutFile<C extends Contents>(contents: C, options: FileOptions = {}): Promise<Like<C>> {
  return (await relayoutFileWithReport(contents, options)).contents;
}

/** The graph in a file, or on its first page, in the JSON format. `name` is the file's, and decides in case of doubt. */
export async function readGraph(
  contents: Contents,
  { from, name }: { from?: Format; name?: string } = {},
): Promise<{ format: Format; graph: Graph; warnings: string[] }> {
  const bytes = bytesOf(contents);
  await load(start, packed);
  return JSON.parse(core.read_file(bytes, from, name));
}

/**
 * A drawing as a file. It is written into `original` if it still has that file's nodes and edges and `to` names no other
 * format. Otherwise the file is a new one, with the ids, labels, sizes and groups alone.
 */
export async function writeGraph(
  drawing: Graph,
  { original, name, to }: { original?: Contents | null; name?: string; to?: Format } = {},
): Promise<Uint8Array> {
  const [text, bytes] = [encode(drawing), original ? bytesOf(original) : undefined];
  await load(start, packed);
  return core.write_file(text, bytes, name, to);
}
