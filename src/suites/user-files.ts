/**
 * The files that hold the user's code, found by reading it: shards and checkpoints of different
 * code must not be joined. A path put together at run time cannot be seen.
 */
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Jiti from 'jiti';
import { splitSource, type SubjectSpec } from '../subjects/subject-spec.js';
import type { Catalog } from './catalog.js';

/** Not executables: each machine may build its own. */
const SCRIPT = /\.(py|ipynb|[cm]?[jt]sx?|jl|r|rb|sh|m|[ch](pp|xx|\+\+)|cc|hh?)$/i;
const JAVASCRIPT = /\.[cm]?[jt]sx?$/i;

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

const matches = (text: string, pattern: RegExp): string[][] =>
  Array.from(text.matchAll(pattern), (match) => match.slice(1));

/** A module's file and those of the packages above it, which Python runs too. */
function pythonModule(dotted: string, roots: readonly string[]): string[] {
  const names = dotted.split('.').filter(Boolean);
  return roots.flatMap((root) =>
    names.flatMap((_, i) => {
      const path = join(root, ...names.slice(0, i + 1));
      return [`${path}.py`, join(path, '__init__.py'), join(path, '__main__.py')];
    }),
  );
}

function pythonRoots(folder: string): string[] {
  let top = folder;
  while (isFile(join(top, '__init__.py')) && top !== dirname(top)) top = dirname(top);
  return [folder, top, '.', 'src', ...(process.env.PYTHONPATH?.split(delimiter) ?? [])];
}

function pythonImports(text: string, folder: string): string[] {
  const code = text.replace(/#.*/g, '').replace(/\\\r?\n/g, ' ');
  const namesIn = (list: string): string[] => matches(list, /(?:^|[,(])\s*([\w.]+)/g).flat();
  const statement = /(?:^|[;:])[ \t]*(?:from\s+(\.*)([\w.]*)\s+)?import\b\s*(\([^)]*\)|[^;\n]*)/gm;
  return matches(code, statement).flatMap(([dots = '', from = '', list]) => {
    const roots = dots ? [join(folder, '../'.repeat(dots.length - 1))] : pythonRoots(folder);
    // A name imported from a package may itself be a module.
    const modules = [from, ...namesIn(list).map((name) => `${from}.${name}`)];
    const own = dots ? [join(roots[0], '__init__.py')] : [];
    return [...own, ...modules.flatMap((name) => pythonModule(name, roots))];
  });
}

function javascriptImports(text: string, file: string): string[] {
  const { createJiti } = createRequire(import.meta.url)('jiti') as typeof Jiti;
  const loader = createJiti(file);
  return matches(text, /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g)
    .flat()
    .filter((specifier) => !/^smilecheck($|\/)/.test(specifier))
    .map((specifier) => loader.esmResolve(specifier, { try: true }) ?? '')
    .flatMap((url) => (url.startsWith('file:') ? fileURLToPath(url) : []));
}

/** Any name in a MATLAB-style file may be a function in a file beside it. */
function siblingsNamed(text: string, folder: string): string[] {
  const names = [...new Set(text.match(/[A-Za-z]\w*/g))];
  return names.flatMap((name) => ['.', 'private'].map((at) => join(folder, at, `${name}.m`)));
}

/** The scripts that a command or a `FILE:NAME` names. */
function scriptsIn(text: string, folders: readonly string[]): string[] {
  const quoted = matches(text, /["']([^"'\n]+)["']/g).flat();
  const scripts = [text, ...quoted, ...text.split(/[\s"'`=;&|()]+/)]
    .map((word) => splitSource(word).file)
    .filter((word) => SCRIPT.test(word));
  return [
    ...scripts.flatMap((script) => folders.map((folder) => resolve(folder, script))),
    ...matches(text, /\s-m\s+([\w.]+)/g).flatMap(([name]) => pythonModule(name, folders)),
  ];
}

function filesUsedBy(file: string): string[] {
  // An installed package counts by its entry alone.
  if (!SCRIPT.test(file) || file.includes(`${sep}node_modules${sep}`)) return [];
  const [text, folder] = [readFileSync(file, 'utf8'), dirname(file)];
  return [
    ...(JAVASCRIPT.test(file) ? javascriptImports(text, file) : []),
    ...(/\.py$/i.test(file) ? pythonImports(text, folder) : []),
    ...(/\.m$/i.test(file) ? siblingsNamed(text, folder) : []),
    ...scriptsIn(text, [folder, '.']),
  ];
}

/** The config, the user's module, scripts or table, and all that they import, in a fixed order. */
export function userFiles({ configPath }: Catalog, subject?: SubjectSpec): string[] {
  const found = new Set<string>();
  const add = (paths: readonly string[]): void => {
    for (const path of paths) if (isFile(path)) found.add(realpathSync(path));
  };
  if (configPath !== undefined) add([configPath]);
  if (subject && subject.kind !== 'command') add([subject.source]);
  if (subject) add(scriptsIn(subject.source, ['.']));
  for (const file of found) add(filesUsedBy(file));
  return [...found];
}
