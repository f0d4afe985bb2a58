// Draws a tile before, after and overlaid, in the elements of viewer.html. The preview and the
// playground share it.
//
// Each tile comes in a box of side 1000 about the origin. A curve is a rational Bezier, as a
// flat list of x, y and weight. Everything is drawn in screen pixels, so lines stay thin at any zoom.

/**
 * @typedef {number[]} Point x and y, and on a curve its weight
 * @typedef {Point[]} Curve
 * @typedef {{closed: boolean, curves: Curve[]}} Contour
 * @typedef {(p: Point) => Point} Place
 * @typedef {{counts: number[], contours: {closed: boolean, curves: number[][]}[], bowls: number[][],
 *            picture: string}} Side
 * @typedef {{file: string, name: string, character: string, names: string[], isLine: boolean,
 *            passes: string, note: string, extent: number[], moved: number, movedShare: number,
 *            error: number, tolerance: number, metrics: number[] | null, before: Side, after: Side}} Tile
 */

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLInputElement} */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));
const sides = /** @type {const} */ (['before', 'after']);
/** @type {WeakMap<Element, string>} */
const pictures = new WeakMap();
/** @type {Tile} */
let shown;
const view = {zoom: 0, x: 0, y: 0};
/** @type {(layer: string) => boolean} */
const isOn = (layer) => inputById(layer).checked;

/** @type {<T>(items: T[], back?: number) => T} */
const last = (items, back = 1) => items[items.length - back];
/** @type {(curve: number[]) => Curve} */
const pointsOf = (curve) =>
  Array.from({length: curve.length / 3}, (_, i) => curve.slice(3 * i, 3 * i + 3));
/** @type {(p: Point, q: Point) => Point} */
const minus = (p, q) => [p[0] - q[0], p[1] - q[1]];
/** @type {(u: Point, v: Point) => number} */
const cross = (u, v) => u[0] * v[1] - u[1] * v[0];
/** @type {(v: Point) => number} */
const size = (v) => Math.hypot(v[0], v[1]);

// De Casteljau's algorithm: the control points before and after t.
/** @type {(points: Curve, t: number) => Curve[]} */
function split(points, t) {
  const left = [], right = [];
  for (let row = points; row.length > 0;) {
    left.push(row[0]);
    right.unshift(last(row));
    row = row.slice(1).map((q, i) => {
      const p = row[i], weight = (1 - t) * p[2] + t * q[2], pull = t * q[2] / weight;
      return [p[0] + pull * (q[0] - p[0]), p[1] + pull * (q[1] - p[1]), weight];
    });
  }
  return [left, right];
}

/** @type {(p: Point) => string} */
const xy = (p) => `${p[0].toFixed(2)} ${p[1].toFixed(2)}`;

/** @type {(points: Curve, depth?: number) => string} */
function curveData(points, depth = 0) {
  const polynomial = points.every((p) => Math.abs(p[2] / points[0][2] - 1) < 1e-9);
  if (polynomial || depth === 6) return ' LQC'[points.length - 1] + points.slice(1).map(xy).join(' ');
  return split(points, 0.5).map((half) => curveData(half, depth + 1)).join('');
}

/** @type {(side: Side, place: Place) => Contour[]} */
const onScreen = (side, place) => side.contours.filter((c) => c.curves.length > 0).map((c) => ({
  closed: c.closed,
  curves: c.curves.map((curve) => pointsOf(curve).map((p) => [...place(p), p[2]])),
}));

/** @type {(contours: Contour[]) => string} */
const pathData = (contours) => contours.map((c) =>
  `M${xy(c.curves[0][0])}${c.curves.map((curve) => curveData(curve)).join('')}${c.closed ? 'Z' : ''}`).join('');

/** @type {(parent: Element, tag: string, attributes: Record<string, string | number>, text?: string) => SVGElement} */
function add(parent, tag, attributes, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return parent.appendChild(element);
}

