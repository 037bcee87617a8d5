/** The prices that a solver which cannot be called is asked to invert. */
import fc from 'fast-check';
import { regimeArbitrary, streamSeed } from '../regime.js';
import { solverAreas } from './areas.js';
import { determinesVol } from './compare.js';
import { optionsOfCase, questionAt, type Question } from './questions.js';
import type { SolverStandard } from './standard.js';

/** For each area. Someone may have to fill them in by hand. */
const ASKED = { smiles: 2, strikes: 2 };

export function solverCases(
  standard: SolverStandard,
  { seed, runs = ASKED.smiles }: { readonly seed: number; readonly runs?: number },
): (Question & { readonly place: string })[] {
  return solverAreas(standard).areas.flatMap(({ name, regime }) =>
    fc
      .sample(regimeArbitrary(regime), { seed: streamSeed(seed, name), numRuns: runs })
      .flatMap((point) => optionsOfCase(standard, regime, point, ASKED.strikes))
      .map((option) => ({ ...questionAt(standard, option), place: regime.title }))
      .filter((question) => determinesVol(standard, question)),
  );
}
