import { Document, isScalar, visit } from 'yaml';
import type { Model } from '../model.js';

const WIDTH = 110;

/** A model as YAML that a person would write: short lists and groups stand on one line. */
export function modelText(
  model: object,
  comment: string,
  remarks: [path: string[], text: string][] = [],
): string {
  const document = new Document(model, { aliasDuplicateObjects: false });
  document.commentBefore = comment.replace(/^/gm, ' ');
  visit(document, {
    Seq: (_, node) => void (node.flow = node.items.every(isScalar)),
    Map(_, node, path) {
      // Each factor and each shape is one line.
      const isEntry = path.length > 4 && JSON.stringify(node).length < WIDTH;
      node.flow = node.items.length === 0 || (isEntry && node.items.length < 6);
    },
  });
  for (const [path, text] of remarks)
    (document.getIn(path, true) as { comment: string }).comment = ` ${text}`;
  return document.toString({ lineWidth: WIDTH, flowCollectionPadding: true });
}

/** The model with each file that it names given another name, as when the model file moves. */
export function withFilesAt(model: Model, rename: (file: string) => string): Model {
  const moved = (value: unknown, key: string): unknown => {
    if (typeof value === 'string')
      return ['file', 'moreFiles', 'study', 'book'].includes(key) ? rename(value) : value;
    if (Array.isArray(value)) return value.map((each) => moved(each, key));
    // Under these the keys are the user's own words.
    if (typeof value !== 'object' || value === null || USERS_KEYS.includes(key)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, moved(inner, name)]));
  };
  return moved(model, '') as Model;
}

const USERS_KEYS = ['derive', 'types', 'join', 'headings', 'groups', 'appliesTo'];
