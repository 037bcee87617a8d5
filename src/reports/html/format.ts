/** Numbers as a reader wants them. */

export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  }
  return String(Number(value.toPrecision(digits)));
}

export function formatExpiry(years: number): string {
  if (years < 60 / 365) return `${formatNumber(years * 365, 2)} d`;
  return years < 0.99 ? `${formatNumber(years * 12, 2)} mo` : `${formatNumber(years, 2)} y`;
}

export function formatFields(fields: Readonly<Record<string, number>>, digits = 17): string {
  const shown = (value: number): string => (digits < 17 ? formatNumber(value, digits) : `${value}`);
  return Object.entries(fields)
    .map(([name, value]) => `${name} = ${shown(value)}`)
    .join(', ');
}
