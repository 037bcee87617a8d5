/** Starts a user's function or command, and finds out what it is. */
import { InputError, invalid, splitListing } from '../core/errors.js';
import type { Approximation, Method } from '../core/method.js';
import type { Ranges } from '../core/model.js';
import type { Pricer } from '../core/pricer.js';
import { packageFile } from '../package-info.js';
import type { Code, Returned } from './code.js';
import { commandCode } from './command-code.js';
import { statedDeclaration, type Declaration } from './declaration.js';
import { functionCode, type Caller } from './function-code.js';
import {
  formulaOf,
  implementationOf,
  pricerOf,
  type Reached,
  type UsersImplementation,
} from './implementations.js';
import { probe, Unusable } from './probe/probe.js';
import { endsWellOnNoInput, type Launch } from './process/child.js';
import {
  exchangeOn,
  ProcessFault,
  startKeeper,
  type Exchange,
  type Keeper,
  type Line,
} from './process/line.js';
import { connectByNames } from './binder/connect.js';
import { boundCode, type Plan } from './binder/plan.js';
import type { Host } from './hosts/language.js';
import { LANGUAGES } from './hosts/languages.js';
import {
  DEFAULT_TIME_LIMIT,
  isCallable,
  languageOf,
  SOURCE_FLAGS,
  splitSource,
  type LanguageId,
  type SubjectSpec,
} from './subject-spec.js';
import { findTarget, type Target } from './target.js';
import { requireFile } from './user-module.js';

export interface SubjectOptions {
  /** Seconds allowed to one answer. */
  readonly timeLimit?: number;
  /** The run's. Seeds for a simulation are drawn from it. */
  readonly seed?: number;
  /** The code is tried only inside these. */
  readonly ranges?: Ranges;
  /** How many threads will call at once. A slow file gets up to as many processes. */
  readonly workers?: number;
  /** Gets each line that the code prints and that is no reply. Default: the first few are shown. */
  onChatter?(line: string): void;
  /** Gets the declaration's notes. Default: they are shown on standard error. */
  onBinding?(line: string): void;
}

/** How calls are put to the process. */
type Access = 'command' | 'module' | { readonly language: LanguageId; readonly plan: Plan };

/** All that a thread needs to call the code. To hand it to another, transfer `port`. */
export interface SubjectLine extends Line {
  readonly declaration: Declaration;
  readonly access: Access;
  readonly seed: number;
}

export interface Subject {
  readonly declaration: Declaration;
  /** One for each task. */
  openLine(): SubjectLine;
  close(): Promise<void>;
}

function hostCaller(exchange: Exchange): Caller {
  return (calls, occasion) => {
    const wanted = { field: 'results', count: calls.length };
    const { results, error } = exchange({ calls }, { ...wanted, ...occasion });
    return (results as Returned[] | undefined) ?? calls.map(() => ({ reason: String(error) }));
  };
}

function codeOf(exchange: Exchange, access: Access, declaration: Declaration): Code {
  if (access === 'command') return commandCode(exchange, declaration);
  if (access === 'module') return functionCode(hostCaller(exchange), declaration);
  return boundCode(LANGUAGES[access.language].translate(exchange), access.plan, declaration);
}

/** Only a language's host describes its functions. */
type Program = Host | { readonly launch: Launch };

function programOf(spec: SubjectSpec): Program {
  const { kind, source } = spec;
  if (kind === 'command') return { launch: source };
  if (kind === 'table')
    throw invalid('--table', source, 'holds answers, and cannot be asked for more');
  if (!isCallable(source)) requireFile('--subject', splitSource(source).file);
  const language = languageOf(spec);
  if (language) return LANGUAGES[language].hostFor(spec);
  const host = [process.execPath, packageFile('dist/subjects/process/module-host.js'), source];
  return { launch: { host } };
}

/** `onLoaded` gets the notes on how the file was loaded, which may explain a refusal. */
function connect(
  exchange: Exchange,
  program: Program,
  spec: SubjectSpec,
  stated: Declaration,
  methods: readonly Method[],
  onLoaded: (notes: readonly string[]) => void,
): { readonly access: Access; readonly declaration: Declaration } {
  if (spec.kind === 'command') return { access: 'command', declaration: stated };
  const language = languageOf(spec);
  if (language && 'describe' in program) {
    const description = program.describe(exchange);
    onLoaded(description.notes);
    const translated = LANGUAGES[language].translate(exchange);
    const { plan, declaration } = connectByNames(translated, description, spec, stated, methods);
    return { access: { language, plan }, declaration };
  }
  const { error } = exchange({}, { field: 'results', input: {} });
  if (error) throw new InputError(String(error));
  return { access: 'module', declaration: stated };
}

