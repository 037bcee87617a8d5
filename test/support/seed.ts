import fc from 'fast-check';

/** Fixed, so that a red test is always the commit's doing. Any seed must do: try others with SEED=n. */
export const seed = Number(process.env.SEED ?? 1);

fc.configureGlobal({ seed });
