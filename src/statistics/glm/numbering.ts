import { isCoded, type Codes, type Variable } from './problem.js';

const LARGEST_KEY = 2 ** 31;
/** Up to here, a bit for every possible key takes less memory and time than a hash table. */
const BITS_PER_ROW = 64;
/** Fresh memory is much of the cost, so the hash table starts no larger than this, and grows. */
const FIRST_BITS = 20;

/**
 * Numbers the distinct rows, and gives the first row of each. A row's codes are the digits of one
 * mixed-radix key. The keys are renumbered when one more digit would not fit.
 */
export function numberRows(variables: Variable[], rowCount: number): { ids: Int32Array; firsts: Int32Array } {
  const keys = new Int32Array(rowCount);
  let keyCount = 1;
  let firsts: Int32Array | undefined;
  for (let next = 0; next < variables.length;) {
    const variable = variables[next];
    if (!isCoded(variable)) {
      for (const digits of bitHalves(variable.values)) firsts = renumber(keys, digits, 2);
      next++;
    } else if (keyCount * variable.levelCount > LARGEST_KEY) {
      const more = new Int32Array(rowCount);
      next += appendWhileRoom(more, 1, variables.slice(next)).taken;
      firsts = renumber(keys, more, 1);
    } else {
      const { taken, count } = appendWhileRoom(keys, keyCount, variables.slice(next));
      [next, keyCount, firsts] = [next + taken, count, undefined];
    }
    keyCount = firsts?.length ?? keyCount;
  }
  firsts ??= keyCount <= BITS_PER_ROW * rowCount ? rank(keys, keyCount) : renumber(keys, Int32Array.of(0), 0);
  return { ids: keys, firsts };
}

/** Appends the leading coded variables, as many as fit in keys that have `count` values so far. */
function appendWhileRoom(keys: Int32Array, count: number, variables: Variable[]) {
  let taken = 0;
  for (const variable of variables) {
    if (!isCoded(variable) || count * variable.levelCount > LARGEST_KEY) break;
    appendDigits(keys, variable.codes, variable.levelCount);
    count *= variable.levelCount;
    taken++;
  }
  return { taken, count };
}

export function appendDigits(keys: Int32Array, digits: Codes, radix: number): void {
  let outside = 0;
  for (let row = 0; row < keys.length; row++) {
    const digit = digits[row];
    outside |= digit | (radix - 1 - digit);
    keys[row] = Math.imul(keys[row], radix) + digit;
  }
  if (outside < 0 || digits.length < keys.length)
    throw new RangeError(`Every row needs a code from 0 to ${radix - 1}.`);
}

/** Each double is two integers: these hold them at every second place. */
function bitHalves({ buffer, byteOffset, length }: Float64Array): Int32Array[] {
  const bits = new Int32Array(buffer, byteOffset, 2 * length);
  return [bits, bits.subarray(1)];
}

/** Replaces each key by its rank among those present. Returns each rank's first row. */
function rank(keys: Int32Array, keyCount: number): Int32Array {
  // Pairs of words: 32 keys' bits, then how many keys come before them.
  const words = new Int32Array(2 * Math.ceil(keyCount / 32));
  markKeys(words, keys);
  let count = 0;
  for (let at = 0; at < words.length; at += 2) {
    words[at + 1] = count;
    count += bitCount(words[at]);
  }
  return replaceByRanks(keys, words, new Int32Array(count));
}

function markKeys(words: Int32Array, keys: Int32Array): void {
  for (let row = 0; row < keys.length; row++) words[2 * (keys[row] >> 5)] |= 1 << keys[row];
}

function replaceByRanks(keys: Int32Array, words: Int32Array, firsts: Int32Array): Int32Array {
  for (let row = keys.length - 1; row >= 0; row--) {
    const at = 2 * (keys[row] >> 5);
    keys[row] = words[at + 1] + bitCount(words[at] & ~(-1 << keys[row]));
    firsts[keys[row]] = row;
  }
  return firsts;
}

function bitCount(word: number): number {
  const twos = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Replaces each key by an id for it and `digits[row × stride]` together. Returns each id's first row. */
function renumber(keys: Int32Array, digits: Codes, stride: number): Int32Array {
  const pairs = new PairIds(keys.length);
  const firsts = new Int32Array(keys.length);
  for (let row = 0, count = 0; row < keys.length; row++) {
    keys[row] = pairs.idOf(keys[row], digits[row * stride]);
    if (keys[row] === count) firsts[count++] = row;
  }
  return firsts.subarray(0, pairs.count);
}

/** Ids for pairs of integers, by open addressing: several times faster than a Map. */
class PairIds {
  count = 0;
  private bits: number;
  /** An id plus one, so that zero is vacant. */
  private slots: Int32Array;
  private readonly pairs: Int32Array;

  constructor(most: number) {
    this.bits = Math.min(FIRST_BITS, Math.ceil(Math.log2(2 * most + 2)));
    this.slots = new Int32Array(1 << this.bits);
    this.pairs = new Int32Array(2 * most);
  }

  idOf(left: number, right: number): number {
    const slot = this.slotOf(left, right);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.pairs[2 * this.count] = left;
    this.pairs[2 * this.count + 1] = right;
    this.slots[slot] = ++this.count;
    if (2 * this.count > this.slots.length) this.grow();
    return this.count - 1;
  }

  private slotOf(left: number, right: number): number {
    const { slots, pairs } = this;
    const mixed = Math.imul(right ^ (right >>> 15), 0x85ebca6b) ^ left;
    for (
      let slot = Math.imul(mixed, 0x9e3779b1) >>> (32 - this.bits);
      ;
      slot = (slot + 1) & (slots.length - 1)
    ) {
      const id = slots[slot] - 1;
      if (id < 0 || (pairs[2 * id] === left && pairs[2 * id + 1] === right)) return slot;
    }
  }

  private grow(): void {
    this.bits += 2;
    this.slots = new Int32Array(1 << this.bits);
    for (let id = 0; id < this.count; id++) {
      this.slots[this.slotOf(this.pairs[2 * id], this.pairs[2 * id + 1])] = id + 1;
    }
  }
}
