/** How a user names their code, on the command line or in a config. */
import type { TableOptions } from '../market/table/table.js';

export const RETURN_KINDS = ['vol', 'normal-vol', 'price', 'call', 'put'] as const;
export type ReturnKind = (typeof RETURN_KINDS)[number];

export interface SubjectSpec {
  /** What it is held to: a formula, a model, `black`, `bachelier` or `MODEL-calibrator`. */
  readonly as: string;
  readonly kind: 'module' | 'command' | 'table';
  /** `FILE[:NAME]`, the shell command, or the table's path. */
  readonly source: string;
  /** Default `vol`. */
  readonly returns?: ReturnKind;
  /** Holds the rate and the dividend at zero. */
  readonly noRates?: boolean;
  /** Calibrators only: they take their quotes' vols in percent. */
  readonly volsInPercent?: boolean;
  /** Python only: `NAME=VALUE` for each argument that the user has settled. */
  readonly args?: readonly string[];
  readonly python?: string;
  /** Tables only. */
  readonly format?: TableOptions;
}

/** Seconds allowed to one answer. */
export const DEFAULT_TIME_LIMIT = 10;

export const SOURCE_FLAGS = { module: '--subject', command: '--command', table: '--table' };

/** The flags that name the same code again. */
export function specFlags(spec: SubjectSpec): string[] {
  const { as, kind, source, returns, noRates, args = [], python, format = {} } = spec;
  return [
    ...['--as', as, SOURCE_FLAGS[kind], source],
    ...(returns ? ['--returns', returns] : []),
    ...(noRates ? ['--no-rates'] : []),
    ...(spec.volsInPercent ? ['--vols-in-percent'] : []),
    ...args.flatMap((arg) => ['--arg', arg]),
    ...(python ? ['--python', python] : []),
    ...Object.entries(format).flatMap(([name, value]) => [`--${name}`, String(value)]),
  ];
}

/** The parts of `FILE[:NAME]`. A name holds no slash, so a drive's colon is left alone. */
export function splitSource(source: string): { readonly file: string; readonly name?: string } {
  const [, file = source, name] = /^(.+\.\w+):([\p{ID_Continue}$.]+)$/u.exec(source) ?? [];
  return { file, name };
}

export function isPython({ kind, source }: Pick<SubjectSpec, 'kind' | 'source'>): boolean {
  return kind === 'module' && /\.py$/i.test(splitSource(source).file);
}
