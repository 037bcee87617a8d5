import type { Claim } from '../claim.js';
import type { FigureSet } from '../figures.js';
import { cycleClaims } from './cycles/index.js';
import { lawClaims } from './laws/index.js';
import { withCause } from './published/causes.js';
import { publishedClaims } from './published/index.js';
import { paulotFigures } from './published/paulot-figures.js';
import { recoveryClaims } from './recovery/index.js';
import { schemeClaims } from './schemes/index.js';
import { simulationClaims } from './simulation/index.js';
import { volClaims } from './vols/index.js';
import { wholeRangeClaims } from './whole-range/index.js';

export const claims: readonly Claim[] = [
  ...volClaims,
  ...recoveryClaims,
  ...publishedClaims,
  ...cycleClaims,
  ...lawClaims,
  ...schemeClaims,
  ...simulationClaims,
  ...wholeRangeClaims,
].map(withCause);

export const figures: readonly FigureSet[] = [paulotFigures];
