// Divides schemas into sections, one for each shape of object, so that no shape or key is described twice.
import { branchesOf } from '../../src/core/schema/json-schema.ts';
import { anchorOf, code } from './markdown.mjs';

/** Fewer keys than this are quicker to repeat than to follow a link to. */
const LEAST_SHARED_KEYS = 3;

export const keysOf = (shape) => Object.keys(shape.properties ?? {});
export const isRequired = (shape, key) => shape.required?.includes(key) ?? false;

/** The schema of the values, where the user chooses the names. */
export const namedValueOf = (schema) => Object.values(schema.patternProperties ?? {})[0];

/** The key whose fixed value tells this shape from the others allowed in its place, such as `kind`. */
export const tagOf = (shape) =>
  keysOf(shape).find((key) => isRequired(shape, key) && 'const' in shape.properties[key]);

/** An object with a single key is described where it is used. */
export const hasSection = (shape) => keysOf(shape).length > 1;

const shapeSignature = ({ properties, required }) => JSON.stringify([properties, required]);
const keySignature = (shape, key) => JSON.stringify([key, shape.properties[key], isRequired(shape, key)]);

/** The shapes that a value can take or directly contain, each with the path that leads to it. */
function shapesIn(schema, path) {
  return branchesOf(schema).flatMap((form) => {
    if (form.items) return [form.items].flat().flatMap((item) => shapesIn(item, `${path}[]`));
    if (namedValueOf(form)) return shapesIn(namedValueOf(form), `${path}.NAME`);
    if (hasSection(form)) return [{ shape: form, path }];
    return keysOf(form).flatMap((key) => shapesIn(form.properties[key], `${path}.${key}`));
  });
}

export class Sections {
  #byShape = new Map();
  #anchors = new Set();

  of(shape) {
    return this.#byShape.get(shapeSignature(shape));
  }

  /** Adds a schema and every new shape inside it. Breadth first, so that a shape is named by its shortest path. */
  add(page, heading, shape, prefix = '') {
    const root = this.#open(page, heading, shape, '');
    const queue = [root];
    for (const section of queue) {
      for (const key of section.ownKeys) {
        const found = shapesIn(section.shape.properties[key], section.path ? `${section.path}.${key}` : key);
        for (const { shape: inner, path } of found) {
          if (this.of(inner)) continue;
          const rivals = found.filter((each) => each.path === path && each.shape !== inner);
          const title = `${prefix}${code(path)}${rivals.length > 0 ? ` with ${distinction(inner, rivals)}` : ''}`;
          section.children.push(this.#open(page, title, inner, path));
          queue.push(section.children.at(-1));
        }
      }
    }
    return root;
  }

  #open(page, title, shape, path) {
    let heading = title;
    for (let count = 2; this.#anchors.has(`${page}#${anchorOf(heading)}`); count++)
      heading = `${title}, form ${count}`;
    const anchor = anchorOf(heading);
    this.#anchors.add(`${page}#${anchor}`);
    const section = { page, heading, anchor, shape, path, children: [], ...this.#divideKeys(shape) };
    this.#byShape.set(shapeSignature(shape), section);
    return section;
  }

  /** Which keys an earlier section already describes, and which are left for this one. */
  #divideKeys(shape) {
    const shared = [];
    let ownKeys = keysOf(shape);
    for (;;) {
      const signatures = ownKeys.map((key) => keySignature(shape, key));
      const [best] = [...this.#byShape.values()]
        .map((from) => ({ from, keys: ownKeys.filter((_, at) => from.signatures.has(signatures[at])) }))
        .sort((a, b) => b.keys.length - a.keys.length);
      if (!best || best.keys.length < LEAST_SHARED_KEYS)
        return { shared, ownKeys, signatures: new Set(signatures) };
      shared.push(best);
      ownKeys = ownKeys.filter((key) => !best.keys.includes(key));
    }
  }
}

function distinction(shape, rivals) {
  const tag = tagOf(shape);
  if (tag) return code(`${tag}: ${shape.properties[tag].const}`);
  const keys = [...(shape.required ?? []), ...keysOf(shape)];
  return code(keys.find((key) => rivals.every((rival) => !(key in rival.shape.properties))) ?? keys[0]);
}
