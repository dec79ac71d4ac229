// One book reading columns as another does, derived ones too.
import { DerivedColumns } from '../../book/compile/derived-columns.js';
import type { PortfolioLayout } from '../../book/schema/assumptions.js';
import type { BookContent, RateBook } from '../../book/schema/rate-book.js';
import { InputError } from '../../core/errors.js';
import { columnKey, quoted } from '../../core/label.js';
import { unlessEmpty } from '../../core/records.js';

type Columns = Omit<PortfolioLayout, 'derive' | 'types'>;

/** Both books must see the same rows as one policy, and on the same excess and limit. */
export async function withCommonColumns(oldBook: RateBook, newBook: RateBook) {
  const missing = ({ layout }: RateBook, { layout: other = {} }: RateBook): Columns => ({
    ...(layout?.excess === undefined && { excess: other.excess }),
    ...(layout?.limit === undefined && { limit: other.limit }),
    ...(!layout && { exposure: other.exposure }),
  });
  const { account, period } = newBook.layout ?? {};
  const hasTerms = (oldBook.layout?.excess ?? oldBook.layout?.limit) !== undefined;
  return {
    old:
      (oldBook.layout ?? newBook.layout)
        ? await borrowColumns(oldBook, newBook, { ...missing(oldBook, newBook), account, period })
        : oldBook,
    new: hasTerms ? await borrowColumns(newBook, oldBook, missing(newBook, oldBook)) : newBook,
  };
}

/** `columns` and `factors` are named as the lender has them. The borrower's other columns keep their meaning. */
export async function borrowColumns<Book extends BookContent>(
  book: Book,
  lender: BookContent,
  columns: Columns,
  factors: string[] = [],
): Promise<Book> {
  const { derive: ownDerive, types: ownTypes, ...ownColumns } = book.layout ?? {};
  const [derive, types, borrowed] = [{ ...ownDerive }, { ...ownTypes }, { ...columns }];
  const own = await DerivedColumns.of(book.layout ?? {}, 'layout');
  const theirs = await DerivedColumns.of(lender.layout ?? {}, 'layout');
  const kept = Object.entries(ownColumns).flatMap(([key, name]) => (key in columns ? [] : name));
  const inUse = own.sourcesOf([...kept, ...Object.keys(book.factors)].flatMap((name) => name ?? []));
  const keyed = (names: string[]) => new Set(names.map(columnKey));
  const read = keyed(inUse.inputs);
  const texts = new Map(inUse.derivations.map(({ name, text }) => [columnKey(name), text]));
  const ownInputs = keyed(own.sourcesOf(inUse.derivations.map(({ name }) => name)).inputs);
  // What the borrower derived only for a column that is replaced could hide one of the file's.
  for (const name of Object.keys(derive)) if (!texts.has(columnKey(name))) delete derive[name];

  const borrow = (name: string, mayRename: boolean): string => {
    const { derivations, inputs } = theirs.sourcesOf([name]);
    const isShared = (each: (typeof derivations)[number]) => texts.get(columnKey(each.name)) === each.text;
    const clashes = derivations.filter(
      (each) => !isShared(each) && (texts.has(columnKey(each.name)) || read.has(columnKey(each.name))),
    );
    const last = derivations.at(-1);
    const isRenamed = mayRename && last !== undefined && clashes.includes(last);
    const [clash] = [
      ...clashes.filter((each) => !isRenamed || each !== last).map((each) => each.name),
      ...inputs.filter((input) => {
        const key = columnKey(input);
        const isHidden =
          texts.has(key) && !derivations.some((each) => columnKey(each.name) === key && isShared(each));
        return isHidden || (last && ownInputs.has(key) && own.typeOf(input) !== theirs.typeOf(input));
      }),
    ];
    if (clash !== undefined) {
      throw new InputError(
        `The books ${book.name} and ${lender.name} read the column ${quoted(clash)} in different ways, and both need it for ${name}. Give it one \`derive\` and type in both, or another name in one.`,
      );
    }
    const renamed = isRenamed ? `${name}, as ${lender.name} derives it` : name;
    for (const each of derivations.filter((one) => !isShared(one)))
      derive[isRenamed && each === last ? renamed : each.name] = each.text;
    for (const input of last ? inputs : []) types[input] = theirs.typeOf(input);
    return renamed;
  };
  for (const key of Object.keys(columns) as (keyof Columns)[]) borrowed[key] &&= borrow(borrowed[key], true);
  for (const name of factors.filter((each) => theirs.has(each))) borrow(name, false);
  return {
    ...book,
    layout: { ...ownColumns, ...borrowed, derive: unlessEmpty(derive), types: unlessEmpty(types) },
  };
}
