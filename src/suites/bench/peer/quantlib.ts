/** Builds and runs assets/peer/quantlib.cpp. It is C++ so that no binding slows the peer down. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../core/errors.js';
import { packageFile } from '../../../package-info.js';
import { cacheFolder } from '../../../subjects/hosts/tools.js';
import { medianInterval } from '../median-interval.js';

/** Why the peer gave no measurement. It is shown as a message, and fails nothing. */
export class PeerUnavailable extends Error {}

export interface PeerJob {
  readonly task: string;
  readonly forward: number;
  readonly params: readonly number[];
  readonly options: readonly { days: number; strike: number; vol: number; price: number }[];
  /** One pass is enough, as only its values are wanted. */
  readonly untimed?: boolean;
}

export interface PeerReading {
  readonly name: string;
  /** Prices, vols or parameters, as the task has it. */
  readonly values: readonly number[];
  /** Median nanoseconds for all the job's options. */
  readonly time: number;
}

export interface Peer {
  readonly name: string;
  /** One reading per engine that took the job, its usual one first. */
  measure(job: PeerJob): PeerReading[];
}

const SECONDS_PER_ENGINE = 0.25;
const TIME_LIMIT_MS = 600_000;

function run(program: string, args: string[], input: string, failure: string): string {
  const options = { input, encoding: 'utf8', timeout: TIME_LIMIT_MS } as const;
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  if (status === 0) return stdout;
  const cause = stderr?.split('\n').find((line) => /error/.test(line)) ?? error?.message;
  throw new PeerUnavailable(`${failure} (${cause ?? `${program} ended with status ${status}`})`);
}

function installedVersion(compiler: string): string {
  const advice = 'QuantLib was not timed: it needs a C++ compiler and libquantlib0-dev';
  const probe = '#include <ql/version.hpp>\nQL_VERSION\n';
  const text = run(compiler, ['-E', '-P', '-x', 'c++', '-'], probe, advice);
  return /"([^"]+)"\s*$/.exec(text)?.[1] ?? 'of unknown version';
}

function peerFolder(): string {
  try {
    return cacheFolder();
  } catch (error) {
    throw new PeerUnavailable(`QuantLib was not timed: ${messageOf(error)}`);
  }
}

function build(compiler: string, version: string): string {
  const source = packageFile('assets/peer/quantlib.cpp');
  const digest = createHash('sha256').update(compiler).update(version).update(readFileSync(source));
  const program = join(peerFolder(), `quantlib-${digest.digest('hex').slice(0, 16)}`);
  if (existsSync(program)) return program;
  const unfinished = `${program}.${process.pid}.tmp`;
  const args = ['-O2', '-DNDEBUG', '-std=c++17', source, '-o', unfinished, '-lQuantLib'];
  run(compiler, args, '', `QuantLib ${version} was not timed: its driver did not compile`);
  renameSync(unfinished, program);
  return program;
}

function readingsOf(output: string): PeerReading[] {
  const lines = output.trim().split('\n');
  return lines.flatMap((line) => {
    const { name, values, times } = JSON.parse(line) as {
      name: string;
      values: (number | null)[];
      times: number[];
    };
    if (times.length === 0) return [];
    return [{ name, values: values.map((x) => x ?? NaN), time: medianInterval(times).median }];
  });
}

/** The compiler is `$CXX`, or `c++`. The program is cached per source, compiler and version. */
export function findQuantLib(): Peer {
  const compiler = process.env.CXX || 'c++';
  const version = installedVersion(compiler);
  const program = build(compiler, version);
  return {
    name: `QuantLib ${version}`,
    measure({ task, forward, params, options, untimed }) {
      const rows = options.flatMap(({ days, strike, vol, price }) => [days, strike, vol, price]);
      const seconds = untimed ? 0 : SECONDS_PER_ENGINE;
      const words = [task, seconds, forward, params.length, ...params, options.length];
      const input = [...words, ...rows].join(' ');
      return readingsOf(run(program, [], input, `QuantLib failed on ${task}`));
    },
  };
}
