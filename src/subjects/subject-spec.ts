/** How a user names their code, on the command line or in a config. */
import { invalid } from '../core/errors.js';
import type { TableOptions } from '../market/table/table.js';

export const RETURN_KINDS = ['vol', 'normal-vol', 'price', 'call', 'put', 'paths'] as const;
export type ReturnKind = (typeof RETURN_KINDS)[number];

export interface SubjectSpec {
  /** What it is held to: a formula, a model, `black`, `bachelier` or `MODEL-calibrator`. */
  readonly as: string;
  readonly kind: 'module' | 'command' | 'table';
  /** `FILE[:NAME]`, `NAME()` for a function of the calling Python process, the shell command, or the table's path. */
  readonly source: string;
  /** Default `vol`. */
  readonly returns?: ReturnKind;
  /** Holds the rate and the dividend at zero. */
  readonly noRates?: boolean;
  /** Calibrators only: they take their quotes' vols in percent. */
  readonly volsInPercent?: boolean;
  /** Not for JavaScript: `NAME=VALUE` for each argument that the user has settled. */
  readonly args?: readonly string[];
  readonly python?: string;
  /** Values for numerical settings of the code's own. `--vary` sets them; they have no flag. */
  readonly settings?: Readonly<Record<string, number>>;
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
  const [, file = source, name] = /^(.+\.\w+):((?:[\p{ID_Continue}$.]|::)+)$/u.exec(source) ?? [];
  return { file, name };
}

/** It lives in the Python process that started us, which is the only one to name code so. */
export function isCallable(source: string): boolean {
  return source.endsWith('()') && process.env.SMILECHECK_CALLER !== undefined;
}

/** The languages whose functions are bound by their arguments' names. */
const EXTENSIONS = {
  python: /\.(py|ipynb)$/i,
  cpp: /\.(cpp|cc|cxx|c\+\+|h|hpp|hh|hxx)$/i,
  r: /\.r$/i,
  octave: /\.m$/i,
};

export type LanguageId = keyof typeof EXTENSIONS;

export const BOUND_FILES = 'a Python, C++, R or MATLAB-style file';

/** Undefined for JavaScript, a command or a table. */
export function languageOf({
  kind,
  source,
}: Pick<SubjectSpec, 'kind' | 'source'>): LanguageId | undefined {
  if (kind !== 'module') return undefined;
  if (isCallable(source)) return 'python';
  const { file } = splitSource(source);
  return (Object.keys(EXTENSIONS) as LanguageId[]).find((id) => EXTENSIONS[id].test(file));
}

/** Only a host can take payoffs from paths. */
export function requireHostForPaths(spec: Pick<SubjectSpec, 'kind' | 'source' | 'returns'>): void {
  if (spec.returns !== 'paths' || languageOf(spec)) return;
  throw invalid(
    '--returns',
    'paths',
    `is for ${BOUND_FILES}; other code returns a price and its standard error`,
  );
}
