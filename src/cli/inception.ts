/** The `--inception` option, checked. It defaults to today. */
export async function inceptionOf(options: { inception?: string }): Promise<string> {
  const { today } = await import('../core/calendar.js');
  const { IsoDate, Strict } = await import('../core/schema/types.js');
  const { checkShape } = await import('../core/schema/check.js');
  const { inception = today() } = options;
  return checkShape(Strict({ '--inception': IsoDate() }), { '--inception': inception })['--inception'];
}
