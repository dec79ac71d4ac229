import { counted } from '../../core/format.js';
import type { BookListing } from '../../server/api/books.js';
import type { Upload } from '../../store/records/upload.js';
import { call, upload } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { usePages } from '../api/use-load.js';
import { DropZone, FileButton } from '../controls/files.js';
import { Select } from '../controls/inputs.js';
import { Faults } from '../controls/notices.js';
import { Table } from '../controls/table.js';
import { fileSize, instant } from '../text/format.js';
import { folderOf, placeOf } from './file-places.js';

const NAMES_SHOWN = 5;

/** The files beside the model come first. */
function contents({ files }: Upload, model: string, most = NAMES_SHOWN): string {
  const isBeside = ({ name }: { name: string }) => Number(folderOf(name) === folderOf(model));
  const names = files
    .toSorted((a, b) => isBeside(b) - isBeside(a))
    .slice(0, most)
    .map(({ name }) => name)
    .join(', ');
  return files.length > most ? `${names} and ${counted(files.length - most, 'other')}` : names;
}

interface Props {
  books: BookListing[];
  uploads: Upload[];
  /** The model file that is chosen. */
  model: string;
  onChange: (uploads: Upload[], exampleModel?: string) => void;
}

/** The files of a run: new ones, earlier uploads or an example's, where a later file replaces an earlier one. */
export function JobFiles({ books, uploads, model, onChange }: Props) {
  const action = useAction();
  const stored = usePages('GET /v1/uploads', {});
  const earlier = stored.latest?.items.filter(({ id }) => !uploads.some((used) => used.id === id)) ?? [];
  const examples = books.filter(({ exampleModel }) => exampleModel).map(({ name }) => name);
  const add = (adding: () => Promise<Upload>, exampleModel?: string) =>
    action.run(async () => onChange([...uploads, await adding()], exampleModel));
  const present = uploads.flatMap(({ files }) => files.map(({ name }) => name));
  const send = (files: File[]) => add(() => upload(files, (name) => placeOf(name, present, model)));
  const leaveOut = (used: Upload) => onChange(uploads.filter((each) => each !== used));
  const destroy = (used: Upload) =>
    action.run(async () => {
      await call('DELETE /v1/uploads/:id', { params: { id: used.id } });
      leaveOut(used);
      stored.reload();
    });
  return (
    <DropZone className="stack well" onFiles={send}>
      <div className="spaced">
        <FileButton takes="files" onFiles={send}>
          Add files…
        </FileButton>
        <FileButton takes="folder" onFiles={send}>
          Add a folder…
        </FileButton>
        {examples.length > 0 && (
          <Select
            label="Add an example's model and data"
            hideLabel
            blank="Add an example's model and data…"
            value=""
            choices={examples}
            onChange={(name) =>
              add(
                () => call('POST /v1/books/:name/example-model', { params: { name } }),
                books.find((book) => book.name === name)?.exampleModel ?? undefined,
              )
            }
          />
        )}
        {earlier.length > 0 && (
          <Select
            label="Add an earlier upload"
            hideLabel
            blank="Add an earlier upload…"
            value=""
            choices={earlier.map(
              (each) => [each.id, `${instant(each.createdAt)}: ${contents(each, model, 1)}`] as const,
            )}
            onChange={(id) => onChange([...uploads, ...earlier.filter((each) => each.id === id)])}
          />
        )}
        <span className="note" role="status">
          {action.busy
            ? 'Uploading…'
            : 'Or drop files here. A file replaces any earlier one with the same name.'}
        </span>
      </div>
      <Faults faults={action.faults} />
      {uploads.length > 0 && (
        <Table<Upload>
          label="The files of this run"
          rows={uploads}
          columns={[
            { label: 'Files', kind: 'prose', cell: (each) => contents(each, model) },
            {
              label: 'Size',
              kind: 'figure',
              cell: ({ files }) => fileSize(files.reduce((sum, { size }) => sum + size, 0)),
            },
            {
              label: 'Remove',
              kind: 'buttons',
              cell: (each) => (
                <>
                  <button type="button" className="link" onClick={() => leaveOut(each)}>
                    Remove from this run
                  </button>
                  <button type="button" className="link" onClick={() => destroy(each)}>
                    Delete permanently
                  </button>
                </>
              ),
            },
          ]}
        />
      )}
    </DropZone>
  );
}
