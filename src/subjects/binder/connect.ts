/** Picks a host's function, and settles how to call it. */
import type { Method } from '../../core/method.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import type { Exchange } from '../process/line.js';
import { splitSource, type SubjectSpec } from '../subject-spec.js';
import { NeedsValues, requireComplete } from './advice.js';
import { bind, takesArgument } from './bind.js';
import { bindFit } from './bind-fit.js';
import { bindOptions } from './bind-options.js';
import { bindingNotes, boundCall, scalarOf } from './call-values.js';
import { extractionNote } from './extraction.js';
import { RETURN_ARG, splitArgs } from './given-args.js';
import type { Plan } from './plan.js';
import { settlePaths } from './settle-extraction.js';
import { settleOptions } from './settle-options.js';
import type { Argument } from './argument.js';
import type { Description, Signature } from './signature.js';
import type { Syntax } from './syntax.js';
import { SEED } from './vocabulary.js';

export interface Connection {
  readonly plan: Plan;
  readonly declaration: Declaration;
}

type Args = ReadonlyMap<string, string>;

/** `(params, option)` or `(quotes, held)`, unless an annotation asks for a class of its own. */
function hasOwnForm(
  { arguments: all, owner, obstacle }: Signature,
  { target }: Declaration,
): boolean {
  const own = target.role === 'calibrator' ? ['quotes', 'held'] : ['params', 'option'];
  const isDict = (index: number): boolean =>
    all[index]?.name.replace(/^_/, '') === own[index] &&
    !all[index].record?.name &&
    all[index].record?.shape !== 'tuple' &&
    all[index].record?.rows !== 'frame';
  return !owner && !obstacle && isDict(0) && isDict(1);
}

/** Any further arguments are settings, which only `--arg` gives. */
function ownForm(
  signature: Signature,
  stated: Declaration,
  args: Args,
  names: readonly string[],
): Connection {
  const { syntax } = signature;
  const settings = { ...signature, arguments: signature.arguments.slice(2) };
  const binding = bind(settings, { needed: [], optional: [SEED], variables: [] }, args, names);
  requireComplete(binding, [], stated);
  const [first, second] = signature.arguments.map(({ name }, index): Argument => {
    return {
      name,
      isRequired: true,
      isPositional: true,
      default: { text: 'a dict', maker: syntax.make.ownRecord(index) },
    };
  });
  const whole = {
    ...binding.signature,
    arguments: [first, second, ...binding.signature.arguments],
  };
  const call = boundCall({ ...binding, signature: whole }, (it) => scalarOf(syntax, it));
  const text = call.text.replace(/ ?= ?a dict/g, '');
  return {
    plan: { call: call.maker, form: 'own' },
    declaration: { ...stated, notes: bindingNotes(binding, { ...call, text }) },
  };
}

function withPaths(
  exchange: Exchange,
  { plan, declaration }: Connection,
  syntax: Syntax,
): Connection {
  const extraction = settlePaths(exchange, plan, declaration);
  const notes = [...declaration.notes, extractionNote(extraction, syntax)];
  return { plan: { ...plan, extraction }, declaration: { ...declaration, notes } };
}

/** A varied setting is an `--arg`. In smilecheck's own form it may be a field of the second dict. */
function withSettings(args: Args, signature: Signature, stated: Declaration): Args {
  const settings = Object.entries(stated.settings ?? {});
  const [lacking] = settings.find(([name]) => !takesArgument(signature, name)) ?? [];
  if (lacking !== undefined && !hasOwnForm(signature, stated)) {
    throw new Unusable(`--vary ${lacking}: ${signature.name} has no argument ${lacking}`);
  }
  const taken = settings.filter(([name]) => takesArgument(signature, name));
  return new Map([...args, ...taken.map(([name, value]) => [name, String(value)] as const)]);
}

/** A function whose names suit, and the step that tries it. */
interface Suitor {
  readonly signature: Signature;
  readonly lacksStrike?: boolean;
  /** How many inputs reach it. */
  readonly reach?: number;
  connect(): Connection;
}

/** These take a pricer's arguments, and give something else. */
const HELPER = /(^|[^a-z])d_?[12j]$|delta|gamma$|vega|theta|rho|greeks$|print/i;

