// C's iconv, by TextDecoder. It has one converter at a time, which writes UTF-8 or UTF-16.

/** @type {(text: string, encoding: string) => Uint8Array} */
function encoded(text, encoding) {
  if (encoding === 'UTF-8') return new TextEncoder().encode(text);
  const units = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; ++i) units.setUint16(2 * i, text.charCodeAt(i), encoding === 'UTF-16LE');
  return new Uint8Array(units.buffer);
}

/** @type {(memory: () => WebAssembly.Memory) => WebAssembly.ModuleImports} */
export function iconvImports(memory) {
  let source = '', target = '';
  /** @type {(at: number) => string} */
  const nameAt = (at) => new TextDecoder().decode(new Uint8Array(memory().buffer, at, new Uint8Array(memory().buffer, at).indexOf(0)));
  return {
    /** @type {(to: number, from: number) => number} */
    host_iconv_open(to, from) {
      try {
        [source, target] = [new TextDecoder(nameAt(from)).encoding, nameAt(to)];
        return 0;
      } catch {
        return -1;
      }
    },
    /** @type {(converter: number, input: number, unread: number, output: number, room: number) => number} */
    host_iconv(_converter, input, unread, output, room) {
      if (input === 0) return 0;
      const words = new Uint32Array(memory().buffer), given = new Uint8Array(words.buffer, words[input / 4], words[unread / 4]);
      let text;
      try {
        text = new TextDecoder(source, {ignoreBOM: true, fatal: true}).decode(given);
        words[unread / 4] = 0;
      } catch {
        [text] = new TextDecoder(source, {ignoreBOM: true}).decode(given).split('\uFFFD', 1);
      }
      const bytes = encoded(text, target);
      new Uint8Array(words.buffer).set(bytes, words[output / 4]);
      words[room / 4] -= bytes.length;
      return 0;
    },
    host_iconv_close: () => 0,
  };
}
