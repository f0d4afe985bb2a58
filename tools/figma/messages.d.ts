// What the plugin's two halves tell each other.

export interface Path {
  readonly data: string;
  readonly windingRule: string;
}

/** A selected vector, with the paths that it had before conify changed it. */
export interface Shape {
  id: string;
  name: string;
  paths: readonly Path[];
  /** From those paths to its frame, as SVG's matrix. */
  placement: number[];
  /** 0 without a stroke. */
  strokeWidth: number;
  /** The page, frame or component that its groups lie in. A page has no size. */
  frame: {id: string, size?: number[]};
}

export interface Settings {
  lambda: number;
  keepStrokes: boolean;
  /** A record of version 1.1.0 lacks it, and was made without. */
  keepJoins?: boolean;
}

export type ToPanel =
  {type: 'selection', shapes: Shape[], settings: Settings, skipped: string[]} |
  {type: 'failure', message: string};

export type ToDocument =
  {type: 'ready'} |
  {type: 'reshape', shapes: {id: string, paths: string[]}[], settings: Settings} |
  /** The slider is let go, which ends one step of undo. */
  {type: 'commit'};
