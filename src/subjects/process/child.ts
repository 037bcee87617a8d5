/** A child process that talks in lines and cannot outlive us. */
import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable } from 'node:stream';

/** A program that replies on `REPLY_DESCRIPTOR`, so that nothing printed can pass for a reply. */
interface Host {
  readonly host: readonly string[];
}

/** A command for the shell, or a program and its arguments. */
export type Launch = string | readonly string[] | Host;

export const REPLY_DESCRIPTOR = 4;

export interface ChildListener {
  onLine(line: string, mayBeReply: boolean): void;
  /** As in "exited with code 1". */
  onEnd(how: string): void;
}

export interface Child {
  send(text: string): void;
  /** Ends its input, and kills it and all it started after `graceMs`. */
  stop(graceMs: number): Promise<void>;
}

/** Output with no line break is cut here, so that a flood cannot fill our memory. */
const MAX_LINE_LENGTH = 1 << 25;

/** How long to wait for the last output of a process that has ended. */
const DRAIN_MS = 500;

/**
 * Descriptor 3 is a pipe that we never write to. It closes when we end, even by SIGKILL, which no
 * handler of ours could see; the background reader then kills the child's own process group.
 */
const WITH_LIFELINE = '(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

const hasProcessGroups = process.platform !== 'win32';

const isHost = (launch: Launch): launch is Host => typeof launch === 'object' && 'host' in launch;

function spawnChild(launch: Launch): ChildProcessWithoutNullStreams {
  // Python holds back its output when it writes to a pipe, which would look like a hang.
  const env = { PYTHONUNBUFFERED: '1', ...process.env };
  const words = isHost(launch) ? launch.host : launch;
  const stdio = Array<'pipe'>(isHost(launch) ? REPLY_DESCRIPTOR + 1 : REPLY_DESCRIPTOR).fill(
    'pipe',
  );
  if (!hasProcessGroups) {
    if (typeof words === 'string') return spawn(words, { shell: true, env });
    return spawn(words[0], words.slice(1), { env, stdio });
  }
  const program = typeof words === 'string' ? ['/bin/sh', '-c', words] : words;
  return spawn('/bin/sh', ['-c', WITH_LIFELINE, 'sh', ...program], { env, detached: true, stdio });
}

function killTree({ pid }: ChildProcessWithoutNullStreams): void {
  if (pid === undefined) return;
  try {
    if (hasProcessGroups) process.kill(-pid, 'SIGKILL');
    else spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
  } catch {
    // The group has already gone.
  }
}

function readLines(stream: Readable, onLine: (line: string) => void): void {
  let partial = '';
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = partial + lines[0];
    partial = lines[lines.length - 1].length > MAX_LINE_LENGTH ? '' : (lines.pop() ?? '');
    for (const line of lines) if (line.trim() !== '') onLine(line.trimEnd());
  });
  stream.on('end', () => partial.trim() !== '' && onLine(partial));
}

export function startChild(launch: Launch, listener: ChildListener): Child {
  const child = spawnChild(launch);
  readLines(child.stdout, (line) => listener.onLine(line, !isHost(launch)));
  readLines(child.stderr, (line) => listener.onLine(line, false));
  if (isHost(launch)) {
    readLines(child.stdio[REPLY_DESCRIPTOR] as Readable, (line) => listener.onLine(line, true));
  }
  // Writing to a child that has ended fails, and its end is what we report.
  child.stdin.on('error', () => undefined);

  child.once('exit', () => {
    killTree(child);
    // A descendant that left the group could hold the pipes open for ever.
    setTimeout(() => child.stdio.forEach((pipe) => pipe?.destroy()), DRAIN_MS).unref();
  });
  const ended = new Promise<string>((resolve) => {
    child.once('error', (error) => resolve(`failed (${error.message})`));
    child.once('close', (code, signal) => {
      resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`);
    });
  }).then((how) => listener.onEnd(how));

  return {
    send: (text) => child.stdin.write(text),
    async stop(graceMs) {
      child.stdin.end();
      const timer = setTimeout(() => killTree(child), graceMs);
      await ended;
      clearTimeout(timer);
    },
  };
}

/** Tells a command that cannot start, and so fails with no request, from one that a request ended. */
export function endsWellOnNoInput(command: string, seconds: number): boolean {
  const timeout = Math.ceil(seconds * 1000);
  return spawnSync(command, { shell: true, stdio: 'ignore', timeout }).status === 0;
}
