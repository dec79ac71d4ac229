// The text of a section of a key reference: each key, its type in plain words, and its description.
import { branchesOf } from '../../src/core/schema/json-schema.ts';
import { code, entry, escaped, series } from './markdown.mjs';
import { hasSection, isRequired, keysOf, namedValueOf, tagOf } from './sections.mjs';

const figure = (number) => number.toLocaleString('en', { maximumFractionDigits: 10 });

function range({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }) {
  if (minimum !== undefined && maximum !== undefined) return ` from ${figure(minimum)} to ${figure(maximum)}`;
  return [
    minimum !== undefined && ` of at least ${figure(minimum)}`,
    exclusiveMinimum !== undefined && ` above ${figure(exclusiveMinimum)}`,
    maximum !== undefined && ` up to ${figure(maximum)}`,
    exclusiveMaximum !== undefined && ` below ${figure(exclusiveMaximum)}`,
  ]
    .filter(Boolean)
    .join(' and');
}

function length({ minItems = 0, maxItems }) {
  if (minItems === maxItems) return `${minItems} `;
  if (minItems > 1) return maxItems ? `${minItems} to ${figure(maxItems)} ` : `${minItems} or more `;
  return maxItems ? `up to ${figure(maxItems)} ` : '';
}

/** The schema of a list's entries or of a map's values. */
const contentsOf = (form) => (Array.isArray(form.items) ? undefined : (form.items ?? namedValueOf(form)));

/** A schema's description may be on its contents, or on each of its forms. */
function isDescribed(schema) {
  if (schema.description) return true;
  if (schema.anyOf) return schema.anyOf.every(isDescribed);
  return contentsOf(schema) !== undefined && isDescribed(contentsOf(schema));
}

export class KeyWriter {
  undescribed = [];
  /** The descriptions of forms that the page has given already. */
  #explained = new Set();

  /** `isOutput` is for keys that Ratebook writes, none of which is required of the reader. */
  constructor(sections, page, isOutput) {
    this.isOutput = isOutput;
    this.sections = sections;
    this.page = page;
  }

  /** A section at a level of heading, followed by the sections inside it. */
  write(section, level, introduction) {
    const { heading, shape, shared, ownKeys, children } = section;
    const inherited = shared.map(({ from, keys }) => this.#sharedKeys(from, keys));
    return [
      `${'#'.repeat(level)} ${heading}`,
      introduction,
      inherited.length > 0 &&
        `It has ${inherited.join('; and ')}.${ownKeys.length > 0 ? ' It also has:' : ''}`,
      ownKeys.flatMap((key) => this.#keyLines(shape, key, heading)).join('\n'),
      ...children.map((child) => this.write(child, 3)),
    ]
      .filter(Boolean)
      .join('\n\n');
  }

  /** Names the keys that are shared with another section, or those that are not if that is much shorter. */
  #sharedKeys(from, keys) {
    const link = this.#link(from.heading, from);
    const others = keysOf(from.shape).filter((key) => !keys.includes(key));
    if (keys.length <= 5 + others.length) return `${series(keys.map(code), 'and')}, as in ${link}`;
    return `every key of ${link}${others.length > 0 ? ` except ${series(others.map(code), 'and')}` : ''}`;
  }

  #link(text, { page, anchor }) {
    return `[${text}](${page === this.page ? '' : page}#${anchor})`;
  }

  #keyLines(shape, key, heading) {
    const schema = shape.properties[key];
    if (!isDescribed(schema) && key !== tagOf(shape))
      this.undescribed.push(`${this.page}: ${heading}: ${key}`);
    const facts = [
      this.#type(schema),
      ...(isRequired(shape, key) && !this.isOutput ? ['required'] : []),
      ...('default' in schema ? [`default ${code(JSON.stringify(schema.default))}`] : []),
    ];
    const { text, lines } = this.#details(schema, `${heading}: ${key}`);
    return [entry(code(key), facts, text), ...lines.map((line) => `  ${line}`)];
  }

  /** A value's description, and a line for each form or lone key of it that has its own. */
  #details(schema, heading) {
    let parts = [];
    if (contentsOf(schema)) parts = [this.#details(contentsOf(schema), heading)];
    else if (keysOf(schema).length === 1)
      parts = [{ lines: this.#keyLines(schema, keysOf(schema)[0], heading) }];
    else if (schema.anyOf) {
      parts = schema.anyOf.map((form) => {
        const { text, lines } = this.#details(form, heading);
        const isNew = text && !(schema.description && this.#explained.has(text));
        this.#explained.add(text);
        return {
          lines: isNew ? [entry(this.#type(form), [], text), ...lines.map((line) => `  ${line}`)] : lines,
        };
      });
    }
    const sentences = [schema.description && escaped(schema.description), ...parts.map(({ text }) => text)];
    return {
      text: [...new Set(sentences.filter(Boolean))].join(' '),
      lines: [...new Set(parts.flatMap(({ lines }) => lines))],
    };
  }

  #type(schema, isPlural = false) {
    const branches = branchesOf(schema);
    const [tag] = branches.map(tagOf);
    if (tag && branches.every((form) => hasSection(form) && tagOf(form) === tag)) {
      const kinds = branches.map((form) =>
        this.#link(code(form.properties[tag].const), this.sections.of(form)),
      );
      return `object${isPlural ? 's' : ''} whose ${code(tag)} is ${series(kinds, 'or')}`;
    }
    const forms = [...new Set(branches.map((form) => this.#form(form, isPlural)))];
    // Commas keep "list of a or b" apart from "list of a, or b".
    return forms.some((form) => / (of|or|from|above) /.test(form))
      ? forms.join(', or ')
      : series(forms, 'or');
  }

  #form(form, isPlural) {
    const s = isPlural ? 's' : '';
    if ('const' in form) return code(form.const);
    switch (form.type) {
      case 'number':
        return `number${s}${range(form)}`;
      case 'integer':
        return `whole number${s}${range(form)}`;
      case 'boolean':
        return 'true/false';
      case 'null':
        return 'null';
      case 'string':
        if (form.format === 'date') return `date${s}`;
        return `text${isPlural ? ' values' : ''}${form.maxLength ? ` of up to ${figure(form.maxLength)} characters` : ''}`;
      case 'array':
        if (Array.isArray(form.items))
          return `list${s} of ${series(
            form.items.map((each) => this.#type(each)),
            'and',
          )}`;
        return `list${s} of ${length(form)}${this.#contents(form.items)}`;
      case 'object':
        return namedValueOf(form) ? `named ${this.#contents(namedValueOf(form))}` : this.#object(form, s);
      default:
        return `value${s} of any kind`;
    }
  }

  #contents(schema) {
    const words = this.#type(schema, true);
    return words.includes(', or ') || 'const' in branchesOf(schema)[0]
      ? `values, each ${this.#type(schema)}`
      : words;
  }

  #object(shape, s) {
    if (!hasSection(shape)) return keysOf(shape).length > 0 ? code(`{ ${keysOf(shape)[0]} }`) : `object${s}`;
    const section = this.sections.of(shape);
    const [, distinction] = section.heading.split(' with ');
    return this.#link(`object${s}${distinction ? ` with ${distinction}` : ''}`, section);
  }
}
