// Lambda on the paths of Figma's vectors.

/** @import {Path, Settings, Shape} from './messages.js' */
/** @typedef {Pick<typeof import('../npm/index.js'), 'convert' | 'convertSegments'>} Conify */
/** @typedef {{id: string, paths: string[]}} Reshaped */

/** @type {Record<string, string>} */
const letters = {move: 'M', line: 'L', quad: 'Q', cubic: 'C', close: 'Z'};

/** @type {(segments: import('../npm/index.js').Segment[]) => string} Figma takes absolute commands, with single spaces. */
const spelled = (segments) => segments
    .flatMap(({kind, points}) => [letters[kind], ...points.flat().map((number) => Number(number.toFixed(6)))]).join(' ');

/** @type {(path: Path) => 'evenodd' | 'nonzero'} */
const ruleOf = (path) => path.windingRule === 'EVENODD' ? 'evenodd' : 'nonzero';

/** @type {(conify: Conify, shape: Shape, settings: Settings) => Reshaped} */
const alone = (conify, {id, paths}, settings) => ({
  id,
  paths: paths.map((path) => spelled(conify.convertSegments(path.data, {...settings, curves: 'cubic', fillRule: ruleOf(path)}))),
});

/** @type {(shape: Shape, path: Path) => string} */
const element = ({placement, strokeWidth}, path) =>
  `<path transform="matrix(${placement.join(' ')})" fill-rule="${ruleOf(path)}"${path.windingRule === 'NONE' ? ' fill="none"' : ''}` +
  `${strokeWidth > 0 ? ` stroke="#000" stroke-width="${strokeWidth}"` : ''} d="${path.data}"/>`;

/** @type {(conify: Conify, shapes: Shape[], settings: Settings) => Reshaped[]} The vectors of one frame, as one drawing */
function together(conify, shapes, settings) {
  const {size} = shapes[0].frame, content = shapes.flatMap((shape) => shape.paths.map((path) => element(shape, path))).join('');
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg"${size ? ` viewBox="0 0 ${size.join(' ')}"` : ''}>${content}</svg>`;
  const {output, warnings} = conify.convert(drawing, {...settings, curves: 'cubic', convertAll: true});
  const fault = warnings.find(({code}) => code === 'path_data_error');
  if (fault) throw new Error(fault.message);
  const results = [...String(output).matchAll(/ d="([^"]*)"/g)].map(([, data]) => spelled(conify.convertSegments(data, {passes: ''})));
  return shapes.map(({id, paths}) => ({id, paths: results.splice(0, paths.length)}));
}

/** @type {(conify: Conify, shapes: Shape[], settings: Settings) => {results: Reshaped[], problems: string[]}} */
export function reshapeAll(conify, shapes, settings) {
  /** @type {Map<string, Shape[]>} */
  const figures = new Map();
  for (const shape of shapes) {
    const key = settings.keepJoins ? shape.frame.id : shape.id;
    if (!figures.get(key)?.push(shape)) figures.set(key, [shape]);
  }
  /** @type {string[]} */
  const problems = [];
  const results = [...figures.values()].flatMap((figure) => {
    try {
      return settings.keepJoins ? together(conify, figure, settings) : [alone(conify, figure[0], settings)];
    } catch (error) {
      problems.push(`${figure.map(({name}) => name).join(', ')}: ${/** @type {Error} */ (error).message}`);
      return [];
    }
  });
  return {results, problems};
}
