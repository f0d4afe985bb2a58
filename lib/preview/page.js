'use strict';
// Each outline comes in a box of side 1000 about the origin. A curve is a rational Bezier, as a
// flat list of x, y and weight. Everything is drawn in screen pixels, so lines stay thin at any zoom.
const byId = (id) => document.getElementById(id);
const outlines = JSON.parse(byId('outlines').textContent);
const view = {index: 0, zoom: 0, x: 0, y: 0};
const isOn = (layer) => byId(layer).checked;

const pointsOf = (curve) =>
  Array.from({length: curve.length / 3}, (_, i) => curve.slice(3 * i, 3 * i + 3));
const minus = (p, q) => [p[0] - q[0], p[1] - q[1]];
const cross = (u, v) => u[0] * v[1] - u[1] * v[0];
const size = (v) => Math.hypot(v[0], v[1]);

// De Casteljau's algorithm: the control points before and after t.
function split(points, t) {
  const left = [], right = [];
  for (let row = points; row.length > 0;) {
    left.push(row[0]);
    right.unshift(row.at(-1));
    row = row.slice(1).map((q, i) => {
      const p = row[i], weight = (1 - t) * p[2] + t * q[2], pull = t * q[2] / weight;
      return [p[0] + pull * (q[0] - p[0]), p[1] + pull * (q[1] - p[1]), weight];
    });
  }
  return [left, right];
}

const xy = (p) => `${p[0].toFixed(2)} ${p[1].toFixed(2)}`;

function curveData(points, depth = 0) {
  const polynomial = points.every((p) => Math.abs(p[2] / points[0][2] - 1) < 1e-9);
  if (polynomial || depth === 6) return ' LQC'[points.length - 1] + points.slice(1).map(xy).join(' ');
  return split(points, 0.5).map((half) => curveData(half, depth + 1)).join('');
}

const onScreen = (side, place) => side.contours.filter((c) => c.curves.length > 0).map((c) => ({
  closed: c.closed,
  curves: c.curves.map((curve) => pointsOf(curve).map((p) => [...place(p), p[2]])),
}));

const pathData = (contours) => contours.map((c) =>
  `M${xy(c.curves[0][0])}${c.curves.map((curve) => curveData(curve)).join('')}${c.closed ? 'Z' : ''}`).join('');

