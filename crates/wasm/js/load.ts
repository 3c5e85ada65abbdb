import { unpack } from "./packing/lzma.js";
import { type Extent, join } from "./packing/streams.js";

/** A module as `pack.mjs` writes it: the lengths of its streams, and those as LZMA in base 64. */
export interface Packed extends Extent {
  lengths: readonly number[];
  text: string;
}

type Start = (source: { module_or_path: BufferSource }) => Promise<unknown>;

const started = new Map<Start, Promise<unknown>>();

export function restore({ lengths, text, ...extent }: Packed): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return join(unpack(bytes, extent.size), lengths, extent);
}

/** Starts a WebAssembly module the first time that it is asked for. */
export function load(start: Start, packed: Packed): Promise<unknown> {
  const loading = started.get(start) ?? start({ module_or_path: restore(packed) });
  started.set(start, loading);
  return loading;
}
