// The half of the plugin that sees the document. The panel, ui.js, does the conversions.
// Figma refuses a script that has the word import before a bracket, even in a comment.

/** @import {Settings, Shape, ToDocument, ToPanel} from './messages.js' */
/**
 * Kept on a node, so that reshaping always starts from the original.
 * @typedef {object} Memory
 * @property {VectorPaths} original
 * @property {string} written A digest of what conify left, by which a later edit shows
 * @property {number[]} shift How far Figma has moved the node's origin since, in the node's own axes
 * @property {Settings} settings
 */

const plain = {lambda: 1, keepStrokes: true, keepJoins: true};
// Figma allows 100 kB for one entry.
const mostCharacters = 99000;

/** @type {(message: ToPanel) => void} */
const tell = (message) => figma.ui.postMessage(message);

/** @type {(node: VectorNode) => string} */
function digest(node) {
  const text = JSON.stringify(node.vectorPaths);
  let hash = 0;
  for (let i = 0; i < text.length; ++i) hash = Math.imul(hash, 31) + text.charCodeAt(i) | 0;
  return `${text.length}:${hash}`;
}

/** @type {(node: VectorNode) => Memory} A node that was edited since is its own original. */
function memoryOf(node) {
  /** @type {Memory | null} */
  const stored = JSON.parse(node.getPluginData('conify') || 'null');
  if (stored && stored.written === digest(node)) return stored;
  return {original: node.vectorPaths, written: '', shift: [0, 0], settings: plain};
}

/** @type {(node: BaseNode | null) => boolean} */
const isInInstance = (node) => node ? node.type === 'INSTANCE' || isInInstance(node.parent) : false;

/** @type {(node: SceneNode) => string} Why the node cannot be reshaped; empty if it can. */
function obstacleIn(node) {
  if (isInInstance(node)) return 'Figma cannot reshape an instance; edit the main component';
  if (node.type !== 'VECTOR') return 'it is no vector; flatten it first';
  const {regions = [], vertices} = node.vectorNetwork;
  /** @type {(values: unknown[]) => boolean} */
  const differ = (values) => new Set(values.map((value) => JSON.stringify(value))).size > 1;
  // Path data has no place for these, so they would be lost.
  if (regions.some((region) => region.fills && region.fills.length > 0 && differ([region.fills, node.fills])))
    return 'its regions have fills of their own';
  if (differ(vertices.map((vertex) => vertex.cornerRadius || 0)) || [node.strokeCap, node.strokeJoin].includes(figma.mixed))
    return 'its points have radii, caps or joins of their own';
  return JSON.stringify(memoryOf(node).original).length > mostCharacters ? 'it is too large to remember' : '';
}

/** @type {(node: SceneNode) => SceneNode[]} */
function leavesOf(node) {
  if (node.locked || !node.visible) return [];
  return 'children' in node && node.type !== 'INSTANCE' ? node.children.flatMap(leavesOf) : [node];
}

/**
 * Figma moves a node's origin to the corner of its new bounds. The paths are relative to the first one.
 * @type {(node: VectorNode, shift: number[]) => Transform}
 */
function firstTransform(node, shift) {
  const [[a, c, x], [b, d, y]] = node.relativeTransform;
  return [[a, c, x - a * shift[0] - c * shift[1]], [b, d, y - b * shift[0] - d * shift[1]]];
}

/** @type {(node: VectorNode) => Shape} A group has no coordinates of its own. */
function shapeOf(node) {
  const {original, shift} = memoryOf(node), [[a, c, x], [b, d, y]] = firstTransform(node, shift);
  /** @type {BaseNode | null} */
  let frame = node.parent;
  while (frame && (frame.type === 'GROUP' || frame.type === 'BOOLEAN_OPERATION')) frame = frame.parent;
  return {
    id: node.id,
    name: node.name,
    paths: original,
    placement: [a, b, c, d, x, y],
    strokeWidth: typeof node.strokeWeight === 'number' && node.strokes.length > 0 ? node.strokeWeight : 0,
    frame: {id: frame ? frame.id : '', size: frame && 'clipsContent' in frame ? [frame.width, frame.height] : undefined},
  };
}

/** @type {Map<string, {node: VectorNode, seen: string}>} By id, with the digest that the panel knows of */
let selected = new Map();

function sendSelection() {
  const leaves = figma.currentPage.selection.flatMap(leavesOf).map((node) => ({node, obstacle: obstacleIn(node)}));
  const nodes = leaves.filter(({obstacle}) => !obstacle).map(({node}) => /** @type {VectorNode} */ (node));
  selected = new Map(nodes.map((node) => [node.id, {node, seen: digest(node)}]));
  tell({
    type: 'selection',
    shapes: nodes.map(shapeOf),
    settings: nodes.length > 0 ? memoryOf(nodes[0]).settings : plain,
    skipped: leaves.filter(({obstacle}) => obstacle).map(({node, obstacle}) => `${node.name}: ${obstacle}`),
  });
}

/** @type {(node: VectorNode, paths: VectorPaths) => void} New paths come with butt caps, mitres and no radius. */
function setPaths(node, paths) {
  const {strokeCap, strokeJoin, cornerRadius} = node;
  node.vectorPaths = paths;
  if (strokeCap !== figma.mixed) node.strokeCap = strokeCap;
  if (strokeJoin !== figma.mixed) node.strokeJoin = strokeJoin;
  if (cornerRadius !== figma.mixed) node.cornerRadius = cornerRadius;
}

/** @type {(node: VectorNode, paths: string[], settings: Settings) => void} */
function write(node, paths, settings) {
  const {original, shift, written} = memoryOf(node), isPlain = settings.lambda === 1;
  if (isPlain && !written) return;
  const first = firstTransform(node, shift), [[a, c], [b, d]] = first;
  node.relativeTransform = first;
  setPaths(node, isPlain ? original : original.map(({windingRule}, i) => ({windingRule, data: paths[i]})));
  const [dx, dy] = node.relativeTransform.map((row, i) => row[2] - first[i][2]), determinant = a * d - b * c;
  /** @type {Memory} */
  const memory = {original, written: digest(node), shift: [(d * dx - c * dy) / determinant, (a * dy - b * dx) / determinant], settings};
  node.setPluginData('conify', isPlain ? '' : JSON.stringify(memory));
}

const isOutdated = () => [...selected.values()].some(({node, seen}) => node.removed || digest(node) !== seen);

/** @type {(message: ToDocument) => void} */
function receive(message) {
  if (message.type === 'commit') return figma.commitUndo();
  if (message.type === 'ready' || isOutdated()) return sendSelection();
  for (const {id, paths} of message.shapes) {
    const entry = selected.get(id);
    if (!entry) continue;
    try {
      write(entry.node, paths, message.settings);
    } catch (error) {
      tell({type: 'failure', message: `${entry.node.name}: ${/** @type {Error} */ (error).message}`});
    }
    entry.seen = digest(entry.node);
  }
}

// An undo or an edit changes what the slider stands for.
function watchPage() {
  figma.currentPage.off('nodechange', followChanges);
  figma.currentPage.on('nodechange', followChanges);
}

function followChanges() {
  if (isOutdated()) sendSelection();
}

figma.showUI(__html__, {width: 280, height: 255, themeColors: true});
figma.ui.onmessage = receive;
figma.on('selectionchange', sendSelection);
figma.on('currentpagechange', watchPage);
watchPage();
