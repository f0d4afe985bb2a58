// A model of as much of Figma as the plugin uses, after its documentation. It runs in a page.
const mixed = Symbol('mixed'), listeners = {selectionchange: [], currentpagechange: [], nodechange: new Set()};
const nodes = [], history = [];
const changed = () => setTimeout(() => listeners.nodechange.forEach((listener) => listener({})));

class Vector {
  constructor(name, data, relativeTransform, rest) {
    Object.assign(this, {type: 'VECTOR', id: `1:${nodes.push(this)}`, name, visible: true, locked: false, removed: false, fills: []});
    Object.assign(this, {vectorNetwork: {vertices: [], segments: []}});
    this.state = {relativeTransform, data: {}};
    this.vectorPaths = [{windingRule: 'EVENODD', data}];
    Object.assign(this, rest);
  }

  get relativeTransform() {
    return structuredClone(this.state.relativeTransform);
  }

  set relativeTransform(matrix) {
    this.state.relativeTransform = matrix;
  }

  get vectorPaths() {
    return structuredClone(this.state.paths);
  }

  // The origin moves to the corner of the new bounds, and the new network has the default style.
  set vectorPaths(paths) {
    for (let above = this.parent; above; above = above.parent)
      if (above.type === 'INSTANCE') throw new Error('in set_vectorPaths: This property cannot be overridden in an instance');
    Object.assign(this, {strokeCap: 'NONE', strokeJoin: 'MITER', cornerRadius: 0});
    for (const {data} of paths)
      if (!/^([MLQCZ]|-?\d+(\.\d+)?)( ([MLQCZ]|-?\d+(\.\d+)?))*$/.test(data)) throw new Error(`invalid path data: ${data}`);
    const probe = document.getElementById('probe');
    probe.setAttribute('d', paths.map((path) => path.data).join(' '));
    const {x, y} = probe.getBBox();
    const moved = (data) => data.replace(/(-?[\d.]+) (-?[\d.]+)/g, (_, a, b) => `${Number((a - x).toFixed(6))} ${Number((b - y).toFixed(6))}`);
    this.state.paths = paths.map((path) => ({...path, data: moved(path.data)}));
    this.state.relativeTransform = this.state.relativeTransform.map(([a, b, offset]) => [a, b, offset + a * x + b * y]);
    changed();
  }

  getPluginData(key) {
    return this.state.data[key] ?? '';
  }

  setPluginData(key, value) {
    this.state.data[key] = value;
  }
}

const frame = document.querySelector('iframe');
const figma = {
  mixed,
  showUI: (html) => void (frame.srcdoc = html),
  ui: {postMessage: (pluginMessage) => frame.contentWindow.postMessage({pluginMessage}, '*')},
  on: (type, listener) => listeners[type].push(listener),
  commitUndo: () => history.push(structuredClone(nodes.map((node) => node.state))),
  currentPage: {
    selection: [],
    on: (type, listener) => listeners[type].add(listener),
    off: (type, listener) => listeners[type].delete(listener),
  },
};
addEventListener('message', (event) => figma.ui.onmessage(event.data.pluginMessage));

window.fake = {
  Vector,
  nodes,
  history,
  start(code, html) {
    // Its sandbox scans the raw text, comments and strings too.
    const refused = /\bimport\s*(\(|\/[/*])|<!--|-->|\beval\s*\(/.exec(code);
    if (refused) throw new SyntaxError(`possible ${refused[0]} rejected`);
    figma.commitUndo();
    new Function('figma', '__html__', code)(figma, html);
  },
  select(...chosen) {
    figma.currentPage.selection = chosen;
    listeners.selectionchange.forEach((listener) => listener());
  },
  undo() {
    history.pop();
    nodes.forEach((node, i) => void (node.state = structuredClone(history.at(-1)[i])));
    changed();
  },
  // The node's path data on the page.
  drawn: ({vectorPaths, relativeTransform: rows}) => vectorPaths[0].data.replace(/(-?[\d.]+) (-?[\d.]+)/g,
      (_, x, y) => rows.map(([a, b, offset]) => (a * x + b * y + offset).toFixed(3)).join(' ')),
};