/** How much a function's name speaks against its being the one that is meant. */
function unlikeliness(name: string, { returns, coverage: { options } }: Declaration): number {
  const isOtherVol = /(?<!log_?)normal|bachelier/i.test(name) !== (returns === 'normal-vol');
  const isOtherType =
    options.length === 1 && /call|put/i.test(name) && !name.toLowerCase().includes(options[0]);
  return Number(isOtherVol) + Number(isOtherType) + 2 * Number(HELPER.test(name));
}

/** Of a file's functions, the only one whose arguments suit. */
function onlySuitable(
  functions: readonly Signature[],
  suitorOf: (signature: Signature) => Suitor,
  source: string,
  stated: Declaration,
): Suitor {
  if (functions.length === 1) return suitorOf(functions[0]);
  const needingValues: Signature[] = [];
  const isOneName = functions.every(({ name }) => name === functions[0].name);
  const bound = functions.flatMap((signature) => {
    try {
      return suitorOf(signature);
    } catch (error) {
      if (error instanceof NeedsValues) needingValues.push(signature);
      if (error instanceof Unusable) return [];
      throw error;
    }
  });
  const withStrike = bound.filter(({ lacksStrike }) => !lacksStrike);
  const suitable = withStrike.length > 0 ? withStrike : bound;
  if (suitable.length === 1 && withStrike.length === 1) return suitable[0];
  const signaturesOf = (suitors: readonly Suitor[]): Signature[] =>
    suitors.map((it) => it.signature);
  const [likeliest] = [
    signaturesOf(withStrike),
    [...needingValues, ...signaturesOf(bound)],
    functions,
  ].filter((it) => it.length > 0);
  const { file, name: named } = splitSource(source);
  // No name can tell overloads apart. The fullest covers most, and their host lists the likeliest first.
  const reachOf = (signature: Signature): number =>
    bound.find((it) => it.signature === signature)?.reach ?? 0;
  const [meant] = likeliest
    .filter(({ name, isMain }) => isOneName || isMain || name === named)
    .toSorted((a, b) => reachOf(b) - reachOf(a));
  if (meant) return suitorOf(meant);
  const names = [...new Set(likeliest.map(({ name }) => name))].sort(
    (a, b) => unlikeliness(a, stated) - unlikeliness(b, stated),
  );
  throw new Unusable(`name the function, as in ${file}:${names[0]}; it may be ${names.join(', ')}`);
}

/** For a pricer or a solver, `--arg return=real` says what to do with a complex answer. */
function withoutReturn(args: Map<string, string>): boolean {
  const given = args.get(RETURN_ARG);
  if (given === undefined || given === 'real') return args.delete(RETURN_ARG);
  throw new Unusable(`--arg ${RETURN_ARG}=${given}: must be real, except for a calibrator`);
}

export function connectByNames(
  exchange: Exchange,
  { functions, names, notes, versions }: Description,
  spec: SubjectSpec,
  stated: Declaration,
  methods: readonly Method[],
): Connection {
  const given = splitArgs(spec.args ?? []);
  const isFit = stated.target.role === 'calibrator';
  const takesRealPart = !isFit && withoutReturn(given);
  const suitorOf = (signature: Signature): Suitor => {
    const args = withSettings(given, signature, stated);
    const isOwn = hasOwnForm(signature, stated);
    if (isOwn || isFit) {
      const connection = (isOwn ? ownForm : bindFit)(signature, stated, args, names);
      return { signature, connect: () => connection };
    }
    const binding = { ...bindOptions(signature, stated, args, names), takesRealPart };
    const connect = (): Connection => settleOptions(exchange, binding, stated, methods);
    return { signature, lacksStrike: binding.lacksStrike, reach: binding.taken.size, connect };
  };
  const chosen = onlySuitable(functions, suitorOf, spec.source, stated);
  const { name, where, syntax, notes: own = [] } = chosen.signature;
  const namesakes = functions.filter((it) => it.name === name).length;
  const overload =
    namesakes > 1
      ? [`of ${namesakes} overloads, the one ${where} is taken; a wrapper can call another`]
      : [];
  const settled = chosen.connect();
  const needsPaths = stated.givesPaths && !settled.plan.extraction;
  const { plan, declaration } = needsPaths ? withPaths(exchange, settled, syntax) : settled;
  return {
    plan: { ...plan, takesRealPart },
    declaration: {
      ...declaration,
      versions,
      notes: [...notes, ...overload, ...own, ...declaration.notes],
    },
  };
}
