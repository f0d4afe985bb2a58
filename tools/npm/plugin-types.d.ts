import type {Path, Segment} from './index.js';

/** A segment as a plugin gives it. Its points may be any pairs of numbers. */
export interface PathSegment {
  kind: Segment['kind'];
  points?: readonly (readonly number[])[];
  values?: readonly number[];
  /** It goes on with the ellipse of the segment before it, from a joint that need not be kept. */
  continues?: boolean;
}

/** Lines always come. A circular arc is an arc with equal radii. */
export type AcceptedKind = 'line' | 'quad' | 'conic' | 'cubic' | 'weighted-cubic' | 'arc' | 'circular-arc';

/** A part is missing where it is not known. Lengths are in the outline's units. */
export interface Paint {
  filled?: boolean;
  fillRule?: 'nonzero' | 'evenodd';
  stroked?: boolean;
  width?: number;
  cap?: 'butt' | 'round' | 'square';
  join?: 'miter' | 'round' | 'bevel';
  miterLimit?: number;
  dashes?: number[];
  dashOffset?: number;
}

/** One shape or glyph, with y down. Its functions work while conify calls the plugin. */
export interface Outline {
  segments: (Segment & PathSegment)[];
  /** A pass may change it. */
  paint: Paint;
  /** A glyph's name; an element's id, or else its tag. */
  name: string;
  /** Of the element, or empty. */
  id: string;
  /** A pass may change the advance. The code point is 0 if there is none. */
  glyph: {advance: number, codePoint: number, em: number, italicAngle: number} | undefined;
  /** From the outline to the drawing, as in SVG's `matrix(a b c d e f)`. */
  placement: number[];
  /** Its place in the drawing, for a writer or a pass with a survey. */
  index: number;
  /** What the pass's survey has returned. */
  plan: any;
  /** How far a plugin that `approximates` may move it. */
  budget: number;
  /** For a writer: the tolerance allows for rounding its coordinates to so many. */
  decimals: number;

  /** Adds to how much of the budget is used. */
  spend(distance: number): void;
  warn(message: string): void;

  /** Its segments and fill rule, as a value that has all of conify's geometry. */
  readonly path: Path;
  /** Left, top, right and bottom. These four are short for calls on a `Path`. They work on its own segments unless others are given. */
  bounds(segments?: PathSegment[]): number[] | undefined;
  flatten(tolerance: number, segments?: PathSegment[]): Outline['segments'];
  fit(kinds: readonly AcceptedKind[], tolerance: number, segments?: PathSegment[]): Outline['segments'];
  /** The border of what they fill, by the outline's fill rule. */
  union(tolerance: number, segments?: PathSegment[]): Outline['segments'];
}

export interface OptionSpec {
  /** By default it follows from the choices or the default, and is else a number. */
  type?: 'number' | 'integer' | 'boolean' | 'choice' | 'numbers' | 'text';
  help?: string;
  default?: number | boolean | string | number[];
  required?: boolean;
  min?: number;
  max?: number;
  choices?: string[];
  /** How many numbers it takes, if its type is `'numbers'`. */
  count?: number;
}

export interface PassPlugin {
  name: string;
  help?: string;
  options?: Record<string, OptionSpec>;
  /** conify converts the other kinds first. By default: all but arcs. */
  accepts?: readonly AcceptedKind[];
  /** It gets a share of the tolerance as its budget. */
  approximates?: boolean;
  /** It only changes how the form is spelled. */
  keepsForm?: boolean;
  /** Sees all outlines of a drawing first. */
  survey?(outlines: Outline[], options: Record<string, any>): unknown;
  run(outline: Outline, options: Record<string, any>): PathSegment[] | Path;
}

export interface NewOutline {
  segments: PathSegment[] | Path;
  name?: string;
  paint?: Paint;
  glyph?: {advance: number, codePoint?: number};
}

export interface NewDrawing {
  outlines: NewOutline[];
  /** x, y, width and height. */
  view?: number[];
  /** If the outlines are glyphs. */
  em?: number;
  /** The length of a unit, if it has a physical one. */
  millimetres?: number;
  warnings?: string[];
}

export interface ReaderPlugin {
  name: string;
  help?: string;
  extensions: string[];
  /** It gets a `Uint8Array`, and not a string. */
  binary?: boolean;
  /** Whether a file that starts so is of this format, whatever its name. */
  recognizes?(start: any): boolean;
  read(content: any): NewDrawing;
}

/** What a writer is told of a file. It is the same object in all calls for that file. */
export interface Page {
  view: number[] | undefined;
  /** Either is 0 if the drawing has none. */
  em: number;
  millimetres: number;
  /** Of the outlines. */
  count: number;
  /** The writer's own. */
  state: Record<string, any>;
  warn(message: string): void;
}

/** Each function returns the next part of the file. If one returns bytes, so does `convert`. */
export interface WriterPlugin {
  name: string;
  help?: string;
  extensions: string[];
  accepts?: readonly AcceptedKind[];
  approximates?: boolean;
  begin?(page: Page): string | Uint8Array | void;
  /** Gets each outline that is drawn, in the drawing's coordinates. */
  write(outline: Outline, page: Page): string | Uint8Array | void;
  end?(page: Page): string | Uint8Array | void;
}

export type Plugin = PassPlugin | ReaderPlugin | WriterPlugin;

/** A plugin, a list of them, or a module that exports them. */
export type Plugins = Plugin | {default: Plugins} | Record<string, Plugin | Plugin[]> | readonly Plugins[];
