/** Actual/365, as engines that take dates count them. */
export const DAYS_PER_YEAR = 365;
