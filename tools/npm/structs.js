// The structs of conify/plugin.h, as 32-bit WebAssembly lays them out.

/** @typedef {import('./runtime.js').Call} Call */

/**
 * Its fields are named in order. One that ends in :N is N doubles, and any other one word.
 * @type {(fields: string) => {size: number, fields: Map<string, {offset: number, isDouble: boolean}>}}
 */
function layout(fields) {
  const places = new Map();
  let size = 0, alignment = 4;
  for (const field of fields.trim().split(/\s+/)) {
    const [name, doubles] = field.split(':'), isDouble = doubles !== undefined;
    if (isDouble) alignment = 8;
    const offset = isDouble ? Math.ceil(size / 8) * 8 : size;
    places.set(name, {offset, isDouble});
    size = offset + (isDouble ? 8 * Number(doubles) : 4);
  }
  return {size: Math.ceil(size / alignment) * alignment, fields: places};
}

export const layouts = {
  segment: layout('kind flags points:6 values:3'),
  paint: layout('size known filled fillRule stroked cap join width:1 miterLimit:1 dashOffset:1 dashes dashCount'),
  canvas: layout('size view:4 em:1 millimetres:1'),
  call: layout(`size data segments segmentCount budget:1 italicAngle:1 isGlyph number text emit spend warn fail
    advance:1 setAdvance paint setPaint placement:6 isSurvey index count plan setPlan name id codePoint em:1 canvas
    bounds fit unite decimals write input inputSize line startOutline setCanvas`),
  option: layout('size name help type default min:1 max:1 choices count'),
  pass: layout('size name help options optionCount accepts flags run data'),
  reader: layout('size name help extensions flags read recognizes data'),
  writer: layout('size name help extensions accepts flags begin write end data'),
};

// One struct in the WebAssembly's memory.
export class Struct {
  /** @param {Call} call @param {keyof typeof layouts} type @param {number} at */
  constructor(call, type, at) {
    this.call = call;
    this.layout = layouts[type];
    this.at = at;
  }

  /** @type {(call: Call, type: keyof typeof layouts, items: Record<string, number | number[]>[]) => number} An array of new ones */
  static make(call, type, items) {
    const {size, fields} = layouts[type], at = call.allocate(size * items.length + 1);
    call.bytesAt(at, size * items.length).fill(0);
    const {view} = call;
    items.forEach((item, index) => {
      for (const [name, {offset, isDouble}] of fields) {
        const place = at + size * index + offset, value = name === 'size' ? size : item[name] ?? [];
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
