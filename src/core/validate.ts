import { invalid } from './errors.js';

export function requireFinite(field: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value)) throw invalid(field, value, 'must be a finite number');
}

export function requirePositive(field: string, value: unknown): asserts value is number {
  if (!(typeof value === 'number' && value > 0 && value < Infinity)) {
    throw invalid(field, value, 'must be a finite number above 0');
  }
}

export function requireNonNegative(field: string, value: unknown): asserts value is number {
  if (!(typeof value === 'number' && value >= 0 && value < Infinity)) {
    throw invalid(field, value, 'must be a finite number, 0 or more');
  }
}

/** Both ends are allowed. */
export function requireBetween(field: string, value: unknown, min: number, max: number): void {
  if (!(typeof value === 'number' && value >= min && value <= max)) {
    throw invalid(field, value, `must be a number from ${min} to ${max}`);
  }
}

export function requireInteger(field: string, value: unknown, min: number, max: number): void {
  if (!(typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max)) {
    throw invalid(field, value, `must be a whole number from ${min} to ${max}`);
  }
}

export function requireCorrelation(field: string, value: unknown): void {
  if (!(typeof value === 'number' && value > -1 && value < 1)) {
    throw invalid(field, value, 'must be a number strictly between -1 and 1');
  }
}

export function requireObject(field: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) throw invalid(field, value, 'must be an object');
}

export function requireFunction(field: string, value: unknown): void {
  if (typeof value !== 'function') throw invalid(field, value, 'must be a function');
}
