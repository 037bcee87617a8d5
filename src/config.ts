/** The `smilecheck/config` entry: the type of a `smilecheck.config.ts`. */
import type { Config } from './suites/config/config-types.js';

export type {
  ApproximationConfig,
  CalibratorConfig,
  ClaimConfig,
  Config,
  PriceFunction,
  PricerConfig,
  RegimeConfig,
} from './suites/config/config-types.js';
export type { VolFunction } from './subjects/vol-function.js';

/** Returns its argument, and gives your editor its type. The config is validated when it is read. */
export function defineConfig(config: Config): Config {
  return config;
}