function refusalOf(spec: SubjectSpec, error: unknown, usesFlags = true): unknown {
  const field = usesFlags ? SOURCE_FLAGS[spec.kind] : spec.kind.replace('module', 'file');
  const refuse = (message: string): Error => {
    const [rule, listing] = splitListing(message);
    const isAboutFlags = !usesFlags && /--(arg|returns|python) /.test(rule);
    return invalid(
      field,
      spec.source,
      `${rule}${isAboutFlags ? ' (here, by the fields args, returns and python)' : ''}${listing}`,
    );
  };
  if (error instanceof Unusable) return refuse(error.message);
  if (!(error instanceof ProcessFault)) return error;
  const { how, cause = error.message, lastOutput } = error.fault;
  if (how === 'broke') return refuse(`it ${cause}`);
  const output = lastOutput ? `: ${lastOutput}` : '';
  return refuse(how === 'ended' ? `cannot be run (it ${cause}${output})` : `it ${cause}${output}`);
}

function showLine(line: string): void {
  process.stderr.write(`${line.replace(/\p{Cc}/gu, ' ')}\n`);
}

export function showNotes(
  { source }: SubjectSpec,
  notes: readonly string[],
  show = showLine,
): void {
  for (const note of notes) show(`${source}: ${note}`);
}

export interface Start extends SubjectOptions {
  readonly target: Target;
  /** False where the code is named by fields, as in a config. */
  readonly usesFlags?: boolean;
  /** Among them are the references, which make the quotes that a calibrator is tried on. */
  readonly methods: readonly Method[];
}

export function startAs(spec: SubjectSpec, start: Start): Subject {
  const { target, methods, timeLimit = DEFAULT_TIME_LIMIT, seed = 1, workers = 1 } = start;
  const stated = statedDeclaration(target, spec.source, { ...spec, ranges: start.ranges });
  // A command is promised that it is run once, and a callable lives in one process.
  const maxProcesses = spec.kind === 'command' || isCallable(spec.source) ? 1 : workers;
  let keeper: Keeper | undefined;
  let shown = 0;
  const show = (notes: readonly string[]): void => {
    showNotes(spec, notes.slice(shown), start.onBinding);
    shown = notes.length;
  };
  try {
    const program = programOf(spec);
    keeper = startKeeper({ launch: program.launch, timeLimit, maxProcesses }, start.onChatter);
    const { openLine, close } = keeper;
    const exchange = exchangeOn(openLine());
    const { access, declaration: bound } = connect(exchange, program, spec, stated, methods, show);
    // Shown first, since a wrong binding is the likeliest cause of whatever the probe finds.
    show(bound.notes);
    // A formula with no vols fails its claims, as it always has; other code is refused.
    const mayBeMute = target.role === 'formula' && !spec.returns && !languageOf(spec);
    const startsCleanly = (): boolean =>
      access === 'module' || endsWellOnNoInput(spec.source, timeLimit);
    const rough =
      typeof access === 'object' ? { ...access, plan: { ...access.plan, snaps: true } } : access;
    const declaration = probe(codeOf(exchange, rough, bound), bound, {
      methods,
      mayBeMute,
      startsCleanly,
    });
    show(declaration.notes);
    return {
      declaration,
      openLine: () => ({ ...openLine(), declaration, access, seed }),
      close,
    };
  } catch (error) {
    void keeper?.close();
    throw refusalOf(spec, error, start.usesFlags);
  }
}

/** Waits for the code's first answers. Throws an InputError if it cannot be used. */
export function startSubject(
  spec: SubjectSpec,
  methods: readonly Method[],
  options: SubjectOptions = {},
): Subject {
  return startAs(spec, { ...options, methods, target: findTarget(methods, spec.as) });
}

export function reachedOn(line: SubjectLine): Reached {
  const { declaration, access, seed } = line;
  return { code: codeOf(exchangeOn(line), access, declaration), declaration, seed };
}

/** As its target says: a formula, a pricer, a solver or a calibrator. */
export function implementationOn(line: SubjectLine): UsersImplementation {
  return implementationOf(reachedOn(line));
}

export function pricerOn(line: SubjectLine): Pricer {
  return pricerOf(reachedOn(line));
}

/** Its vols, whatever it returns. */
export function approximationOn(line: SubjectLine, id?: string): Approximation {
  const formula = formulaOf(reachedOn(line));
  return { ...formula, id: id ?? formula.id };
}
