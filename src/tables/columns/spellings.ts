const LOWER_CASE = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 65 && byte <= 90 ? byte + 32 : byte,
);

function enlarged(values: Int32Array): Int32Array {
  const larger = new Int32Array(4 * values.length);
  larger.set(values);
  return larger;
}

/**
 * A map from bytes to a code, blind to the case of ASCII letters. A Map would need a string for each cell
 * looked up. Policy numbers tend to come in order, so a spelling above all before it joins a sorted run,
 * and enters the hash table only if it is seen again.
 */
export class Spellings {
  private count = 0;
  private bytes = Buffer.alloc(256);
  /** Entry n is the bytes from offsets[n] to offsets[n + 1]. */
  private offsets: Int32Array = new Int32Array(16);
  private codes: Int32Array = new Int32Array(16);
  private run: Int32Array = new Int32Array(16);
  private runLength = 0;
  /** Pairs of a hash and its entry plus one; zero is free. */
  private slots = new Int32Array(256);
  private hashed = 0;

  get(bytes: Buffer, start: number, end: number): number | undefined {
    const { slots } = this;
    const hash = hashOf(bytes, start, end);
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1] - 1;
      if (slots[slot] === hash && this.compare(bytes, start, end, entry) === 0) return this.codes[entry];
    }
    const entry = this.searchRun(bytes, start, end);
    if (entry < 0) return undefined;
    this.index(hash, entry);
    return this.codes[entry];
  }

  /** Adds a spelling that is not there yet. */
  add(bytes: Buffer, start: number, end: number, code: number): void {
    const entry = this.count++;
    if (this.count === this.offsets.length) {
      [this.offsets, this.codes, this.run] = [this.offsets, this.codes, this.run].map(enlarged);
    }
    let to = this.offsets[entry];
    if (to + end - start > this.bytes.length) {
      const larger = Buffer.alloc(3 * (to + end - start));
      this.bytes.copy(larger);
      this.bytes = larger;
    }
    for (let at = start; at < end; at++) this.bytes[to++] = bytes[at];
    this.offsets[entry + 1] = to;
    this.codes[entry] = code;
    if (this.isAboveAll(bytes, start, end)) this.run[this.runLength++] = entry;
    else this.index(hashOf(bytes, start, end), entry);
  }

  get byteCount(): number {
    return this.offsets[this.count];
  }

  /** For each code from 0, the first spelling that was given it. */
  firstSpellings(): string[] {
    const { bytes, offsets, codes } = this;
    const texts: string[] = [];
    for (let entry = 0; entry < this.count; entry++) {
      if (codes[entry] === texts.length)
        texts.push(bytes.toString('utf8', offsets[entry], offsets[entry + 1]));
    }
    return texts;
  }

  /** Shorter comes first, which puts numerals in their order. */
  private compare(bytes: Buffer, start: number, end: number, entry: number): number {
    const { offsets, bytes: known } = this;
    let from = offsets[entry];
    let order = end - start - (offsets[entry + 1] - from);
    for (let at = start; order === 0 && at < end; at++)
      order = LOWER_CASE[bytes[at]] - LOWER_CASE[known[from++]];
    return order;
  }

  private isAboveAll(bytes: Buffer, start: number, end: number): boolean {
    return this.runLength === 0 || this.compare(bytes, start, end, this.run[this.runLength - 1]) > 0;
  }

  private searchRun(bytes: Buffer, start: number, end: number): number {
    let low = 0;
    let high = this.runLength;
    // The last is tried first: it settles both a repeat of the row above and the next number in order.
    for (let middle = high - 1; low < high; middle = (low + high) >> 1) {
      const order = this.compare(bytes, start, end, this.run[middle]);
      if (order === 0) return this.run[middle];
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    return -1;
  }

  private index(hash: number, entry: number): void {
    const old = this.slots;
    if (++this.hashed > old.length / 4) {
      this.slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += 2)
        if (old[slot + 1] !== 0) this.place(old[slot], old[slot + 1]);
    }
    this.place(hash, entry + 1);
  }

  private place(hash: number, held: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = held;
  }
}

/** FNV-1a, with the high bits folded down to where the slot is taken from. */
function hashOf(bytes: Buffer, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ LOWER_CASE[bytes[at]], 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}
