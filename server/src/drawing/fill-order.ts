import type { Stepping } from '../protocol/requests';
import type { Stretch } from '../protocol/views';

/** Negative when CKY fills `a` before `b`: column by column from the bottom up, or by the width of the span. */
export function byFillOrder(order: Stepping['order'], a: Stretch, b: Stretch): number {
  return order === 'column' ? a.to - b.to || b.from - a.from : a.to - a.from - (b.to - b.from) || a.from - b.from;
}
