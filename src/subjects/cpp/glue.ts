/** Writes the C++ that joins a user's file to assets/cpp/host.hpp. */
import { packageFile } from '../../package-info.js';
import { Unusable } from '../probe/unusable.js';
import { returnsStatus, type Callable, type Parameter } from './callables.js';
import { qualifiedName, type Declarations } from './declarations.js';
import { END_OF_FILE } from './tokens.js';
import { ENGINES } from './types.js';

/** Errors in the calls that we write are reported in this file. */
export const GLUE_NAME = 'call written by smilecheck';

const DISTRIBUTIONS = ['normal', 'lognormal', 'gamma', 'chi_squared'].map(
  (it) => `${it}_distribution`,
);

/** An include has no escapes. */
export function includeOf(path: string): string {
  if (!/["\r\n]/.test(path)) return `#include "${path}"`;
  if (!/[>\r\n]/.test(path)) return `#include <${path}>`;
  throw new Unusable('has a path that C++ cannot include; rename it, or link to it');
}

export const preprocessorInput = (path: string): string => `${includeOf(path)}\n${END_OF_FILE}\n`;

const DRAWS = new RegExp(String.raw`\b(srand\w*|${ENGINES.join('|')})\b`);

/** Code that only times itself needs neither of these readings. */
export const seedsFromClock = (code: string): boolean =>
  DRAWS.test(code) && /\btime(_since_epoch)?\s*\(/.test(code);

/** Lines that put the types of assets/cpp/random.hpp in place of those that the code names. */
export function seedingFor(code: string): string[] {
  const named = (name: string): boolean => new RegExp(String.raw`\b${name}\b`).test(code);
  const standIns = [
    ...ENGINES.filter(named).map((it) => [it, `SMILECHECK_ENGINE(${it})`]),
    ...DISTRIBUTIONS.filter(named).map((it) => [it, `SMILECHECK_DISTRIBUTION(${it})`]),
    ...['random_device'].filter(named).map((it) => [it, '']),
  ];
  if (standIns.length === 0) return [];
  return [
    includeOf(packageFile('assets/cpp/random.hpp')),
    ...standIns.flatMap(([name, definition]) => [definition, `#define ${name} smilecheck_${name}`]),
  ];
}

const slotOf = (index: number): string => `smilecheck_${index}`;

/** `auto` is called with a double. */
const typeOf = ({ type }: Parameter): string => type.replace(/\bauto\b/, 'double');

const isPointer = ({ type, isOutput }: Parameter): boolean => isOutput && type.endsWith('*');

function declarationOf(parameter: Parameter, index: number): string {
  const { takes, isOutput, initial } = parameter;
  // The binder knows of it, and sends a gap.
  if (takes.kind === 'object') return 'smilecheck_host::skips();';
  const type = isPointer(parameter) ? typeOf(parameter).slice(0, -1) : typeOf(parameter);
  const start = initial === undefined || isOutput ? '{}' : ` = ${initial}`;
  const read = isOutput ? '' : ` smilecheck_host::read(${slotOf(index)});`;
  return `smilecheck_host::Bare<${type}> ${slotOf(index)}${start};${read}`;
}

function passed(parameter: Parameter, index: number): string {
  if (parameter.takes.kind === 'object') return parameter.initial ?? '';
  if (isPointer(parameter)) return `&${slotOf(index)}`;
  return `static_cast<smilecheck_host::Passed<${typeOf(parameter)}>>(${slotOf(index)})`;
}

const spacesOf = ({ scope, isClassFunction }: Callable): readonly string[] =>
  isClassFunction ? scope.slice(0, -1) : scope;

/** In the function's own namespace or class, where its types and defaults mean what they mean there. */
function callerOf(callable: Callable, index: number): string {
  const { scope, parameters, generics, returns, isClassFunction } = callable;
  const spaces = spacesOf(callable);
  const instance = generics.length > 0 ? `<${generics.join(', ')}>` : '';
  const call = `::${qualifiedName(callable)}${instance}(${parameters.map(passed).join(', ')})`;
  const outputs = parameters.flatMap(({ name, isOutput }, i) =>
    isOutput ? `smilecheck_outputs("${name}", ${slotOf(i)});` : [],
  );
  const isKept = returns !== 'void' && !returnsStatus(callable);
  return [
    ...spaces.map((name) => `namespace ${name} {`),
    `struct smilecheck_caller_${index} ${isClassFunction ? `: ${scope.at(-1)} ` : ''}{`,
    'static void smilecheck_run() {',
    ...generics.map((name) => `typedef double ${name};`),
    ...parameters.map(declarationOf),
    `${isKept ? 'auto&& smilecheck_result = ' : ''}${call};`,
    'smilecheck_host::Fields smilecheck_outputs("<outputs>");',
    ...(isKept ? ['smilecheck_outputs("value", smilecheck_result);'] : []),
    ...outputs,
    `} }; ${'}'.repeat(spaces.length)}`,
  ].join('\n');
}

/** For each struct that the functions take or return, a list of its public fields. */
function fieldListsFor(
  callables: readonly Callable[],
  { classes, aliases }: Declarations,
): string[] {
  const types = callables.flatMap(({ returns, parameters, body = '' }) => [
    returns === 'auto' ? body : returns,
    ...parameters.map(({ type }) => type),
  ]);
  const names = new Set(types.join(' ').match(/\w+/g));
  const lists: string[] = [];
  for (const name of names) {
    const structs = classes.filter(
      (it) => it.name === name && !it.isOpaque && it.fields.length > 0,
    );
    const inner = [
      aliases.get(name),
      ...structs.flatMap((it) => it.fields.map(({ type }) => type)),
    ];
    for (const each of inner.join(' ').match(/\w+/g) ?? []) names.add(each);
    for (const struct of structs) {
      const visits = struct.fields.map(
        (it) => `smilecheck_visit("${it.name}", smilecheck_it.${it.name});`,
      );
      lists.push(
        `template <> struct smilecheck_host::Struct< ::${qualifiedName(struct)}> {`,
        'template <class smilecheck_S, class smilecheck_V>',
        `static void each_field(smilecheck_S& smilecheck_it, smilecheck_V&& smilecheck_visit) { ${visits.join(' ')} } };`,
      );
    }
  }
  return lists;
}

/** Words that cannot be macros. */
const RESERVED = /^(defined|and|or|not|xor|compl|bitand|bitor|(and|or|xor|not)_eq|__\w*)$/;

export function glueFor(
  path: string,
  callables: readonly Callable[],
  declared: Declarations,
): string {
  const called = callables.filter(({ obstacle }) => obstacle === undefined);
  const cases = called.map((it) => {
    const index = callables.indexOf(it);
    const caller = qualifiedName({ scope: spacesOf(it), name: `smilecheck_caller_${index}` });
    return `case ${index}: return ::${caller}::smilecheck_run();`;
  });
  const calls = [
    ...fieldListsFor(called, declared),
    ...called.map((it) => callerOf(it, callables.indexOf(it))),
    `void smilecheck_call(int smilecheck_index) { switch (smilecheck_index) { ${cases.join(' ')} } }`,
  ].join('\n');
  // Compilers let main, and no other function, leave out its type.
  const lacksType = declared.functions.some(({ name, returns }) => name === 'main' && !returns);
  return [
    includeOf(packageFile('assets/cpp/host.hpp')),
    `#define main ${lacksType ? 'int ' : ''}smilecheck_users_main`,
    includeOf(path),
    // What we copied from the file has had its macros expanded, and the rest must not meet them.
    ...[...new Set(calls.match(/\b[A-Za-z_]\w*/g))].flatMap((word) =>
      RESERVED.test(word) ? [] : `#undef ${word}`,
    ),
    `#line 1 "${GLUE_NAME}"`,
    `${calls}\n`,
  ].join('\n');
}
