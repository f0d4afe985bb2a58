// A small editor: drag shapes, combine them, and pull the shoulder of a bowl.
import {Path} from 'conify/path';

/** @typedef {import('conify/path').Point} Point */
/** @typedef {import('conify/path').Bowl} Bowl */

const width = 760, height = 380;
const reach = 10;  // how near the pointer must come to a dot or an outline
const colours = {result: '#bcd3f5', outline: '#1a4f9c', shape: '#8794a8', handle: '#d9480f'};

const form = /** @type {HTMLFormElement} */ (document.querySelector('form'));
const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));

/** @type {(x: number, y: number, r: number) => Path} */
const circle = (x, y, r) => new Path(`M${x + r} ${y}a${r} ${r} 0 0 1 ${-2 * r} 0a${r} ${r} 0 0 1 ${2 * r} 0z`);

const firstShapes = () => [
  new Path('M110 90H370V290H110Z').roundCorners({radius: 48}),
  circle(420, 190, 130),
  new Path('M500 250C540 330 600 310 660 230').stroke({width: 44, cap: 'round'}),
];

let shapes = firstShapes(), selected = 1;
/** @type {((point: Point) => Path) | undefined} During a drag: the selected shape, for a place of the pointer */
let dragged;

function result() {
  const operation = /** @type {'union' | 'subtract' | 'intersect' | 'exclude'} */ (new FormData(form).get('operation'));
  return shapes.reduce((sum, shape) => sum[operation](shape));
}

/** @type {(path: Path, colour: string, lineWidth: number) => void} */
function outline(path, colour, lineWidth) {
  context.beginPath();
  path.draw(context);
  Object.assign(context, {strokeStyle: colour, lineWidth});
  context.stroke();
}

/** @type {(bowl: Bowl) => void} */
function drawBowl({ends: [start, end], apex, shoulder, lambda}) {
  context.setLineDash([3, 4]);
  outline(new Path(`M${start}L${apex}L${end}`), colours.handle, 1);
  context.setLineDash([]);
  outline(circle(...shoulder, 5), '#fff', 4);
  context.fillStyle = colours.handle;
  context.fill();
  // The label stands outside the apex.
  const [dx, dy] = [apex[0] - shoulder[0], apex[1] - shoulder[1]], away = 20 / Math.hypot(dx, dy);
  context.fillText(`λ ${lambda.toFixed(2)}`, apex[0] + away * dx, apex[1] + away * dy);
}

function redraw() {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.width * height / width;
  context.scale(canvas.width / width, canvas.width / width);
  Object.assign(context, {font: '13px system-ui', textAlign: 'center', textBaseline: 'middle', fillStyle: colours.result});
  const combined = result();
  combined.draw(context);
  context.fill();
  for (const shape of shapes) outline(shape, colours.shape, 1);
  outline(combined, colours.outline, 2.5);
  shapes[selected]?.bowls().forEach(drawBowl);
  output.value = combined.toString({tolerance: 0.1});
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(bowl: Bowl, point: Point) => number} 0 on the chord, and 1 at the apex */
function rise({ends: [start, end], apex}, point) {
  const above = (/** @type {Point} */ [x, y]) => (end[0] - start[0]) * (y - start[1]) - (end[1] - start[1]) * (x - start[0]);
  return above(point) / above(apex);
}

/** @type {(start: Point) => typeof dragged} Each step of a drag starts from the shape as it was grabbed. */
function grab(start) {
  const shape = shapes[selected], bowls = shape?.bowls() ?? [];
  const index = bowls.findIndex(({shoulder}) => distance(shoulder, start) < reach), bowl = bowls[index];
  if (bowl) {
    return (point) => {
      // A shoulder rises by lambda / (1 + lambda).
      const share = Math.min(Math.max(rise(bowl, bowl.shoulder) + rise(bowl, point) - rise(bowl, start), 0.05), 0.95);
      return shape.withLambda(share / (1 - share), {bowls: [index]});
    };
  }
  selected = shapes.map((each) => each.contains(...start) || distance(each.nearest(...start).point, start) < reach / 2).lastIndexOf(true);
  const moved = shapes[selected];
  return moved && ((point) => moved.transform([1, 0, 0, 1, point[0] - start[0], point[1] - start[1]]));
}

/** @type {(event: PointerEvent) => Point} */
const pointOf = ({offsetX, offsetY}) => [offsetX * width / canvas.clientWidth, offsetY * width / canvas.clientWidth];

canvas.addEventListener('pointerdown', (event) => {
  canvas.setPointerCapture(event.pointerId);
  dragged = grab(pointOf(event));
  redraw();
});
canvas.addEventListener('pointermove', (event) => {
  if (!dragged) return;
  shapes[selected] = dragged(pointOf(event));
  redraw();
});
canvas.addEventListener('lostpointercapture', () => (dragged = undefined));

/** @type {HTMLButtonElement} */ (document.querySelector('#merge')).onclick = () => {
  const combined = result();
  if (combined.bounds()) [shapes, selected] = [[combined], 0];
  redraw();
};
form.onreset = () => {
  [shapes, selected] = [firstShapes(), 1];
  requestAnimationFrame(redraw);
};
form.onchange = window.onresize = redraw;
redraw();
