/** A typed array that is built a batch at a time. */
export class GrowableArray<A extends Int32Array | Float64Array> {
  private values: A;
  private length = 0;

  constructor(private readonly Type: new (length: number) => A) {
    this.values = new Type(0);
  }

  /** Room for `count` more, to be filled by the caller before it asks again. */
  extend(count: number): A {
    const start = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      // Long steps mean little copying, and pages that are never written take no memory.
      const larger = new this.Type(start === 0 ? count : 4 * this.length);
      larger.set(this.values.subarray(0, start));
      this.values = larger;
    }
    return this.values.subarray(start, this.length) as A;
  }

  all(): A {
    return this.values.subarray(0, this.length) as A;
  }
}
