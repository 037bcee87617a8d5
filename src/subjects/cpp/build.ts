/** Compiles a user's file into a host, in the cache, unless nothing that it rests on has changed. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withListing } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';
import {
  addToCache,
  cacheFolder,
  digestOf,
  findProgram,
  inTurn,
  isCached,
} from '../hosts/tools.js';
import { Unusable } from '../probe/unusable.js';
import { callablesIn, describeCpp, type Callable, type CppDescription } from './callables.js';
import { declarationsIn } from './declarations.js';
import { GLUE_NAME, glueFor, preprocessorInput, seedingFor, seedsFromClock } from './glue.js';
import { HEADER_FOLDER } from './syntax.js';
import { readPreprocessed } from './tokens.js';
import { Types } from './types.js';

export interface Build extends CppDescription {
  readonly program: string;
  readonly notes: readonly string[];
  /** The first line of its `--version`. */
  readonly compiler: string;
}

/** What a build rests on: each file, whether it is the system's, and its state then. */
type Sources = readonly (readonly [path: string, isSystem: boolean, state: string])[];

/** CXXFLAGS come after them, and so override them. */
const OWN_FLAGS = ['-std=gnu++17', '-O2', '-pthread'];

/** What only the file's own main calls may be defined elsewhere. */
const DROP_UNUSED =
  process.platform === 'linux' ? ['-ffunction-sections', '-Wl,--gc-sections'] : [];

/** Code that keeps the types of <random> as they are. The system's libraries hold none. */
const PREBUILT = /^-l(?!(m|pthread|dl|rt)$)|^@|\.(o|obj|a|lib|dylib|so[.\d]*)$/;

const SEARCH_PATHS = ['CPATH', 'CPLUS_INCLUDE_PATH', 'LIBRARY_PATH', 'SDKROOT'];

/** What we add to a build. Two copies of smilecheck may differ under one version. */
const ownFiles = (): string[] =>
  ['assets/cpp', 'dist/subjects/cpp']
    .map(packageFile)
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));

const PROGRAM = process.platform === 'win32' ? 'host.exe' : 'host';

const MAX_OUTPUT_BYTES = 1 << 28;
const MAX_SHOWN_LINES = 25;

