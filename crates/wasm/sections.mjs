// As much of the binary format of WebAssembly as the build needs.

const CODE_SECTION = 10;

/** The body of each function, and where the last one ends. A module is 8 bytes, then sections with a kind and a length. */
export function readCode(module) {
  let at = 8;
  function number() {
    let value = 0;
    for (let shift = 0; shift === 0 || module[at - 1] >= 128; shift += 7) value += (module[at++] & 127) << shift;
    return value;
  }
  function sized() {
    const length = number();
    at += length;
    return module.subarray(at - length, at);
  }
  while (at < module.length && module[at++] !== CODE_SECTION) sized();
  number();
  return { bodies: Array.from({ length: number() }, sized), end: at };
}

const number = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...number(value >> 7)]);
const sized = (bytes) => [...number(bytes.length), ...bytes];
const text = (string) => sized([...Buffer.from(string)]);

/** The module, which has no names, with one for each function that has a body. */
export function withNames(module, names) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(module)).filter(({ kind }) => kind === "function");
  const list = [...number(names.length), ...names.flatMap((name, i) => [...number(imports.length + i), ...text(name)])];
  return Buffer.concat([module, Buffer.from([0, ...sized([...text("name"), 1, ...sized(list)])])]);
}
