/** Defaults that the suites, the command line and the vitest entry share. */

export const DEFAULT_SEED = 1;

export const DEFAULT_FAILURES_FILE = 'smilecheck-failures.json';

/** Looked for in the working folder, in this order. */
export const DEFAULT_CONFIG_FILES = ['ts', 'mts', 'js', 'mjs'].map(
  (end) => `smilecheck.config.${end}`,
);
