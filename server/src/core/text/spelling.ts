import { distance } from 'fastest-levenshtein';

/** The candidates that `name` could be a slip for, nearest first. */
export function nearSpellings(name: string, candidates: Iterable<string>, most = 3): string[] {
  const folded = name.normalize('NFC').toLowerCase();
  const allowed = folded.length > 5 ? 2 : 1;
  const near: { candidate: string; cost: number }[] = [];
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed + 1) continue;
    const other = candidate.normalize('NFC').toLowerCase();
    const cost = isSwap(folded, other) ? 0.9 : distance(folded, other);
    // Any two one-letter names are one edit apart, which says nothing.
    if (cost <= allowed && cost < Math.max(folded.length, other.length)) {
      near.push({ candidate, cost: cost + (name[0] === candidate[0] ? 0 : 0.05) });
    }
  }
  return near
    .sort((a, b) => a.cost - b.cost)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** Two neighbouring letters changed places: one slip of the fingers, though two edits. */
function isSwap(a: string, b: string): boolean {
  if (a.length !== b.length || a === b) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  return a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
}
