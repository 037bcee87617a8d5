/** Code named in a config or a test: a function, a file or a command. It starts when first used. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { InputError, invalid } from '../core/errors.js';
import type { Method } from '../core/method.js';
import type { Ranges } from '../core/model.js';
import { SubjectFault } from '../core/subject-fault.js';
import { statedDeclaration, type Declaration } from './declaration.js';
import { callerInThread, functionCode } from './function-code.js';
import type { Reached } from './implementations.js';
import { probe, Unusable } from './probe/probe.js';
import {
  BOUND_FILES,
  languageOf,
  requireHostForPaths,
  splitSource,
  type ReturnKind,
  type SubjectSpec,
} from './subject-spec.js';
import { reachedOn, startAs } from './subject.js';
import type { Target } from './target.js';
import { timeGuard } from './time-limit.js';

/** The flags of `check`, as fields. */
export interface CodeSource {
  /** `FILE[:NAME]`: a `.py`, `.ipynb`, `.cpp`, `.R`, `.m`, `.js`, `.mjs` or `.ts` file, beside the config or in the working folder. */
  readonly file?: string;
  /** A program that speaks JSON lines. Each thread that needs it runs a copy. */
  readonly command?: string;
  readonly returns?: ReturnKind;
  /** Holds the rate and the dividend at zero. */
  readonly noRates?: boolean;
  /** A calibrator takes the vols of its quotes as 20, not 0.2. */
  readonly volsInPercent?: boolean;
  /** Not for JavaScript: what to pass for an argument, as in `{ sigma: 'xi', n_paths: 50000 }`. */
  readonly args?: Readonly<Record<string, string | number | boolean>>;
  /** The interpreter for a `.py` file. Default `python3`. */
  readonly python?: string;
}

export interface Surroundings {
  readonly methods: readonly Method[];
  /** Without one, a function may run for ever. A process always has one. */
  readonly timeLimit?: number;
  /** The config's. */
  readonly folder?: string;
  /** Names the entry in errors. */
  readonly place: string;
  readonly seed?: number;
  /** The code is tried only inside these. */
  readonly ranges?: Ranges;
}

export interface Entry {
  /** What is known without running it. */
  readonly stated: Declaration;
  /** Throws an InputError, each time, if the code cannot be used. */
  reach(): Reached;
}

/** The fields that may hold a function, and what they hold. */
export type Functions = Readonly<Record<string, ((...args: never[]) => unknown) | undefined>>;

function specOf(source: CodeSource, { id }: Target, folder = '.'): SubjectSpec {
  const { file, command = '', returns, noRates, volsInPercent, python } = source;
  const args = Object.entries(source.args ?? {}).map(([name, value]) => `${name}=${value}`);
  const common = { as: id, returns, noRates, volsInPercent, args, python };
  if (file === undefined) return { ...common, kind: 'command', source: command };
  const isBeside = existsSync(join(folder, splitSource(file).file));
  return { ...common, kind: 'module', source: isBeside ? join(folder, file) : file };
}

/** Throws unless the code is named in exactly one way. */
function requireOneSource(source: CodeSource, functions: Functions): void {
  const ways = { ...functions, file: source.file, command: source.command };
  const [first, second] = Object.entries(ways).filter(([, way]) => way !== undefined);
  const names = Object.keys(ways);
  if (!first) throw invalid(names[0], undefined, `give one of ${names.join(', ')}`);
  if (second) throw invalid(second[0], second[1], `cannot be combined with ${first[0]}`);
  if (first[0] in functions && typeof first[1] !== 'function') {
    throw invalid(first[0], first[1], 'must be a function');
  }
  const language = languageOf({ kind: 'module', source: source.file ?? '' });
  if (source.args !== undefined && !language) {
    throw invalid('args', source.args, `is for ${BOUND_FILES}`);
  }
  if (source.python !== undefined && language !== 'python') {
    throw invalid('python', source.python, 'is for a .py file');
  }
}

function inThread(
  run: (...args: never[]) => unknown,
  stated: Declaration,
  around: Surroundings,
): Reached {
  const { methods, timeLimit, seed = 1 } = around;
  const codeFor = (known: Declaration): Reached['code'] =>
    functionCode(callerInThread(run, timeGuard(stated.title, timeLimit)), known);
  const declaration = probe(codeFor(stated), stated, { methods, mayBeMute: false });
  return { code: codeFor(declaration), declaration, seed };
}

export function entryOf(
  title: string,
  target: Target,
  source: CodeSource,
  functions: Functions,
  around: Surroundings,
): Entry {
  requireOneSource(source, functions);
  requireHostForPaths({ kind: 'module', source: source.file ?? '', returns: source.returns });
  const stated = statedDeclaration(target, title, { ...source, ranges: around.ranges });
  const run = Object.values(functions).find(Boolean);
  const start = (): Reached => {
    if (run) return inThread(run, stated, around);
    // Every worker starts its own copy, and the binding is the same for all.
    const onBinding = isMainThread ? undefined : (): void => undefined;
    const spec = specOf(source, target, around.folder);
    return reachedOn(startAs(spec, { ...around, target, onBinding, usesFlags: false }).openLine());
  };
  let outcome: Reached | InputError | undefined;
  return {
    stated,
    reach() {
      try {
        outcome ??= start();
      } catch (error) {
        const isUsers = [InputError, Unusable, SubjectFault].some((kind) => error instanceof kind);
        if (!isUsers) throw error;
        outcome = new InputError(`${around.place}: ${(error as Error).message}`);
      }
      if (outcome instanceof InputError) throw outcome;
      return outcome;
    },
  };
}
