/** A program that serves a user's module over the protocol, so that it can be stopped like any. */
import { createInterface } from 'node:readline';
import { unusableVolReason } from '../core/smile.js';
import { messageOf } from '../core/errors.js';
import type { Question } from './protocol.js';
import { loadVolFunction, numberOrReason, thrownReason, type VolFunction } from './vol-function.js';

/** The shell's code for "cannot be executed". */
const CANNOT_START = 126;

const writeReply = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);

async function answer(
  vol: VolFunction,
  { params, forward, expiry }: Question,
  strike: number,
): Promise<number | string> {
  try {
    const value = numberOrReason(await vol({ ...params }, { forward, strike, expiry }));
    return typeof value === 'string' || Number.isFinite(value) ? value : unusableVolReason(value);
  } catch (error) {
    return thrownReason(error);
  }
}

const vol = await loadVolFunction(process.argv[2]).catch((error: unknown) => {
  process.stderr.write(`${messageOf(error).replace(/\s+/g, ' ')}\n`);
  process.exit(CANNOT_START);
});

for await (const line of createInterface({ input: process.stdin })) {
  const question = JSON.parse(line) as Question & { readonly id: number };
  const answers: (number | string)[] = [];
  for (const strike of question.strikes) answers.push(await answer(vol, question, strike));
  const vols = answers.map((value) => (typeof value === 'number' ? value : null));
  const reasons = answers.map((value) => (typeof value === 'string' ? value : null));
  writeReply(`${JSON.stringify({ id: question.id, vols, reasons })}\n`);
}