/** @type {(parent: Element, name: string, d: string) => SVGElement} */
const addPath = (parent, name, d) => add(parent, 'path', {class: name, d});
/** @type {(p: Point, r: number) => string} */
const dot = (p, r) => `M${xy([p[0] - r, p[1]])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
/** @type {(p: Point, r: number) => string} */
const square = (p, r) => `M${xy([p[0] - r, p[1] - r])}h${2 * r}v${2 * r}h${-2 * r}z`;

// Corners are squares and smooth nodes discs; implied joints, which cost nothing to store, are rings.
/** @type {(group: Element, contours: Contour[]) => void} */
function drawNodes(group, contours) {
  let stored = '', implied = '';
  for (const {curves, closed} of contours) {
    if (!closed) stored += square(last(last(curves)), 3);
    curves.forEach((curve, i) => {
      const node = curve[0], previous = i > 0 || closed ? curves.at(i - 1) : null;
      if (!previous) return void (stored += square(node, 3));
      const arriving = minus(node, last(previous, 2)), leaving = minus(curve[1], node);
      const quadratics = [previous, curve].every((c) => c.length === 3 && c[1][2] === 1);
      const turn = Math.atan2(cross(arriving, leaving), arriving[0] * leaving[0] + arriving[1] * leaving[1]);
      if (quadratics && size(minus(arriving, leaving)) < 1e-4 * size(leaving)) implied += dot(node, 1.8);
      else stored += Math.abs(turn) < Math.PI / 30 ? dot(node, 3.4) : square(node, 3);
    });
  }
  addPath(group, 'implied', implied);
  addPath(group, 'nodes', stored);
}

/** @type {(group: Element, curves: Curve[]) => void} */
function drawControls(group, curves) {
  addPath(group, 'handles', curves.map((c) => `M${xy(c[0])}L${xy(c[1])}M${xy(last(c, 2))}L${xy(last(c))}`).join(''));
  addPath(group, 'controls', curves.flatMap((c) => c.slice(1, -1)).map((p) => dot(p, 2.6)).join(''));
}

/** @type {(group: Element, bowls: number[][], place: Place) => void} */
function drawBowls(group, bowls, place) {
  const triangles = bowls.map((b) => [0, 2, 4].map((i) => place(b.slice(i, i + 2))));
  addPath(group, 'bowls', triangles.map((t) => `M${t.map(xy).join('L')}Z`).join(''));
  triangles.forEach(([a, b, c], i) => {
    const chord = minus(c, a), lambda = bowls[i][6];
    if (lambda === null || Math.abs(cross(chord, minus(b, a))) < 14 * size(chord)) return;
    /** @type {(k: number) => number} */
    const at = (k) => (a[k] + c[k]) / 2 + 0.8 * (b[k] - (a[k] + c[k]) / 2);
    add(group, 'text', {x: at(0), y: at(1) + 4}, `\u03bb ${Number(lambda.toPrecision(3))}`);
  });
}

// A tooth stands on the outside of the bend. Its length follows the curvature, and levels off so
// that a tight corner does not cover the picture.
/** @type {(group: Element, curves: Curve[], scale: number) => void} */
function drawCombs(group, curves, scale) {
  let teeth = '', crest = '';
  for (const curve of curves) {
    const count = Math.min(60, Math.max(3, Math.round(size(minus(last(curve), curve[0])) / 5)));
    for (let i = 0; i <= count; ++i) {
      const t = Math.min(Math.max(i / count, 1e-3), 1 - 1e-3), [left, right] = split(curve, t);
      const [p, q, r] = t < 0.5 ? right : left.reverse();
      const heading = minus(q, p), speed = size(heading), degree = curve.length - 1;
      const bend = (degree - 1) / degree * p[2] * r[2] / q[2] ** 2 * cross(heading, minus(r, q)) / speed ** 3;
      const reach = 130 * scale * Math.tanh(140 * scale * bend) / speed || 0;
      const tip = [p[0] + reach * heading[1], p[1] - reach * heading[0]];
      teeth += `M${xy(p)}L${xy(tip)}`;
      crest += (i === 0 ? 'M' : 'L') + xy(tip);
    }
  }
  addPath(group, 'combs', teeth);
  addPath(group, 'crest', crest);
}

// As a background image, a picture can neither run a script nor fetch anything.
/** @type {(element: HTMLElement | SVGElement, picture: string) => void} */
function paint(element, picture) {
  element.classList.toggle('painted', Boolean(picture));
  if (pictures.get(element) === picture) return;
  pictures.set(element, picture);
  element.style.backgroundImage = picture ? `url("data:image/svg+xml,${encodeURIComponent(picture)}")` : '';
}

/** @type {(svg: Element, name: 'before' | 'after', place: Place, scale: number, alone: boolean) => void} */
function drawSide(svg, name, place, scale, alone) {
  const side = shown[name], contours = onScreen(side, place);
  const curves = contours.flatMap((c) => c.curves).filter((c) => c.length > 2);
  const group = add(svg, 'g', {class: name});
  const solid = alone && isOn('fill') && !['nodes', 'controls', 'bowls', 'combs'].some(isOn);
  if (solid && side.picture) return;
  if (isOn('fill') && !side.picture)
    addPath(group, solid ? 'fill' : 'fill pale', pathData(contours.filter((c) => c.closed)));
  if (alone && isOn('bowls')) drawBowls(group, side.bowls, place);
  if (alone && isOn('combs')) drawCombs(group, curves, shown.isLine ? scale * shown.extent[1] / 1000 : scale);
  addPath(group, 'edge', pathData(contours.filter((c) => !(solid && c.closed))));
  if (isOn('controls')) drawControls(group, curves);
  if (isOn('nodes')) drawNodes(group, contours);
}

/** @type {(svg: Element) => number} */
function scaleOf(svg) {
  const [width, height] = (shown?.extent ?? [1, 1]).map((side) => Math.max(side, 1));
  return Math.min(svg.clientWidth / width, svg.clientHeight / height) / 1.2 * 2 ** view.zoom;
}

function draw() {
  inputById('zoom').value = String(view.zoom);
  byId('reset').textContent = `${Math.round(100 * 2 ** view.zoom)}%`;
  for (const pane of shown ? [...sides, /** @type {const} */ ('overlay')] : []) {
    const svg = byId(pane), scale = scaleOf(svg), width = svg.clientWidth, height = svg.clientHeight;
    /** @type {Place} */
    const place = (p) => [width / 2 + scale * (p[0] - view.x), height / 2 + scale * (p[1] - view.y)];
    const {metrics, extent} = shown;
    /** @type {(p: Point) => string} */
    const pixels = (p) => p.map((x) => `${x}px`).join(' ');
    svg.replaceChildren();
    paint(svg, isOn('fill') && pane !== 'overlay' ? shown[pane].picture : '');
    svg.style.backgroundSize = pixels(extent.map((side) => scale * side));
    svg.style.backgroundPosition = pixels(place(extent.map((side) => -side / 2)));
    if (metrics) {
      const [left, baseline] = place(metrics), [right] = place(metrics.slice(2));
      addPath(svg, 'metrics', `M0 ${baseline}H${width}M${left} 0V${height}M${right} 0V${height}`);
    }
    for (const side of pane === 'overlay' ? sides : [pane])
      drawSide(svg, side, place, scale, pane !== 'overlay');
  }
}

/** @type {(counts: number[]) => number} */
export const total = (counts) => counts.reduce((sum, count) => sum + count);
/** @type {(tile: Tile) => string} */
export const share = (tile) => `${Math.round(100 * tile.error / tile.tolerance) || 0}%`;
/** @type {(tile: Tile) => string} */
export const nameOf = (tile) => [...new Set([tile.character, tile.name])].join(' ').trim() || 'Drawing';
/** @type {(number: number) => number} */
const rounded = (number) => Number(number.toPrecision(3));

/** @type {(counts: number[]) => string} */
function describe(counts) {
  const kinds = ['line', 'quadratic', 'conic', 'cubic', 'weighted cubic', 'arc'];
  /** @type {(count: number, thing: string) => string} */
  const counted = (count, thing) => `${count} ${thing}${count === 1 ? '' : 's'}`;
  const parts = counts.flatMap((count, i) => count > 0 ? [counted(count, kinds[i])] : []);
  return `${counted(total(counts), 'segment')}: ${parts.join(', ')}`;
}

/** @type {(tile: Tile, isMeasured?: boolean) => void} Unless it is, its error is a bound, and `moved` 0 or null. */
export function showTile(tile, isMeasured = true) {
  shown = tile;
  document.querySelector('main')?.classList.toggle('wide', tile.extent[0] > 2.2 * tile.extent[1]);
  byId('name').textContent = nameOf(tile);
  byId('file').textContent = tile.file;
  byId('passes').textContent = `Passes: ${tile.passes}`;
  byId('note').textContent = tile.note;
  byId('note').hidden = !tile.note;
  for (const side of sides) byId(`${side}-counts`).textContent = describe(tile[side].counts);
  byId('moved').textContent = tile.moved === 0 ? 'not moved on purpose;' :
    `moved on purpose${isMeasured ? ` by ${rounded(tile.moved)}` : ''};`;
  byId('error').textContent =
    `error ${isMeasured ? '' : 'at most '}${rounded(tile.error)} of tolerance ${rounded(tile.tolerance)} (${share(tile)})`;
  draw();
}

/** @type {(card: Element, tile: Tile) => void} */
export function addThumbnail(card, tile) {
  const scale = tile.isLine ? 1 : 0.064, [width, height] = tile.isLine ? tile.extent : [64, 64];
  const svg = add(card, 'svg', {viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`});
  paint(svg, tile.after.picture);
  if (!tile.after.picture) {
    const contours = onScreen(tile.after, (p) => [p[0] * scale, p[1] * scale]);
    addPath(svg, 'fill', pathData(contours.filter((c) => c.closed)));
    addPath(svg, 'edge', pathData(contours.filter((c) => !c.closed)));
  }
}

