import type { Job } from './job';

/** Computes a fact about an immutable object once, and forgets it with the object. */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as Value;
    const value = compute(key);
    values.set(key, value);
    return value;
  };
}

/** Like `memo`, for a job. One that is dropped leaves nothing behind. */
export function memoJob<Key extends object, Value extends object>(
  compute: (key: Key) => Job<Value>,
): (key: Key) => Job<Value> {
  const values = new WeakMap<Key, Value>();
  return function* (key) {
    const value = values.get(key) ?? (yield* compute(key));
    values.set(key, value);
    return value;
  };
}
