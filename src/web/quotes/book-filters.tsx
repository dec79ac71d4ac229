import { useGet } from '../api/use-load.js';
import { Input, Select } from '../controls/inputs.js';
import { useFilters } from '../shell/route.js';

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
