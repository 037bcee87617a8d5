/**
 * One run at a time on a file or folder. Each contender leaves a file under a name of its own and
 * then looks for others, so clearing a dead run's file can never remove a living one's.
 */
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../core/errors.js';
import { writeError } from './atomic-write.js';

export interface LockOptions {
  /** What is locked, for the refusal, as in "history file runs.json". */
  readonly what: string;
  readonly waitSeconds: number;
}

/** A process on another machine cannot be asked if it lives, so a holder keeps touching its file. */
const HEARTBEAT_MS = 5000;
const SILENCE_MS = 120_000;

const RETRY_MS = 40;

/** Two runs that start together both step back; a few tries let one of them through. */
const MIN_TRIES = 5;

const thisMachine = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** Tells a process from a later one with the same id, where the system says when each started. */
function startOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ')[19];
  } catch {
    return '';
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isHeld(file: string, holder: string): boolean {
  const [machine, pid, start] = holder.split('-');
  if (machine === thisMachine) {
    if (!exists(Number(pid))) return false;
    const started = startOf(Number(pid));
    if (started !== '') return started === start;
  }
  return Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < SILENCE_MS;
}

/** The file of another living contender. Those of dead ones are cleared. */
function rivalOf(own: string, prefix: string): string | undefined {
  const folder = dirname(own);
  const others = readdirSync(folder).filter(
    (name) => name.startsWith(prefix) && name !== basename(own),
  );
  for (const name of others) {
    const file = join(folder, name);
    if (isHeld(file, name.slice(prefix.length))) return file;
    rmSync(file, { force: true });
  }
  return undefined;
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Locks `path` until the returned function is called or the process ends, however it ends. */
export function holdLock(path: string, { what, waitSeconds }: LockOptions): () => void {
  const prefix = `.${basename(path)}.lock-`;
  const own = join(dirname(path), `${prefix}${thisMachine}-${process.pid}-${startOf(process.pid)}`);
  const deadline = Date.now() + 1000 * waitSeconds;
  for (let tries = 1; ; tries++) {
    try {
      mkdirSync(dirname(own), { recursive: true });
      writeFileSync(own, '');
    } catch (error) {
      throw writeError(path, error);
    }
    const rival = rivalOf(own, prefix);
    if (rival === undefined) break;
    rmSync(own, { force: true });
    if (tries >= MIN_TRIES && Date.now() >= deadline) {
      throw new InputError(`${what} is in use by another run, which holds ${rival}`);
    }
    sleep(RETRY_MS * (0.5 + Math.random()));
  }

  const heartbeat = setInterval(() => {
    try {
      utimesSync(own, new Date(), new Date());
    } catch {
      // The folder was removed under the run; writing its results will make it again.
    }
  }, HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    process.off('exit', release);
    rmSync(own, { force: true });
  };
  process.on('exit', release);
  return release;
}

const UPDATE_WAIT_SECONDS = 30;

/** For reading a file, changing it and writing it back: a second run waits its turn. */
export function withLock<T>(path: string, what: string, update: () => T): T {
  const release = holdLock(path, { what: `${what} ${path}`, waitSeconds: UPDATE_WAIT_SECONDS });
  try {
    return update();
  } finally {
    release();
  }
}
