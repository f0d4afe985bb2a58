import type {AcceptedKind, Paint, PathSegment, Segment} from './index.js';

export {ConifyError} from './index.js';

export type Point = [x: number, y: number];

export interface Within {
  /** In the path's units. By default 0.02% of its longer side, or of the smallest operand's. */
  tolerance?: number;
}

export interface Place {
  point: Point;
  /** A unit vector. */
  tangent: Point;
  /** Positive where it turns from +x toward +y; infinite at a cusp. */
  curvature: number;
  /** An index into `segments`, and the parameter there, from 0 to 1. */
  segment: number;
  t: number;
}

/** A run of curves that lambda reshapes as one, inside the triangle of its ends and its apex. */
export interface Bowl {
  ends: [Point, Point];
  apex: Point;
  /** Its point that is farthest from the chord. */
  shoulder: Point;
  lambda: number;
}

/** What `draw` needs. A canvas context and a `Path2D` have it. */
export interface PathContext {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  closePath(): void;
}

/** An immutable value, with nothing to free. Every failure throws a `ConifyError`. */
export class Path {
  constructor(source?: string | readonly PathSegment[] | Path, options?: {fillRule?: 'nonzero' | 'evenodd'});

  static union(paths: Iterable<Path>, options?: Within): Path;

  readonly fillRule: 'nonzero' | 'evenodd';
  /** A new list each time. A segment came from the one at `origin` in the `operand`, where this path was 0. */
  readonly segments: (Segment & PathSegment & {operand: number})[];

  /** These four give regions: outer contours have a positive area, and holes a negative one. */
  union(other: Path, options?: Within): Path;
  subtract(other: Path, options?: Within): Path;
  intersect(other: Path, options?: Within): Path;
  exclude(other: Path, options?: Within): Path;
  /** The parts of its curves that lie in the other's fill, or on the border of that. */
  clip(other: Path, options?: Within): Path;

  contains(x: number, y: number): boolean;
  /** A path without a curve has none. */
  bounds(): [left: number, top: number, right: number, bottom: number] | undefined;
  /** The sum of its contours' signed areas. For a region, that is what it fills. */
  area(): number;
  length(): number;
  at(distance: number): Place;
  nearest(x: number, y: number): Place;
  /** In order along it. Where the two run together, there is one at each end of that. */
  intersections(other: Path, options?: Within): (Place & {other: Place})[];

  split(place: Pick<Place, 'segment' | 't'>): [before: Path, after: Path];
  /** As SVG's `matrix(a b c d e f)`, or a `DOMMatrix`. */
  transform(matrix: ArrayLike<number> | Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>): Path;
  reverse(): Path;

  /** The region that a stroke paints. The defaults are SVG's. */
  stroke(options?: Omit<Paint, 'filled' | 'fillRule' | 'stroked'> & Within): Path;
  /** Closed contours grow. An open one moves to its left, as it is seen with y down. */
  offset(distance: number, options?: Pick<Paint, 'join' | 'miterLimit'> & Within): Path;
  simplify(options?: Within): Path;
  /** A node has the index of the segment that ends there. Without `nodes`, all corners are rounded. */
  roundCorners(options: {radius: number, nodes?: readonly number[], smoothing?: number, lambda?: number, superellipse?: number} & Within): Path;
  /** Only lines and curves of these kinds. */
  fit(kinds: readonly AcceptedKind[], options?: Within): Path;

  bowls(): Bowl[];
  /** Gives this lambda to the bowls with these indices, or to all. */
  withLambda(lambda: number, options?: {bowls?: readonly number[]}): Path;
  /** Multiplies their lambda. */
  scaleLambda(factor: number, options?: {bowls?: readonly number[]}): Path;

  /** Without a tolerance, numbers keep all their digits. With one, they are as short as it allows. */
  toString(options?: {curves?: 'exact' | 'cubic' | 'quad' | 'line'} & Within): string;
  /** Adds it to the context's path. */
  draw(context: PathContext, options?: Within): void;
}
