const LOWER_CASE = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 65 && byte <= 90 ? byte + 32 : byte,
);

function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * A hash table from bytes to a code, blind to the case of ASCII letters. A Map would need a string for
 * each cell looked up, and for millions of policy numbers ten times the memory.
 */
export class Spellings {
  private count = 0;
  private bytes = Buffer.alloc(256);
  /** Entry n is the bytes from offsets[n] to offsets[n + 1]. */
  private offsets: Int32Array = new Int32Array(16);
  private codes: Int32Array = new Int32Array(16);
  /** Pairs of a hash and its entry plus one; zero is free. */
  private slots = new Int32Array(64);

  get(bytes: Buffer, start: number, end: number): number | undefined {
    const { slots, offsets, bytes: known } = this;
    const hash = hashOf(bytes, start, end);
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const entry = slots[slot + 1] - 1;
      let from = offsets[entry];
      if (offsets[entry + 1] - from !== end - start) continue;
      let at = start;
      while (at < end && LOWER_CASE[bytes[at]] === LOWER_CASE[known[from++]]) at++;
      if (at === end) return this.codes[entry];
    }
    return undefined;
  }

  /** Adds a spelling that is not there yet. */
  add(bytes: Buffer, start: number, end: number, code: number): void {
    const entry = this.count++;
    if (this.count === this.offsets.length)
      [this.offsets, this.codes] = [doubled(this.offsets), doubled(this.codes)];
    let to = this.offsets[entry];
    if (to + end - start > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * (to + end - start));
    for (let at = start; at < end; at++) this.bytes[to++] = bytes[at];
    this.offsets[entry + 1] = to;
    this.codes[entry] = code;
    if (this.count > 0.35 * this.slots.length) this.spread();
    this.place(hashOf(bytes, start, end), entry + 1);
  }

  /** For each code from 0, the first spelling that was given it. */
  firstSpellings(): string[] {
    const texts: string[] = [];
    for (let entry = 0; entry < this.count; entry++) {
      if (this.codes[entry] === texts.length)
        texts.push(this.bytes.toString('utf8', this.offsets[entry], this.offsets[entry + 1]));
    }
    return texts;
  }

  private place(hash: number, held: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = held;
  }

  private spread(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot + 1] !== 0) this.place(old[slot], old[slot + 1]);
  }
}

/** FNV-1a, with the high bits folded down to where the slot is taken from. */
function hashOf(bytes: Buffer, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ LOWER_CASE[bytes[at]], 0x01000193);
  return hash ^ (hash >>> 15);
}
