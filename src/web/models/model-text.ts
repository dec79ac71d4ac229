// The model file's text is the only state of the screen. A control reads it, and changes one key in place,
// so that comments and keys that no control knows are kept.
import { isCollection, parseDocument, visit, type Document, type ScalarTag } from 'yaml';

export type Path = string[];

/** A number as it was typed. The level 007 must not come back as 7, which is another level. */
class Spelling {
  constructor(readonly text: string) {}
}

const AS_TYPED: ScalarTag = {
  tag: '!spelling',
  default: true,
  identify: (value) => value instanceof Spelling,
  resolve: (text) => text,
  stringify: ({ value }) => (value as Spelling).text,
};

/** Anything may have been typed, so a value is checked where it is read. */
export class ModelText {
  readonly #document: Document;
  #value: unknown;

  constructor(text: string) {
    this.#document = parseDocument(text, { customTags: [AS_TYPED] });
    // A key is text to Ratebook, however much it looks like a number.
    visit(this.#document, {
      Scalar(place, node) {
        if (place === 'key' && typeof node.value !== 'string') node.value = node.source;
      },
    });
    try {
      this.#value = this.#document.errors.length > 0 ? undefined : this.#document.toJS();
    } catch {
      // An alias with no anchor.
      this.#value = undefined;
    }
  }

  get isReadable(): boolean {
    return isGroup(this.#value);
  }

  at(...path: Path): unknown {
    return path.reduce(
      (value, key) => (isGroup(value) && Object.hasOwn(value, key) ? value[key] : undefined),
      this.#value,
    );
  }

  textAt(...path: Path): string {
    return this.listAt(...path).join(', ');
  }

  /** One value, or a list of them. */
  listAt(...path: Path): string[] {
    return [this.at(...path) ?? []]
      .flat()
      .filter((each) => typeof each !== 'object')
      .map(String);
  }

  keysAt(...path: Path): string[] {
    const value = this.at(...path);
    return isGroup(value) ? Object.keys(value) : [];
  }

  set(path: Path, value: unknown): void {
    const document = this.#document;
    if (value === undefined && this.at(...path) === undefined) return;
    // A key with nothing after it, or an alias, cannot be written into.
    for (let depth = 1; depth < path.length; depth++) {
      const parent = path.slice(0, depth);
      const held = this.at(...parent);
      if (!isCollection(document.getIn(parent, true)))
        document.setIn(parent, document.createNode(isGroup(held) ? held : {}));
    }
    if (value === undefined) document.deleteIn(path);
    else
      document.setIn(
        path,
        typeof value === 'object' ? document.createNode(value, { flow: true }) : document.createNode(value),
      );
    this.#value = document.toJS();
  }

  /** Removes a key, and the group that it leaves empty. */
  clear(path: Path): void {
    this.set(path, undefined);
    if (this.keysAt(...path.slice(0, -1)).length === 0) this.set(path.slice(0, -1), undefined);
  }

  toString(): string {
    const document = this.#document.clone();
    visit(document, {
      Scalar(_, node) {
        if (typeof node.value === 'number' && node.source !== undefined)
          node.value = new Spelling(node.source);
      },
    });
    return document.toString({ lineWidth: 0 });
  }
}

const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export interface ModelEditing {
  model: ModelText;
  edit: (change: (model: ModelText) => void) => void;
}
