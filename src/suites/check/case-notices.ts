/** Word from the workers while their claims are still being judged, since slow code takes minutes. */
import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import type { Claim, JudgedCase } from '../../properties/claim.js';

export interface CaseNotice {
  readonly claim: string;
  /** How many of its cases are done. */
  readonly cases: number;
  /** The claim's first failure, unless it was expected. */
  readonly failure?: string;
}

const INTERVAL_MS = 200;

export function listenForCases(hear: (notice: CaseNotice) => void): {
  name: string;
  close(): void;
} {
  const channel = new BroadcastChannel(randomUUID());
  channel.onmessage = (event) => hear((event as { data: CaseNotice }).data);
  return channel;
}

/** Runs `judge` with a listener for the claim's cases, which tells the channel of that name. */
export function withCaseNotices<T>(
  name: string,
  claim: Claim,
  judge: (onCase: (judged: JudgedCase) => void) => T,
): T {
  const channel = new BroadcastChannel(name);
  let [cases, due, hasFailed] = [0, performance.now() + INTERVAL_MS, claim.expected === 'fails'];
  try {
    return judge(({ status, detail }) => {
      cases++;
      const failure = status === 'fail' && !hasFailed ? detail : undefined;
      if (!failure && performance.now() < due) return;
      hasFailed ||= status === 'fail';
      due = performance.now() + INTERVAL_MS;
      channel.postMessage({ claim: claim.id, cases, failure } satisfies CaseNotice);
    });
  } finally {
    channel.close();
  }
}
