/** One-dimensional grids that keep today's state on a node at every refinement. */

export interface Axis {
  /** Ascending offsets from today's state. */
  readonly offsets: Float64Array;
  /** The index of offset 0. */
  readonly origin: number;
}

/** Offsets are `core` sinh(t), with t uniform: even within `core` of the origin, wider beyond. */
export interface AxisPlan {
  readonly core: number;
  /** The step in t, and the cells on either side of the origin, before refinement. */
  readonly step: number;
  readonly cellsBelow: number;
  readonly cellsAbove: number;
}

export interface Reach {
  /** Positive distances from the origin that the axis must cover. */
  readonly below: number;
  readonly above: number;
  readonly core: number;
  /** An offset that is to be a node too, unless it lies within the first cell. */
  readonly landmark?: number;
}

/** The length of the axis in its uniform variable. */
export function stretchedLength({ below, above, core }: Reach): number {
  return Math.asinh(below / core) + Math.asinh(above / core);
}

export function planAxis({ below, above, core, landmark = 0 }: Reach, widest: number): AxisPlan {
  const toLandmark = Math.asinh(Math.abs(landmark) / core);
  const step = toLandmark > widest ? toLandmark / Math.ceil(toLandmark / widest) : widest;
  const cellsFor = (distance: number): number =>
    Math.max(1, Math.ceil(Math.asinh(distance / core) / step));
  return { core, step, cellsBelow: cellsFor(below), cellsAbove: cellsFor(above) };
}

export function buildAxis(plan: AxisPlan, refinement: number): Axis {
  const { core, step, cellsBelow, cellsAbove } = plan;
  const origin = cellsBelow * refinement;
  const offsets = new Float64Array(origin + cellsAbove * refinement + 1);
  for (let i = 0; i < offsets.length; i++) {
    offsets[i] = core * Math.sinh(((i - origin) * step) / refinement);
  }
  return { offsets, origin };
}
