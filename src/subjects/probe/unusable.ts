/** Thrown for code that cannot be judged as it was described. The message says why. */
export class Unusable extends Error {}
