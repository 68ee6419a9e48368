import { limits, Refusal } from '../limits';

/** A way to add and multiply the values of derivations. Zero times anything is zero. */
export interface Arithmetic<T> {
  zero: T;
  one: T;
  /** From a plain number, in which Infinity means a sum without end. */
  of(value: number): T;
  /** For i below `count`: `target[at + i] += factor * source[from + i]`. */
  addProducts(target: T[], at: number, factor: T, source: T[], from: number, count: number): void;
}

/** Quick, and enough for most sentences. A sum without end is NaN, which tells it from an overflow. */
export const floats: Arithmetic<number> = {
  zero: 0,
  one: 1,
  of: (value) => (value === Infinity ? NaN : value),
  addProducts(target, at, factor, source, from, count) {
    if (factor === 0) return;
    for (let i = 0; i < count; i++) {
      const value = source[from + i];
      if (value !== 0) target[at + i] += factor * value;
    }
  },
};

/** Natural logs, for probabilities too small for a float. */
export const logs: Arithmetic<number> = {
  zero: -Infinity,
  one: 0,
  of: Math.log,
  addProducts(target, at, factor, source, from, count) {
    if (factor === -Infinity) return;
    for (let i = 0; i < count; i++) {
      if (source[from + i] === -Infinity) continue;
      const term = factor + source[from + i];
      const larger = Math.max(term, target[at + i]);
      const smaller = Math.min(term, target[at + i]);
      target[at + i] = larger === Infinity ? larger : larger + Math.log1p(Math.exp(smaller - larger));
    }
  },
};

export const ENDLESS = -1n;
const MOST_BITS = Math.ceil(limits.countDigits * Math.log2(10));
const TOO_MANY = 1n << BigInt(MOST_BITS);

/** For counts too large for a float to hold exactly. */
export const integers: Arithmetic<bigint> = {
  zero: 0n,
  one: 1n,
  of: (value) => (value === Infinity ? ENDLESS : BigInt(value)),
  addProducts(target, at, factor, source, from, count) {
    if (factor === 0n) return;
    for (let i = 0; i < count; i++) {
      const value = source[from + i];
      if (value === 0n) continue;
      const before = target[at + i];
      target[at + i] = factor < 0n || value < 0n || before < 0n ? ENDLESS : before + factor * value;
      if (target[at + i] > TOO_MANY) {
        throw new Refusal(`The number of parses passes the limit of ${limits.countDigits} digits`);
      }
    }
  },
};
