/**
 * Numbers lists of integers, so that equal lists get the same number. It is a hash table over flat
 * arrays: millions of lists in a Map would take ten times the room, and stall the garbage collector.
 */
export class ListTable {
  size = 0;
  /** The lists, end to end. */
  items: Int32Array = new Int32Array(1024);
  private starts: Int32Array = new Int32Array(256);
  private hashes: Int32Array = new Int32Array(256);
  /** Each list's number plus one, at or after its hash. Never more than half full. */
  private slots = new Int32Array(512);

  /** About how many integers it takes. */
  get room(): number {
    return this.starts[this.size] + 4 * this.size;
  }

  startOf(number: number): number {
    return this.starts[number];
  }

  endOf(number: number): number {
    return this.starts[number + 1];
  }

  numberOf(list: readonly number[]): number {
    let hash = list.length;
    for (const item of list) {
      hash = Math.imul(hash ^ item, 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const number = this.slots[slot] - 1;
      if (this.hashes[number] === hash && this.holds(number, list)) return number;
    }
    this.slots[slot] = this.size + 1;
    return this.append(list, hash);
  }

  private holds(number: number, list: readonly number[]): boolean {
    const start = this.starts[number];
    return this.endOf(number) - start === list.length && list.every((item, i) => item === this.items[start + i]);
  }

  private append(list: readonly number[], hash: number): number {
    const number = this.size++;
    const start = this.starts[number];
    this.items = withRoomFor(this.items, start + list.length);
    this.starts = withRoomFor(this.starts, this.size + 1);
    this.hashes = withRoomFor(this.hashes, this.size);
    for (let i = 0; i < list.length; i++) this.items[start + i] = list[i];
    this.starts[this.size] = start + list.length;
    this.hashes[number] = hash;
    if (2 * this.size > this.slots.length) this.spreadOut();
    return number;
  }

  private spreadOut(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    const mask = slots.length - 1;
    for (let number = 0; number < this.size; number++) {
      let slot = this.hashes[number] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = number + 1;
    }
  }
}

/** The array itself, or a longer copy that ends in zeros. */
export function withRoomFor(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}
