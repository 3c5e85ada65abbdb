import { unpack } from "./packing/lzma.js";
import { join } from "./packing/streams.js";

/** A module as `pack.mjs` writes it: its size, where each of its streams starts, and those as LZMA in base 64. */
export interface Packed {
  size: number;
  starts: readonly number[];
  text: string;
}

type Start = (source: { module_or_path: BufferSource }) => Promise<unknown>;

const started = new Map<Start, Promise<unknown>>();

export function restore({ size, starts, text }: Packed): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return join(unpack(bytes, size), starts);
}

/** Starts a WebAssembly module the first time that it is asked for. */
export function load(start: Start, packed: Packed): Promise<unknown> {
  const loading = started.get(start) ?? start({ module_or_path: restore(packed) });
  started.set(start, loading);
  return loading;
}
