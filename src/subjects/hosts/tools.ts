/** A language's programs, and the folder outside the user's where what they build is kept. */
import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { Unusable } from '../probe/unusable.js';

const UNUSED_DAYS = 30;
const MS_PER_DAY = 86_400_000;

/** A lock only saves work, so one that is held for longer is passed over. */
const MAX_WAIT_MS = 300_000;
const POLL_MS = 50;

const OTHERS_MAY_WRITE = 0o022;

function allows(path: string, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** The path of the first of the names that can be run. `remedy` says how to get one. */
export function findProgram(names: readonly string[], remedy: string): string {
  const endings = process.platform === 'win32' ? ['.exe', ''] : [''];
  const found = names
    .flatMap((name) => {
      const folders = /[/\\]/.test(name) ? ['.'] : (process.env.PATH ?? '').split(delimiter);
      return folders.flatMap((folder) => endings.map((end) => resolve(folder, name + end)));
    })
    .find((path) => allows(path, fs.constants.X_OK) && fs.statSync(path).isFile());
  if (found === undefined) throw new Unusable(`${names[0]}: command not found; ${remedy}`);
  return found;
}

export const digestOf = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32);

/** What is in it gets run, so it must be ours alone. */
function isUsable(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!allows(folder, fs.constants.W_OK)) return false;
    if (!process.getuid) return true;
    // Another's link could be turned, or lead to a folder of ours whose old files we would drop.
    const [link, real] = [fs.lstatSync(folder), fs.statSync(folder)];
    const isOurs = link.uid === process.getuid() && real.uid === link.uid;
    return isOurs && (real.mode & OTHERS_MAY_WRITE) === 0;
  } catch {
    return false;
  }
}

export function cacheFolder(): string {
  const { XDG_CACHE_HOME: given = '' } = process.env;
  // A relative one would be in the user's folder, and its standard says to ignore it.
  const usual = join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'smilecheck');
  const spare = join(tmpdir(), `smilecheck-cache-${process.getuid?.() ?? ''}`);
  const folder = [usual, spare].find(isUsable);
  if (folder) return folder;
  throw new Unusable(
    `neither ${usual} nor ${spare} can be written by you alone; set XDG_CACHE_HOME`,
  );
}

/** Marks it as used, if it is there. */
export function isCached(path: string): boolean {
  try {
    fs.utimesSync(path, new Date(), new Date());
    return true;
  } catch {
    return false;
  }
}

function dropUnused(folder: string): void {
  for (const path of fs.readdirSync(folder).map((name) => join(folder, name))) {
    const used = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - used > UNUSED_DAYS * MS_PER_DAY) {
      fs.rmSync(path, { recursive: true, force: true });
    }
  }
}

/** `work` fills a new folder, and gives its name. Others see the folder whole, or not at all. */
export function addToCache(work: (scratch: string) => string): string {
  const cache = cacheFolder();
  dropUnused(cache);
  const scratch = join(cache, randomUUID());
  fs.mkdirSync(scratch);
  try {
    const folder = join(cache, work(scratch));
    try {
      fs.renameSync(scratch, folder);
    } catch (error) {
      if (!isCached(folder)) throw error;
    }
    return folder;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function isHeld(lock: string): boolean {
  try {
    const { mtimeMs } = fs.statSync(lock);
    // It is empty for a moment after it is made.
    const holder = Number(fs.readFileSync(lock, 'utf8')) || process.pid;
    return Date.now() - mtimeMs < MAX_WAIT_MS && process.kill(holder, 0);
  } catch {
    return false;
  }
}

/** One thread or process at a time, so that the others find its work done. */
export function inTurn<T>(lock: string, work: () => T): T {
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      if (isHeld(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
      else fs.rmSync(lock, { force: true });
    }
  }
  try {
    return work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
