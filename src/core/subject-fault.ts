/**
 * - `no-value`: it had no usable value for this input.
 * - `fatal`: it hung, died or broke the protocol. Asking again is slow, so the case is not shrunk.
 * - `abandoned`: it was not asked, having stopped answering before.
 */
export type FaultKind = 'no-value' | 'fatal' | 'abandoned';

/** Thrown for code under test that gives no usable answer. It names the cause and the input. */
export class SubjectFault extends Error {
  override readonly name: string = 'SubjectFault';
  constructor(
    message: string,
    readonly kind: FaultKind = 'no-value',
  ) {
    super(message);
  }
}
