// A decoder of LZMA, which packs the modules a seventh smaller than gzip. The libraries that we tried are either three
// times as slow or cost 9 KB.

/** A probability is kept as a share of 2048, and moves a 32nd of the way towards each bit that it sees. */
class RangeDecoder {
  #range = 0xffffffff;
  #code = 0;
  #at = 0;

  constructor(readonly bytes: Uint8Array) {
    while (this.#at < 5) this.#code = ((this.#code << 8) | (bytes[this.#at++] as number)) >>> 0;
  }

  /** Whether the code lies above `bound`. The range narrows to that side. */
  #split(bound: number, above: number): number {
    const bit = this.#code >= bound ? 1 : 0;
    this.#code -= bit * bound;
    this.#range = bit ? above : bound;
    if (this.#range < 1 << 24) {
      this.#range *= 256;
      this.#code = this.#code * 256 + (this.bytes[this.#at++] ?? 0);
    }
    return bit;
  }

  bit(odds: Uint16Array, index: number): number {
    const zero = odds[index] as number;
    const bound = (this.#range >>> 11) * zero;
    const bit = this.#split(bound, this.#range - bound);
    odds[index] = bit ? zero - (zero >> 5) : zero + ((2048 - zero) >> 5);
    return bit;
  }

  /** Bits that are as likely to be 0 as 1. */
  plain(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = 2 * value + this.#split(this.#range >>> 1, this.#range >>> 1);
    return value;
  }

  /** A number whose bits each have the odds of those before them, from the highest bit or else from the lowest. */
  tree(odds: Uint16Array, base: number, count: number, isReversed = false): number {
    let path = 1;
    let reversed = 0;
    for (let i = 0; i < count; i++) {
      path = 2 * path + this.bit(odds, base + path);
      reversed |= (path & 1) << i;
    }
    return isReversed ? reversed : path - (1 << count);
  }
}

/** The bits of the last byte that choose the odds of a literal. The packer must use the same, and no bits of position. */
export const CONTEXT_BITS = 2;

/** Decodes `size` bytes from a stream without its header. */
export function unpack(bytes: Uint8Array, size: number): Uint8Array {
  const [coder, out] = [new RangeDecoder(bytes), new Uint8Array(size)];
  const even = (count: number) => new Uint16Array(count).fill(1024);
  const [literals, choices, slots, near, far] = [even(0x300 << CONTEXT_BITS), even(72), even(256), even(128), even(16)];
  const [newLengths, oldLengths] = [even(274), even(274)];
  /** The last four distances, each less 1. */
  const recent = [0, 0, 0, 0];
  /** What the last few items were. Below 7 the last was a literal. */
  let state = 0;
  const choose = (question: number) => coder.bit(choices, 12 * question + state);

  function literal(at: number): number {
    const base = 0x300 * ((out[at - 1] ?? 0) >> (8 - CONTEXT_BITS));
    let path = 1;
    // After a match, the byte that would have continued it is a hint for as long as it agrees.
    for (let hint = state < 7 ? -1 : (out[at - 1 - (recent[0] as number)] as number); hint >= 0 && path < 256; ) {
      const expected = (hint >> 7) & 1;
      path = 2 * path + coder.bit(literals, base + 256 * (1 + expected) + path);
      hint = (path & 1) === expected ? hint << 1 : -1;
    }
    while (path < 256) path = 2 * path + coder.bit(literals, base + path);
    return path - 256;
  }

  function length(odds: Uint16Array): number {
    if (!coder.bit(odds, 0)) return 2 + coder.tree(odds, 2, 3);
    return coder.bit(odds, 1) ? 18 + coder.tree(odds, 18, 8) : 10 + coder.tree(odds, 10, 3);
  }

  function distance(length: number): number {
    const slot = coder.tree(slots, 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + coder.tree(near, base - slot, bits, true);
    return base + 16 * coder.plain(bits - 4) + coder.tree(far, 0, 4, true);
  }

  for (let at = 0; at < size; ) {
    let count = 0;
    if (!choose(0)) {
      out[at] = literal(at);
      at++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
    } else if (!choose(1)) {
      count = length(newLengths);
      recent.unshift(distance(count));
      recent.pop();
      state = state < 7 ? 7 : 10;
    } else {
      const which = choose(2) && 1 + (choose(3) && 1 + choose(4));
      if (which > 0) recent.unshift(...recent.splice(which, 1));
      count = which === 0 && !choose(5) ? 1 : length(oldLengths);
      state = state >= 7 ? 11 : count === 1 ? 9 : 8;
    }
    for (const back = (recent[0] as number) + 1; count > 0; count--, at++) out[at] = out[at - back] as number;
  }
  return out;
}