/** Split at spaces outside quotes, as make's shell would. */
const wordsIn = (text = ''): string[] =>
  (text.match(/(?:"[^"]*"|'[^']*'|\\[ "']|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'|\\([ "'])/g, '$1$2$3'),
  );

interface Compiler {
  readonly program: string;
  /** The rest of CXX, as in `ccache g++`. */
  readonly words: readonly string[];
  readonly flags: readonly string[];
}

function chosenCompiler(): Compiler {
  const [name, ...words] = wordsIn(process.env.CXX);
  const names = name === undefined ? ['c++', 'g++', 'clang++'] : [name];
  const program = findProgram(names, 'install a C++ compiler, or name yours in CXX');
  return { program, words, flags: wordsIn(process.env.CXXFLAGS) };
}

function run(
  { program, words }: Compiler,
  args: readonly string[],
): { output: string; flaw?: string } {
  const options = { encoding: 'utf8', maxBuffer: MAX_OUTPUT_BYTES } as const;
  const { status, signal, stdout, stderr, error } = spawnSync(
    program,
    [...words, ...args],
    options,
  );
  if (status === 0) return { output: stdout };
  return {
    output: '',
    flaw: error?.message || stderr || stdout || `it ended with ${signal ?? status}`,
  };
}

/** By the compiler's message. The first that fits is given. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /undefined reference|Undefined symbols/,
    'CXXFLAGS may name the other sources and the libraries that it needs',
  ],
  [/No such file|file not found/, 'CXXFLAGS may name the folders of its headers, as in -Iinclude'],
  [/[cC]\+\+2\w|std::(numbers|span|format|ranges)/, 'it may need CXXFLAGS=-std=c++20'],
  [
    new RegExp(`^${GLUE_NAME}:.*error`, 'm'),
    `name one function, or serve it through ${join(HEADER_FOLDER, 'smilecheck.hpp')}`,
  ],
];

function compileError(flaw: string, scratch: string): Unusable {
  const hint = HINTS.find(([pattern]) => pattern.test(flaw))?.[1];
  const lines = flaw.split('\n').filter((line) => !line.includes(scratch) || /error/.test(line));
  const shown = lines.slice(0, MAX_SHOWN_LINES).join('\n');
  return new Unusable(withListing(`does not compile${hint ? ` (${hint})` : ''}`, shown));
}

function stateOf(path: string, isSystem: boolean): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return '';
  return isSystem ? `${stats.size} ${stats.mtimeMs}` : digestOf(readFileSync(path));
}

/** Sources and objects that the flags name, and libraries in the folders that they name. */
function filesNamedBy(flags: readonly string[]): string[] {
  const after = (flag: string): string[] =>
    flags.flatMap((it, i) =>
      it.startsWith(flag) ? it.slice(flag.length) || (flags[i + 1] ?? '') : [],
    );
  const libraries = after('-L').flatMap((folder) =>
    after('-l').map((it) => join(folder, `lib${it}.a`)),
  );
  return [...flags.map((it) => it.replace(/^@/, '')).filter(existsSync), ...libraries];
}

/** Leaves the program in `scratch`. */
function compile(
  compiler: Compiler,
  path: string,
  name: string | undefined,
  scratch: string,
): { readonly description: Omit<Build, 'program' | 'compiler'>; readonly sources: Sources } {
  const glue = join(scratch, 'glue.cpp');
  writeFileSync(glue, preprocessorInput(path));
  const { output, flaw } = run(compiler, [...OWN_FLAGS, '-w', '-E', glue, ...compiler.flags]);
  if (flaw !== undefined) throw compileError(flaw, scratch);
  const { tokens, code, headers, files } = readPreprocessed(output, path);
  const named = [...filesNamedBy(compiler.flags), ...ownFiles()].map((it) => [it, false] as const);
  const sources = [...files, ...named, [compiler.program, true] as const]
    .filter(([file]) => file !== glue)
    .map(([file, isSystem]) => [resolve(file), isSystem, stateOf(file, isSystem)] as const);

  const declared = declarationsIn(tokens);
  const types = new Types(declared, output);
  const clock = seedsFromClock(code) ? ['-DSMILECHECK_SEEDS_CLOCK'] : [];
  const link = (
    called: readonly Callable[],
    seeding: readonly string[] = [],
  ): string | undefined => {
    writeFileSync(glue, glueFor(path, called, declared));
    // Before every source, since all must agree on the size of a class that holds an engine.
    const prelude = join(scratch, 'seeding.hpp');
    writeFileSync(prelude, `${seeding.join('\n')}\n`);
    const inputs = [glue, packageFile('assets/cpp/host.cpp'), '-o', join(scratch, PROGRAM)];
    const own = [...OWN_FLAGS, ...DROP_UNUSED, ...clock, '-w', '-include', prelude];
    return run(compiler, [...own, ...inputs, ...compiler.flags]).flaw;
  };
  let callables;
  try {
    callables = callablesIn(declared, types, name);
  } catch (error) {
    // A slip in the file may be what hid the function.
    const slip = link([]);
    throw slip === undefined ? error : compileError(slip, scratch);
  }
  const seeding = seedingFor(code);
  const isShared = compiler.flags.some((it) => PREBUILT.test(it)) && seedingFor(headers).length > 0;
  const isSeeded = seeding.length > 0 && !isShared && !link(callables, seeding);
  const slip = isSeeded ? undefined : link(callables);
  if (slip !== undefined) throw compileError(slip, scratch);
  const cause = isShared
    ? 'a header shares them with code that is compiled already'
    : 'it compiles only with their own types';
  const unseeded = `its <random> generators cannot be seeded, as ${cause}`;
  const notes = seeding.length > 0 && !isSeeded ? [unseeded] : [];
  return { description: { ...describeCpp(callables, declared, types), notes }, sources };
}

const wereSavedSince = (sources: Sources, time: number): boolean =>
  sources.some(([path, isSystem, state]) => {
    const saved = statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0;
    return !isSystem && state !== '' && saved > time && saved < Date.now();
  });

function lastBuild(record: string): Build | undefined {
  try {
    const { build, sources } = JSON.parse(readFileSync(record, 'utf8')) as {
      build: Build;
      sources: Sources;
    };
    const isCurrent = sources.every(([path, isSystem, state]) => stateOf(path, isSystem) === state);
    const isWhole = [record, join(build.program, '..'), build.program].every(isCached);
    return isCurrent && isWhole ? build : undefined;
  } catch {
    // There is none, or it was cut short.
    return undefined;
  }
}

export function buildHost(file: string, name?: string): Build {
  const [path, compiler] = [resolve(file), chosenCompiler()];
  // A flag may hold a relative path.
  const settings = [
    compiler,
    compiler.flags.length > 0 && process.cwd(),
    SEARCH_PATHS.map((it) => process.env[it]),
  ];
  const key = join(cacheFolder(), digestOf(JSON.stringify([HEADER_FOLDER, path, name, settings])));
  const record = `${key}.json`;
  const buildAnew = (): Build => {
    let made!: ReturnType<typeof compile>;
    // Named by its content, so that a later edit cannot change a run that is under way.
    const folder = addToCache((scratch) => {
      const start = Date.now();
      made = compile(compiler, path, name, scratch);
      // The signature was read from one version, and the program may be of another.
      if (wereSavedSince(made.sources, start)) made = compile(compiler, path, name, scratch);
      return digestOf(readFileSync(join(scratch, PROGRAM)));
    });
    const [version] = run(compiler, ['--version']).output.split('\n');
    const build = { ...made.description, program: join(folder, PROGRAM), compiler: version.trim() };
    writeFileSync(record, JSON.stringify({ build, sources: made.sources }));
    return build;
  };
  return lastBuild(record) ?? inTurn(`${key}.lock`, () => lastBuild(record) ?? buildAnew());
}
