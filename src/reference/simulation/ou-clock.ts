/** The OU factor's own clock, the integral of its speed. Equal ticks of it make the time grid. */
import { DEFAULT_SPEED_CAP } from '../../models/ou.js';
import type { OuParams } from '../../models/index.js';

export interface Clock {
  /** The reading over the last `years` before the option's expiry. */
  reading(years: number): number;
  /** The inverse of `reading`. */
  years(reading: number): number;
}

export function factorClock({ cycle, speedCap = DEFAULT_SPEED_CAP }: OuParams): Clock {
  if (!cycle) return { reading: (years) => years, years: (reading) => reading };
  // In units of the cycle: the capped stretch lasts 1 / speedCap and reads 1; then the speed is 1/t.
  const perCycle = 1 + Math.log(speedCap);
  return {
    reading(years) {
      const whole = Math.floor(years / cycle);
      const capped = (years / cycle - whole) * speedCap;
      return cycle * (whole * perCycle + (capped < 1 ? capped : 1 + Math.log(capped)));
    },
    years(reading) {
      const whole = Math.floor(reading / cycle / perCycle);
      const rest = reading / cycle - whole * perCycle;
      return cycle * (whole + (rest < 1 ? rest : Math.exp(rest - 1)) / speedCap);
    },
  };
}
