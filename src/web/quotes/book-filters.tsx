import { useGet } from '../api/use-load.js';
import { Input, Select } from '../controls/inputs.js';
import { useFilters, useRoute } from '../shell/route.js';

/** The filters' values. A date field gives the years 0002, 0020 and 0202 on the way to 2027. */
export function useBookFilters() {
  const { book, from, to } = useRoute().query;
  const whole = (date?: string) => (date?.startsWith('0') ? undefined : date);
  return { book, from: whole(from), to: whole(to) };
}

export function BookFilters() {
  const filter = useFilters();
  const books = useGet('GET /v1/books').value?.items ?? [];
  return (
    <>
      <Select label="Book" blank="Any" choices={books.map(({ name }) => name)} {...filter('book')} />
      <Input label="Inception from" type="date" {...filter('from')} />
      <Input label="Inception to" type="date" {...filter('to')} />
    </>
  );
}
