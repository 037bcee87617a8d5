/** Loads a user's JavaScript or TypeScript file, with no build step of theirs. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { invalid, messageOf } from '../core/errors.js';
import { packageFile } from '../package-info.js';
import { splitSource } from './subject-spec.js';

export type UsersFunction = (...args: readonly unknown[]) => unknown;

type Exports = Readonly<Record<string, unknown>>;

export function requireFile(field: string, path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return;
  throw invalid(field, path, 'must be a file that exists');
}

async function importFile(field: string, path: string, only?: 'default'): Promise<unknown> {
  requireFile(field, path);
  const { createJiti } = await import('jiti');
  // The user's imports of this package get the running copy, installed beside them or not.
  const alias = {
    'smilecheck/config': packageFile('dist/config.js'),
    smilecheck: packageFile('dist/index.js'),
  };
  try {
    const jiti = createJiti(import.meta.url, { alias });
    return await jiti.import(resolve(path), only && { default: true });
  } catch (error) {
    const cause = messageOf(error).replace(/\nRequire stack:.*/s, '');
    throw invalid(field, path, `cannot be loaded (${cause.trim()})`);
  }
}

/** The default export. `field` names the file's role in errors, as in `config`. */
export function importDefault(field: string, path: string): Promise<unknown> {
  return importFile(field, path, 'default');
}

/** A dotted name reaches into an exported object, which stays the function's `this`. */
function functionAt(owner: unknown, [name, ...rest]: readonly string[]): UsersFunction | undefined {
  const found = (owner as Exports | undefined)?.[name];
  if (rest.length > 0) return functionAt(found, rest);
  return typeof found === 'function' ? (found.bind(owner) as UsersFunction) : undefined;
}

/** The function that `FILE[:NAME]` names: without a name, the default export or the only one. */
export async function loadFunction(source: string): Promise<UsersFunction> {
  const { file, name } = splitSource(source);
  const exports = (await importFile('--subject', file)) as Exports;
  const main = exports.default ?? exports;
  if (name === undefined && typeof main === 'function') return main as UsersFunction;
  const all: Exports = { ...(main as Exports), ...exports };
  const names = Object.keys(all).filter((key) => typeof all[key] === 'function');
  const chosen = name ?? (names.length === 1 ? names[0] : undefined);
  const found = chosen && functionAt(all, chosen.split('.'));
  if (found) return found;
  const flaw = name
    ? `exports no function named ${name}`
    : 'its default export must be a function (params, option) => value';
  const choices =
    names.length > 0 ? `; name one of ${names.join(', ')}, as in ${file}:${names[0]}` : '';
  throw invalid('--subject', source, flaw + choices);
}
