/** What starting a sweep costs, in the units of one of its turns. */
export const WORK_OF_A_SWEEP = 8;

/**
 * The heart of CKY: offers `score`, plus each of `count` slots from `source` on, to those from `target` on.
 * A `rule` of -1 means that of the source.
 */
export function sweep(
  scores: Float64Array,
  rules: Int32Array,
  target: number,
  source: number,
  count: number,
  score: number,
  rule: number,
): void {
  for (let i = 0; i < count; i++) {
    const offered = score + scores[source + i];
    const best = scores[target + i];
    if (offered < best) continue;
    const offeredRule = rule < 0 ? rules[source + i] : rule;
    // Between equals, the rule that comes first in the file wins.
    if (offered > best || offeredRule < rules[target + i]) {
      scores[target + i] = offered;
      rules[target + i] = offeredRule;
    }
  }
}
