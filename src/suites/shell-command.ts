import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { packageFile } from '../package-info.js';
import { asPythonCall } from '../subjects/python/keywords.js';
import { pipInstall } from '../subjects/python/launch.js';

/** One argument, safe to paste into a POSIX shell. */
function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function shellWords(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

function npxFindsUsFrom(folder: string): boolean {
  if (folder === resolve(packageFile('.'))) return true;
  if (existsSync(join(folder, 'node_modules/smilecheck'))) return true;
  return folder !== dirname(folder) && npxFindsUsFrom(dirname(folder));
}

/** A smilecheck command as we print it, to be run in the working folder. */
export function shellCommand(args: readonly string[]): string {
  // Without --no, npx would download and run whatever the registry has under this name.
  const launcher = npxFindsUsFrom(process.cwd())
    ? ['npx', '--no', 'smilecheck']
    : ['node', packageFile('dist/cli/main.js')];
  return asPythonCall(args) ?? shellWords([...(pipInstall()?.command ?? launcher), ...args]);
}
