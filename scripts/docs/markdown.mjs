export const code = (text) => `\`${text}\``;

export const fenced = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;

/** The anchor that GitHub gives a heading. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

/** Plain text as Markdown: outside code spans, a * or a < stands for itself. */
export const escaped = (text) =>
  text.replace(/`[^`]*`|[*<]/g, (match) => (match.length > 1 ? match : `\\${match}`));

/** "a, b or c". */
export const series = (words, conjunction) =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words[0];

/** A list entry: a name, any facts about it in brackets, and its description. */
export const entry = (name, facts, description) =>
  `- ${name}${facts.length > 0 ? ` (${facts.join('; ')})` : ''}${description ? `: ${description}` : ''}`;
