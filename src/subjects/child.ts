/** A child process that talks in lines and cannot outlive us. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable } from 'node:stream';
import { packageFile } from '../package-info.js';
import type { SubjectSpec } from './subject-spec.js';

export interface ChildEnd {
  readonly code: number | null;
  /** As in "exited with code 1". */
  readonly how: string;
}

export interface ChildListener {
  onLine(line: string, stream: 'stdout' | 'stderr'): void;
  onEnd(end: ChildEnd): void;
}

export interface Child {
  send(text: string): void;
  /** Ends its input, and kills it and all it started after `graceMs`. */
  stop(graceMs: number): Promise<void>;
}

/** Output with no line break is cut here, so that a flood cannot fill our memory. */
const MAX_LINE_LENGTH = 1 << 22;

/** How long to wait for the last output of a process that has ended. */
const DRAIN_MS = 500;

/**
 * Descriptor 3 is a pipe that we never write to. It closes when we end, even by SIGKILL, which no
 * handler of ours could see; the background reader then kills the child's own process group.
 */
const WITH_LIFELINE = '(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

const hasProcessGroups = process.platform !== 'win32';

function launch({ kind, source }: SubjectSpec): ChildProcessWithoutNullStreams {
  const host = [packageFile('dist/subjects/module-host.js'), source];
  // Python holds back its output when it writes to a pipe, which would look like a hang.
  const env = { PYTHONUNBUFFERED: '1', ...process.env };
  if (!hasProcessGroups) {
    return kind === 'module' ? spawn(process.execPath, host) : spawn(source, { shell: true, env });
  }
  const program = kind === 'module' ? [process.execPath, ...host] : ['/bin/sh', '-c', source];
  return spawn('/bin/sh', ['-c', WITH_LIFELINE, 'sh', ...program], {
    env,
    detached: true,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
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
    const lines = (partial + chunk).split('\n');
    partial = lines[lines.length - 1].length > MAX_LINE_LENGTH ? '' : (lines.pop() ?? '');
    for (const line of lines) if (line.trim() !== '') onLine(line.trimEnd());
  });
  stream.on('end', () => partial.trim() !== '' && onLine(partial));
}

export function startChild(spec: SubjectSpec, listener: ChildListener): Child {
  const child = launch(spec);
  readLines(child.stdout, (line) => listener.onLine(line, 'stdout'));
  readLines(child.stderr, (line) => listener.onLine(line, 'stderr'));
  // Writing to a child that has ended fails, and its end is what we report.
  child.stdin.on('error', () => undefined);

  child.once('exit', () => {
    killTree(child);
    // A descendant that left the group could hold the pipes open for ever.
    setTimeout(() => child.stdio.forEach((pipe) => pipe?.destroy()), DRAIN_MS).unref();
  });
  const ended = new Promise<ChildEnd>((resolve) => {
    child.once('error', (error) => resolve({ code: null, how: `failed (${error.message})` }));
    child.once('close', (code, signal) => {
      resolve({ code, how: signal ? `was killed by ${signal}` : `exited with code ${code}` });
    });
  }).then((end) => listener.onEnd(end));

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