function add(parent, tag, attributes, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const addPath = (parent, name, d) => add(parent, 'path', {class: name, d});
const dot = (p, r) => `M${xy([p[0] - r, p[1]])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
const square = (p, r) => `M${xy([p[0] - r, p[1] - r])}h${2 * r}v${2 * r}h${-2 * r}z`;

// Corners are squares and smooth nodes discs; implied joints, which cost nothing to store, are rings.
function drawNodes(group, contours) {
  let stored = '', implied = '';
  for (const {curves, closed} of contours) {
    if (!closed) stored += square(curves.at(-1).at(-1), 3);
    curves.forEach((curve, i) => {
      const node = curve[0], previous = i > 0 || closed ? curves.at(i - 1) : null;
      if (!previous) return void (stored += square(node, 3));
      const arriving = minus(node, previous.at(-2)), leaving = minus(curve[1], node);
      const quadratics = [previous, curve].every((c) => c.length === 3 && c[1][2] === 1);
      const turn = Math.atan2(cross(arriving, leaving), arriving[0] * leaving[0] + arriving[1] * leaving[1]);
      if (quadratics && size(minus(arriving, leaving)) < 1e-4 * size(leaving)) implied += dot(node, 1.8);
      else stored += Math.abs(turn) < Math.PI / 30 ? dot(node, 3.4) : square(node, 3);
    });
  }
  addPath(group, 'implied', implied);
  addPath(group, 'nodes', stored);
}

function drawControls(group, curves) {
  addPath(group, 'handles', curves.map((c) => `M${xy(c[0])}L${xy(c[1])}M${xy(c.at(-2))}L${xy(c.at(-1))}`).join(''));
  addPath(group, 'controls', curves.flatMap((c) => c.slice(1, -1)).map((p) => dot(p, 2.6)).join(''));
}

function drawBowls(group, bowls, place) {
  const triangles = bowls.map((b) => [0, 2, 4].map((i) => place(b.slice(i, i + 2))));
  addPath(group, 'bowls', triangles.map((t) => `M${t.map(xy).join('L')}Z`).join(''));
  triangles.forEach(([a, b, c], i) => {
    const chord = minus(c, a), lambda = bowls[i][6];
    if (lambda === null || Math.abs(cross(chord, minus(b, a))) < 14 * size(chord)) return;
    const at = (k) => (a[k] + c[k]) / 2 + 0.8 * (b[k] - (a[k] + c[k]) / 2);
    add(group, 'text', {x: at(0), y: at(1) + 4}, `\u03bb ${Number(lambda.toPrecision(3))}`);
  });
}

// A tooth stands on the outside of the bend. Its length follows the curvature, and levels off so
// that a tight corner does not cover the picture.
function drawCombs(group, curves, scale) {
  let teeth = '', crest = '';
  for (const curve of curves) {
    const count = Math.min(60, Math.max(3, Math.round(size(minus(curve.at(-1), curve[0])) / 5)));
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

function drawSide(svg, name, place, scale, alone) {
  const side = outlines[view.index][name], contours = onScreen(side, place);
  const curves = contours.flatMap((c) => c.curves).filter((c) => c.length > 2);
  const group = add(svg, 'g', {class: name});
  const solid = alone && !['nodes', 'controls', 'bowls', 'combs'].some(isOn);
  if (isOn('fill')) addPath(group, solid ? 'fill' : 'fill pale', pathData(contours.filter((c) => c.closed)));
  if (alone && isOn('bowls')) drawBowls(group, side.bowls, place);
  if (alone && isOn('combs')) drawCombs(group, curves, scale);
  addPath(group, 'edge', pathData(contours.filter((c) => !(solid && isOn('fill') && c.closed))));
  if (isOn('controls')) drawControls(group, curves);
  if (isOn('nodes')) drawNodes(group, contours);
}

function scaleOf(svg) {
  return Math.min(svg.clientWidth, svg.clientHeight) / 1300 * 2 ** view.zoom;
}

function draw() {
  byId('zoom').value = view.zoom;
  byId('reset').textContent = `${Math.round(100 * 2 ** view.zoom)}%`;
  for (const pane of outlines.length > 0 ? ['before', 'after', 'overlay'] : []) {
    const svg = byId(pane), scale = scaleOf(svg), width = svg.clientWidth, height = svg.clientHeight;
    const place = (p) => [width / 2 + scale * (p[0] - view.x), height / 2 + scale * (p[1] - view.y)];
    const metrics = outlines[view.index].metrics;
    svg.replaceChildren();
    if (metrics) {
      const [left, baseline] = place(metrics), [right] = place(metrics.slice(2));
      addPath(svg, 'metrics', `M0 ${baseline}H${width}M${left} 0V${height}M${right} 0V${height}`);
    }
    for (const side of pane === 'overlay' ? ['before', 'after'] : [pane])
      drawSide(svg, side, place, scale, pane !== 'overlay');
  }
}

const total = (counts) => counts.reduce((sum, count) => sum + count);
const share = (outline) => `${Math.round(100 * outline.error / outline.tolerance)}%`;
const rounded = (number) => Number(number.toPrecision(3));

function describe(counts) {
  const kinds = ['line', 'quadratic', 'conic', 'cubic', 'weighted cubic', 'arc'];
  const counted = (count, thing) => `${count} ${thing}${count === 1 ? '' : 's'}`;
  const parts = counts.flatMap((count, i) => count > 0 ? [counted(count, kinds[i])] : []);
  return `${counted(total(counts), 'segment')}: ${parts.join(', ')}`;
}

function select(index) {
  const outline = outlines[index], cards = byId('sheet').children;
  if (!outline) return;
  cards[view.index].setAttribute('aria-current', false);
  cards[index].setAttribute('aria-current', true);
  view.index = index;
  byId('name').textContent = outline.name || `Outline ${index + 1}`;
  byId('file').textContent = outline.file;
  byId('note').textContent = outline.note;
  byId('note').hidden = !outline.note;
  for (const side of ['before', 'after']) byId(`${side}-counts`).textContent = describe(outline[side].counts);
  byId('error').textContent =
    `error ${rounded(outline.error)} of tolerance ${rounded(outline.tolerance)} (${share(outline)})`;
  draw();
}

function addCard(outline, index) {
  const card = byId('sheet').appendChild(document.createElement('button'));
  const part = (tag, textContent) => card.appendChild(Object.assign(document.createElement(tag), {textContent}));
  const svg = add(card, 'svg', {viewBox: '-22 -22 44 44'});
  const contours = onScreen(outline.after, (p) => [p[0] * 0.044, p[1] * 0.044]);
  addPath(svg, 'fill', pathData(contours.filter((c) => c.closed)));
  addPath(svg, 'edge', pathData(contours.filter((c) => !c.closed)));
  part('span', outline.name || `Outline ${index + 1}`);
  part('small', `${total(outline.before.counts)} \u2192 ${total(outline.after.counts)} \u00b7 ${share(outline)}`);
  part('i', '').style.setProperty('--share', share(outline));
  card.title = `${outline.file} ${outline.name}`;
  card.addEventListener('click', () => select(index));
}

function reset() {
  Object.assign(view, {zoom: 0, x: 0, y: 0});
  draw();
}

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
  svg.addEventListener('pointerdown', (event) => svg.setPointerCapture(event.pointerId));
  svg.addEventListener('pointermove', (event) => {
    if (!svg.hasPointerCapture(event.pointerId)) return;
    view.x -= event.movementX / scaleOf(svg);
    view.y -= event.movementY / scaleOf(svg);
    draw();
  });
  svg.addEventListener('dblclick', reset);
}

function step(direction) {
  const cards = byId('sheet').children;
  let index = view.index + direction;
  while (cards[index]?.hidden) index += direction;
  select(index);
  cards[index]?.scrollIntoView({block: 'nearest'});
}

document.querySelectorAll('figure svg').forEach(listenTo);
byId('layers').addEventListener('change', draw);
byId('reset').addEventListener('click', reset);
byId('zoom').addEventListener('input', (event) => {
  view.zoom = Number(event.target.value);
  draw();
});
byId('filter').addEventListener('input', (event) => {
  for (const card of byId('sheet').children) card.hidden = !card.title.includes(event.target.value);
});
addEventListener('resize', draw);
addEventListener('keydown', (event) => {
  if (['range', 'search'].includes(event.target.type)) return;
  if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') step(event.key === 'ArrowRight' ? 1 : -1);
  if (event.key === '0') reset();
});
outlines.forEach(addCard);
select(Math.max(0, outlines.findIndex((outline) => outline.name !== '.notdef')));
