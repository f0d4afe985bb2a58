import type {Plugins} from './plugin-types.js';

export {Path} from './path-types.js';
export type {Bowl, PathContext, Place, Point, Within} from './path-types.js';
export * from './plugin-types.js';

/** The options of the command, in camel case. */
export interface Options {
  /** In user or font units, or as in `'0.1%'` of the viewBox, the em or the path's longer side. */
  tolerance?: number | string;
  /** Multiplies lambda: above 1 squarer, below 1 flatter, 0 straight. */
  lambda?: number;
  setLambda?: number;
  /** Lambda's two guards. They are on, unless one of these is false or one of the next two true. */
  keepStrokes?: boolean;
  keepJoins?: boolean;
  noKeepStrokes?: boolean;
  noKeepJoins?: boolean;
  /** The slant that lambda follows, in degrees. Negative leans to the right. */
  italicAngle?: number;
  outlineStrokes?: boolean;
  removeOverlaps?: boolean;
  /** Writes a new SVG of what is painted, with one path for each run of one colour. */
  flatten?: boolean;
  curves?: 'quad' | 'cubic' | 'shortest' | 'exact';
  simplify?: boolean;
  /** Runs just these, as in `'round-corners(radius=4),to-cubics'`. */
  passes?: string;
  /** Or the name of a writer among the plugins. */
  to?: 'svg' | 'ttf' | 'woff2' | 'ir' | 'json' | (string & {});
  /** Passes, readers and writers of your own. */
  plugins?: Plugins;

  select?: string | string[];
  convertAll?: boolean;
  detach?: boolean;
  /** Of path data alone; 0 if it is only filled. Without it, any stroke is allowed for. */
  strokeWidth?: number;
  /** The rest of its stroke, for `outlineStrokes`. The defaults are SVG's. */
  strokeLinecap?: 'butt' | 'round' | 'square';
  strokeLinejoin?: 'miter' | 'round' | 'bevel';
  strokeMiterlimit?: number;
  strokeDasharray?: string | number[];
  strokeDashoffset?: number;
  /** Of path data alone. It decides where the holes are. */
  fillRule?: 'nonzero' | 'evenodd';

  glyphs?: string | string[];
  text?: string;
  features?: string | string[];
  language?: string;
  box?: 'padded' | 'advance' | 'ink';
  variation?: string | Record<string, number>;
  instance?: string;
  face?: number;
  family?: string;
  dropHints?: boolean;
  lambdaAxis?: string | [min: number, max: number];

  /** Stands for the input in messages. Its extension chooses among the readers of plugins. */
  name?: string;
  /** Gets the outlines done and their total. To cancel, throw: the call then throws the same. */
  onProgress?: (done: number, total: number) => void;
  /** Where a result has no list of warnings, they go to the console unless this is given. */
  onWarning?: (warning: Diagnostic) => void;
}

export interface IconFontOptions extends Options {
  /** The height of each icon's viewBox, in font units; default: 1920. */
  em?: number;
  /** How much of that is below the baseline; default: an eighth. */
  descent?: number;
  /** `square` scales each icon by its longer side, and centres it in the em. */
  fit?: 'height' | 'square';
  /** Every glyph takes the colour of the text. */
  monochrome?: boolean;
  /** Replaces the width of every stroke, in the units of the viewBox. */
  strokeWidth?: number;
  /** The map of an earlier kit, or its JSON text. */
  codePoints?: Record<string, number> | string;
  classPrefix?: string;
  /** The folder of the fonts, as the CSS is to name it. */
  fontUrl?: string;
}

export interface IconKit {
  /** By their names, such as `'my-icons.css'`. With `to`, just the map and that font. */
  files: Record<string, Uint8Array>;
  warnings: Diagnostic[];
  summary: Summary;
}

export interface Diagnostic {
  message: string;
  /** Such as `'left_unchanged'`. It stays when the message is reworded. */
  code: string;
}

export interface Summary {
  outlines: number;
  /** Shapes left unchanged, because rewriting them was unsafe. */
  kept: number;
  curvesIn: number;
  curvesOut: number;
  bytesIn: number;
  bytesOut: number;
  /** A proven bound, as a share of the tolerance. */
  largestError: number;
}

export interface Result<Output> {
  output: Output;
  warnings: Diagnostic[];
  /** Choices that were made for the user, such as the face of a collection. */
  notes: Diagnostic[];
  summary: Summary;
}

export interface Segment {
  kind: 'move' | 'line' | 'quad' | 'conic' | 'cubic' | 'weighted-cubic' | 'arc' | 'close';
  /** Its control points and its end, in absolute coordinates. */
  points: [x: number, y: number][];
  /** A conic's lambda, a weighted cubic's inner weights, or the five numbers before an arc's end. */
  values: number[];
  /** The index of the input's segment that it came from, counting moves and closes. */
  origin: number;
}

export interface Pass {
  name: string;
  help: string;
  options: {
    name: string;
    help: string;
    type: 'number' | 'integer' | 'choice' | 'numbers' | 'text';
    required: boolean;
    default: string | undefined;
    min: number;
    max: number;
    choices: string[];
    /** How many numbers it takes, if its type is `'numbers'`. */
    count: number;
  }[];
}

/** What every failure throws. If a plugin has thrown, that is its `cause`. */
export class ConifyError extends Error {
  constructor(message: string, code: string, options?: {cause?: unknown});
  /** Such as `'malformed_svg'`. It stays when the message is reworded. */
  code: string;
}

/** Converts an SVG document or a font. Text gives text, and bytes give bytes. */
export function convert(input: string, options?: Options): Result<string>;
export function convert(input: ArrayBufferView | ArrayBuffer, options?: Options): Result<Uint8Array>;

/** Converts path data. */
export function convertPath(data: string, options?: Options): string;

/** The same as segments that are not rounded. With `passes: ''` they are the input's own. */
export function convertSegments(data: string, options?: Options): Segment[];

/** Makes one font of SVG icons, which are given by their names or file names. */
export function makeIconFont(name: string, icons: Record<string, string | ArrayBufferView | ArrayBuffer>, options?: IconFontOptions): IconKit;

export function listPasses(options?: Pick<Options, 'plugins'>): Pass[];

export const version: string;
