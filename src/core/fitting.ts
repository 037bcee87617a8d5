/** What a model tells `calibrate`. */

type Values = Readonly<Record<string, number>>;

/** The quotes near the money, at the first and the last expiry, in the model's own vol. */
export interface QuoteLevels {
  readonly forward: number;
  /** The first. */
  readonly expiry: number;
  readonly nearVol: number;
  readonly farVol: number;
}

/** What tells one starting point from another. */
export interface StartShape {
  /** Scales whatever curves the smile, around a size that suits the expiry: up to 5, and 0 for a flat one. */
  readonly spread: number;
  /** From 0 to 1, for whatever else the model has to vary. */
  readonly speed: number;
  /** From -1 to 1, with the sign of the smile's slope. */
  readonly tilt: number;
}

export interface Fitting {
  /** One set of parameters for each smile, or for each day's surface. */
  readonly scope: 'smile' | 'surface';
  /** What prices the quotes by default, where that is not the best reference. */
  readonly formula?: string;
  /** Every required parameter. `fixed` will replace some, which the others may have to suit. */
  start(levels: QuoteLevels, shape: StartShape, fixed: Partial<Values>): Values;
  /** Far apart parameters give like smiles, so a fit takes more starts. */
  readonly hasLocalMinima?: boolean;
  /** Parameters whose unit depends on another one, and which one. */
  readonly unitSetBy?: Readonly<Record<string, string>>;
  /** The model that this one continues, with these parameters held, to rates that it cannot price. */
  readonly continues?: { readonly model: string; readonly fixed: Values };
}
