/** A typed array that is built a batch at a time. */
export class Growing<A extends Int32Array | Float64Array> {
  private parts: A[] = [];

  constructor(private readonly Type: new (length: number) => A) {}

  /** Room for `count` more, to be filled by the caller. */
  extend(count: number): A {
    return this.add(new this.Type(count));
  }

  add(part: A): A {
    this.parts.push(part);
    return part;
  }

  all(): A {
    if (this.parts.length === 1) return this.parts[0];
    const whole = new this.Type(this.parts.reduce((sum, part) => sum + part.length, 0));
    let at = 0;
    for (const part of this.parts) {
      whole.set(part, at);
      at += part.length;
    }
    this.parts = [whole];
    return whole;
  }
}
