/** PostgreSQL's text cannot hold a NUL. Documents are safe, as JSON escapes it. */
export const storable = (parameters: readonly unknown[]): unknown[] =>
  parameters.map((value) =>
    typeof value === 'string' && value.includes('\0') ? value.replaceAll('\0', '\uFFFD') : value,
  );
