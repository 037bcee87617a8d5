/** What a language adds to the binder: a process that reports signatures and makes calls. */
import type { Description } from '../binder/signature.js';
import { Unusable } from '../probe/unusable.js';
import type { Launch } from '../process/child.js';
import type { Exchange } from '../process/line.js';
import type { SubjectSpec } from '../subject-spec.js';

export interface Host {
  readonly launch: Launch;
  /** The function that is named, or all that might be meant. Never none. */
  describe(exchange: Exchange): Description;
}

export interface Language {
  /** Throws an Unusable if the file cannot be read, compiled or run. */
  hostFor(spec: SubjectSpec): Host;
  /** An exchange that takes the binder's `CallRequest`s, from one with the host. */
  translate(exchange: Exchange): Exchange;
}

/** Waits until the host has loaded the file, and gives what it says of it. */
export function loadedBy<Report>(exchange: Exchange, request: object | string): Report {
  const { results, error } = exchange(request, { field: 'results', input: {} });
  if (error) throw new Unusable(String(error));
  return results as Report;
}

/** `known` are the names that the file does define. */
export function noSuchFunction(name: string | undefined, known: readonly string[]): Unusable {
  const flaw = name ? `has no function named ${name}` : 'defines no function';
  return new Unusable(
    known.length > 0 ? `${flaw}; it has ${[...new Set(known)].join(', ')}` : flaw,
  );
}
