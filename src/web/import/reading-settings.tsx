import type { TablePreview } from '../../server/api/files.js';
import type { TableSource } from '../../tables/table.js';
import { Check, Select } from '../controls/inputs.js';

export type ReadingSettings = Omit<TableSource, 'file'>;

interface Props {
  preview: TablePreview | undefined;
  settings: ReadingSettings;
  setSettings: (settings: ReadingSettings) => void;
}

export function Settings({ preview, settings, setSettings }: Props) {
  const setting = (key: 'decimal' | 'dateOrder') => ({
    blank: 'Detect automatically',
    value: settings[key] ?? '',
    onChange: (value: string) => setSettings({ ...settings, [key]: value || undefined }),
  });
  return (
    <>
      <div className="fields">
        {preview && preview.sheets.length > 1 && (
          <Select
            label="Sheet"
            blank="Detect automatically"
            choices={preview.sheets}
            value={[settings.sheet ?? ''].flat()[0]}
            onChange={(sheet) => setSettings({ ...settings, sheet: sheet || undefined, headings: undefined })}
          />
        )}
        <Select
          label="Number format"
          choices={[
            ['.', '1,234.56'],
            [',', '1.234,56'],
          ]}
          {...setting('decimal')}
        />
        <Select
          label="Date format"
          choices={[
            ['dmy', 'Day first'],
            ['mdy', 'Month first'],
          ]}
          {...setting('dateOrder')}
        />
        <Select
          label="Last row"
          blank="Detect automatically"
          choices={[
            ['true', 'Contains totals'],
            ['false', 'Is an ordinary row'],
          ]}
          value={String(settings.totalsRow ?? '')}
          onChange={(value) => setSettings({ ...settings, totalsRow: value ? value === 'true' : undefined })}
        />
      </div>
      {preview && <MoreSheets {...{ preview, settings, setSettings }} />}
      <Check
        label="Take amounts at face value, whatever currency they show"
        checked={settings.ignoreCurrency ?? false}
        onChange={(checked) => setSettings({ ...settings, ignoreCurrency: checked || undefined })}
      />
    </>
  );
}

/** Further sheets of the same table, and which column each of their other headings means. */
function MoreSheets({ preview, settings, setSettings }: Props & { preview: TablePreview }) {
  const [first, ...more] = [settings.sheet ?? preview.sheet ?? []].flat();
  const { headings = {} } = settings;
  const toggle = (name: string, isRead: boolean) =>
    setSettings({
      ...settings,
      sheet: [first, ...more.filter((each) => each !== name), ...(isRead ? [name] : [])],
    });
  const match = (heading: string, column: string) => {
    const others = Object.entries(headings).filter(([each]) => each !== heading);
    setSettings({
      ...settings,
      headings: Object.fromEntries(column ? [...others, [heading, column]] : others),
    });
  };
  const unmatched = [...new Set([...Object.keys(headings), ...(preview.otherHeaders ?? [])])].sort();
  return (
    <>
      {preview.sheets
        .filter((name) => name !== first)
        .map((name) => (
          <Check
            key={name}
            label={`Also import the sheet ${name}`}
            checked={more.includes(name)}
            onChange={(checked) => toggle(name, checked)}
          />
        ))}
      {unmatched.length > 0 && (
        <div className="fields">
          {unmatched.map((heading) => (
            <Select
              key={heading}
              label={`“${heading}” is the same as`}
              blank="No other column"
              choices={preview.headers.filter(Boolean)}
              value={Object.hasOwn(headings, heading) ? headings[heading] : ''}
              onChange={(column) => match(heading, column)}
            />
          ))}
        </div>
      )}
    </>
  );
}
