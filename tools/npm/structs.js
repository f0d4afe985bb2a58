// The structs of the C API, as 32-bit WebAssembly lays them out.

/** @typedef {import('./runtime.js').Call} Call */
/** @typedef {{size: number, fields: Map<string, {offset: number, isDouble: boolean}>}} Layout */

/** @type {(declarations: string) => Layout} A field is doubles, or else one word. */
function layoutOf(declarations) {
  const fields = new Map();
  let size = 0, alignment = 4;
  for (const [, type, names] of declarations.replace(/\(\*(\w+)\)[^|]*/g, '* $1').matchAll(/(\w+[* ]+)([^|]+)/g)) {
    const doubles = {double: 1, point: 2}[type.trim()] ?? 0;
    if (doubles > 0) alignment = 8;
    for (const [, name, count = 1] of names.matchAll(/(\w+)(?:\[(\d+)\])?/g)) {
      const offset = doubles > 0 ? Math.ceil(size / 8) * 8 : size;
      fields.set(name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()), {offset, isDouble: doubles > 0});
      size = offset + (8 * doubles * Number(count) || 4);
    }
  }
  return {size: Math.ceil(size / alignment) * alignment, fields};
}

/** @type {(text: string) => Record<string, Layout>} From the text that the build has taken from the headers */
export const layoutsIn = (text) =>
  Object.fromEntries([...text.matchAll(/(\w+) {([^}]*)}/g)].map(([, name, fields]) => [name, layoutOf(fields)]));

// One struct in the WebAssembly's memory.
export class Struct {
  /** @param {Call} call @param {string} type @param {number} at */
  constructor(call, type, at) {
    this.call = call;
    this.layout = call.machine.layouts[type];
    this.at = at;
  }

  /** @type {(call: Call, type: string, items: Record<string, number | number[]>[]) => number} An array of new ones */
  static make(call, type, items) {
    const {size, fields} = call.machine.layouts[type], at = call.allocate(size * items.length + 1);
    call.bytesAt(at, size * items.length).fill(0);
    const {view} = call;
    items.forEach((item, index) => {
      for (const [name, {offset, isDouble}] of fields) {
        const place = at + size * index + offset, value = item[name] ?? (name === 'size' ? size : []);
        (typeof value === 'number' ? [value] : value).forEach((each, i) =>
          isDouble ? view.setFloat64(place + 8 * i, each, true) : view.setUint32(place, each, true));
      }
    });
    return at;
  }

  /** @type {(name: string) => {offset: number, isDouble: boolean}} */
  field(name) {
    return /** @type {{offset: number, isDouble: boolean}} */ (this.layout.fields.get(name));
  }

  /** @type {(name: string) => number} */
  get(name) {
    const {offset, isDouble} = this.field(name);
    return isDouble ? this.doubles(name, 1)[0] : this.call.wordAt(this.at + offset);
  }

  /** @type {(name: string, count: number) => number[]} */
  doubles(name, count) {
    return this.call.doublesAt(this.at + this.field(name).offset, count);
  }

  /** @type {(name: string) => string | undefined} */
  text(name) {
    return this.get(name) === 0 ? undefined : this.call.textAt(this.get(name));
  }

  /** @type {(name: string, ...values: number[]) => number} Calls a field, with the struct as its first argument. */
  invoke(name, ...values) {
    return this.call.machine.functions.get(this.get(name))(this.at, ...values);
  }
}
