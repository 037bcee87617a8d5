/** The JSON-lines protocol that subjects speak. docs/subjects.md is its specification. */
import { showValue } from '../core/errors.js';
import type { AnyParams, ModelName } from '../models/index.js';
import { numberOrReason } from './vol-function.js';

export interface Question {
  readonly model: ModelName;
  readonly params: AnyParams;
  readonly forward: number;
  readonly expiry: number;
  readonly strikes: readonly number[];
}

/** For each strike, a number or the reason there is none. */
export type Answers = readonly (number | string)[];

/** A line of the subject's output: the reply, a reply that breaks the protocol, or neither. */
export type Reading = { readonly answers: Answers } | { readonly broken: string } | 'chatter';

export function requestLine(id: number, question: Question): string {
  return `${JSON.stringify({ id, ...question })}\n`;
}

/** A string, to be skipped, or a word that Python or printf writes for a number JSON lacks. */
const STRING_OR_NON_FINITE = /"(?:[^"\\]|\\.)*"|(-?)\b(nan(?:\(\w*\))?|inf(?:inity)?)/gi;

/** Stands for NaN on its way through JSON.parse. */
const NAN_MARK = '\0NaN';

function parseLoosely(line: string): unknown {
  const strict = line.replace(STRING_OR_NON_FINITE, (match, sign: string, word?: string) => {
    if (word === undefined) return match;
    return /^n/i.test(word) ? JSON.stringify(NAN_MARK) : `${sign}1e999`;
  });
  return JSON.parse(strict);
}

function answerOf(vol: unknown, reason: unknown): number | string {
  if (vol === NAN_MARK) return NaN;
  if (vol !== null) return numberOrReason(vol);
  return typeof reason === 'string' ? reason : 'it returned null';
}

export function readReply(line: string, id: number, strikeCount: number): Reading {
  if (!/^\s*\{.*["'](vols|error)["']/s.test(line)) return 'chatter';
  let reply: { id?: unknown; vols?: unknown; reasons?: unknown[]; error?: unknown };
  try {
    reply = parseLoosely(line.trim()) as typeof reply;
  } catch {
    return { broken: `wrote a reply that is not JSON (${showValue(line)})` };
  }
  const { vols, reasons, error } = reply;
  // A structured log line may well have an "error" field.
  if (vols === undefined && (reply.id === undefined || error === undefined)) return 'chatter';
  if (reply.id !== id) {
    return { broken: `replied with id ${showValue(reply.id)} to the request with id ${id}` };
  }
  if (error !== undefined && error !== null) {
    return { answers: new Array<string>(strikeCount).fill(`it reported ${showValue(error)}`) };
  }
  if (!Array.isArray(vols) || vols.length !== strikeCount) {
    return { broken: `replied with vols = ${showValue(vols)}, not an array of ${strikeCount}` };
  }
  return { answers: vols.map((vol, i) => answerOf(vol, reasons?.[i])) };
}
