// WebAssembly packs better with its instructions in one stream, and the operands of each kind of instruction in another.
// The split loses nothing even where it misreads the module, as it does outside the code.

/** The operands of each opcode: `n` is a number of any length, `b` is a byte, and `i` is a number that stays in line. */
const OPERANDS: string[] = Array(256).fill("");
for (const opcode of [0x02, 0x03, 0x04, 0xfc, 0xfd]) OPERANDS[opcode] = "i";
for (const opcode of [0x0c, 0x0d, 0x10, 0x20, 0x21, 0x22, 0x23, 0x24, 0x41, 0x42]) OPERANDS[opcode] = "n";
OPERANDS.fill("in", 0x28, 0x3f);
OPERANDS[0x43] = "bbbb";
OPERANDS[0x44] = "bbbbbbbb";

/** Calls `move` for each byte of a module with the number of its stream. `move` returns that byte. */
export function walk(size: number, move: (stream: number, at: number) => number): void {
  for (let at = 0; at < size; ) {
    const opcode = move(0, at++);
    const operands = OPERANDS[opcode] as string;
    for (let i = 0; i < operands.length; i++) {
      let goesOn = true;
      while (goesOn && at < size) goesOn = move(operands[i] === "i" ? 0 : opcode, at++) >= 128 && operands[i] !== "b";
    }
  }
}

/** Puts a module together from its streams, which lie end to end and begin at `starts`. */
export function join(streams: Uint8Array, starts: readonly number[]): Uint8Array<ArrayBuffer> {
  const [module, next] = [new Uint8Array(streams.length), Int32Array.from(starts)];
  walk(module.length, (stream, at) => {
    module[at] = streams[(next[stream] as number)++] as number;
    return module[at] as number;
  });
  return module;
}