export function resetView() {
  Object.assign(view, {zoom: 0, x: 0, y: 0});
  draw();
}

/** @type {(svg: HTMLElement) => void} */
function listenTo(svg) {
  svg.addEventListener('wheel', (event) => {
    event.preventDefault();
    const box = svg.getBoundingClientRect(), old = scaleOf(svg);
    view.zoom = Math.min(10, Math.max(-1, view.zoom - event.deltaY / (event.deltaMode ? 10 : 300)));
    // The point under the pointer stays where it is.
    const shift = 1 / old - 1 / scaleOf(svg);
    view.x += (event.clientX - box.left - box.width / 2) * shift;
    view.y += (event.clientY - box.top - box.height / 2) * shift;
    draw();
  }, {passive: false});
  svg.addEventListener('keydown', (event) => {
    const way = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
    if (!way || !event.shiftKey || !shown) return;
    event.preventDefault();
    view.x += 40 * way[0] / scaleOf(svg);
    view.y += 40 * way[1] / scaleOf(svg);
    draw();
  });
  svg.addEventListener('pointerdown', (event) => svg.setPointerCapture(event.pointerId));
  svg.addEventListener('pointermove', (event) => {
    if (!svg.hasPointerCapture(event.pointerId)) return;
    view.x -= event.movementX / scaleOf(svg);
    view.y -= event.movementY / scaleOf(svg);
    draw();
  });
  svg.addEventListener('dblclick', resetView);
}

[...sides, 'overlay'].map(byId).forEach(listenTo);
byId('layers').addEventListener('change', draw);
byId('reset').addEventListener('click', resetView);
byId('zoom').addEventListener('input', () => {
  view.zoom = Number(inputById('zoom').value);
  draw();
});
// The views also change in size when a page shows something beside them.
new ResizeObserver(() => draw()).observe(byId('after').parentElement ?? document.body);
