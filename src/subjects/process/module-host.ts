/** A program that serves a user's module, so that it can be stopped like any other. */
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { messageOf } from '../../core/errors.js';
import type { Returned } from '../code.js';
import { thrownReason, type Call } from '../function-code.js';
import { loadFunction, type UsersFunction } from '../user-module.js';
import { REPLY_DESCRIPTOR } from './child.js';
import { stringifyLoosely } from './protocol.js';

const writeReply = (text: string): void => writeFileSync(REPLY_DESCRIPTOR, text);

async function attempt(run: UsersFunction, { args }: Call): Promise<string> {
  try {
    return stringifyLoosely({ value: await run(...args) } satisfies Returned);
  } catch (error) {
    return JSON.stringify({ reason: thrownReason(error) } satisfies Returned);
  }
}

const loaded = await loadFunction(process.argv[2]).catch(messageOf);

for await (const line of createInterface({ input: process.stdin })) {
  const { id, calls = [] } = JSON.parse(line) as { id: number; calls?: Call[] };
  if (typeof loaded === 'string') {
    writeReply(`${JSON.stringify({ id, error: loaded })}\n`);
    continue;
  }
  const results: string[] = [];
  for (const call of calls) results.push(await attempt(loaded, call));
  writeReply(`{"id":${id},"results":[${results.join(',')}]}\n`);
}
