/** The `--inception` option, checked. Omitted: today. */
export async function inceptionOf(options: { inception?: string }): Promise<string> {
  const { today } = await import('../pricing/today.js');
  const { IsoDate, Strict } = await import('../schema.js');
  const { checkShape } = await import('../tables/shape.js');
  const { inception = today() } = options;
  return checkShape(Strict({ '--inception': IsoDate() }), { '--inception': inception })['--inception'];
}
