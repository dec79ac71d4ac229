// A book's manifest is the book with each table replaced by the name of its file.
import {
  Type,
  type Static,
  type TArray,
  type TObject,
  type TProperties,
  type TSchema,
} from '@sinclair/typebox';
import { Described, Named, Patterned, Strict, Text } from '../../core/schema/types.js';
import { SeverityCurveSpec } from '../../statistics/severity-curve-spec.js';
import { tableSourceKeys } from '../../tables/table.js';
import { Tariff, TariffTable } from '../tariff/schema.js';
import { DevelopmentPattern, LargeClaims, LimitTable, LoadTable, Trend } from './assumptions.js';
import { ClaimSizes, SizeBand } from './claim-sizes.js';
import {
  BandedFactor,
  CategoricalFactor,
  CurveFactor,
  NumberFactor,
  Peril,
  RateBook,
  TextFactor,
} from './rate-book.js';
import { RateTable, Relativities } from './relativities.js';

export const MANIFEST_FILE = 'manifest.yaml';

const TableFile = Patterned('^[^/\\\\:]+\\.csv$', "the name of a CSV file in the book's folder", {});

/** The lists in a peril that are kept as CSV files: where each stands, its file's name, and a row. */
export const PERIL_LISTS = [
  { group: 'curve', key: 'empirical', name: 'curve', row: SeverityCurveSpec.properties.empirical.items },
  { group: 'sizes', key: 'bands', name: 'sizes', row: SizeBand },
  { group: 'large', key: 'loadTable', name: 'large-loads', row: LoadTable.items },
  { group: 'large', key: 'limitTable', name: 'attritional-limits', row: LimitTable.items },
  { group: 'development', key: 'counts', name: 'count-development', row: DevelopmentPattern.items },
  { group: 'development', key: 'amounts', name: 'amount-development', row: DevelopmentPattern.items },
  {
    group: 'development',
    key: 'attritional',
    name: 'attritional-development',
    row: DevelopmentPattern.items,
  },
  { group: 'development', key: 'large', name: 'large-development', row: DevelopmentPattern.items },
  { group: 'trend', key: 'frequency', name: 'frequency-index', row: Trend.anyOf[1].items },
  { group: 'trend', key: 'severity', name: 'severity-index', row: Trend.anyOf[1].items },
] as const satisfies { group: keyof Peril; key: string; name: string; row: TObject }[];

const OR_FILE =
  "The list may be replaced by the name of a CSV file in the book's folder, with a column for each key.";

/** A key's description is the book's, with any note on how the manifest differs. */
const like = <S extends TSchema>({ description }: TSchema, filed: S, note?: string) =>
  Described(filed, note ? `${description} ${note}` : description);

/** An optional group of a book, with some of its keys in their filed form. */
const withFiled = <Kept extends TProperties, Filed extends TProperties>(group: TObject<Kept>, filed: Filed) =>
  Type.Optional(like(group, Strict<Omit<Kept, keyof Filed> & Filed>({ ...group.properties, ...filed })));

const orFile = <List extends TArray>(list: List) =>
  like(list, Type.Union([Described(list, undefined), TableFile]), OR_FILE);
const trendOrFile = (trend: TSchema) =>
  Type.Optional(
    like(trend, Type.Union([...Trend.anyOf, TableFile]), 'An index may be given as the name of a CSV file.'),
  );

const FiledTables = Type.Array(
  Strict({
    factors: RateTable.properties.factors,
    file: Described(TableFile, "The name of the table's CSV file, in the book's folder."),
  }),
);
const filedTariff = (tariff: TSchema) =>
  Type.Optional(
    like(
      tariff,
      Strict({
        base: Relativities.properties.base,
        tables: Type.Optional(like(Relativities.properties.tables, FiledTables)),
      }),
    ),
  );

const peril = Peril.properties;
const patterns = peril.development.properties;

const FiledPeril = Strict({
  ...peril,
  frequency: filedTariff(peril.frequency),
  severity: filedTariff(peril.severity),
  purePremium: filedTariff(peril.purePremium),
  curve: withFiled(peril.curve, {
    empirical: Type.Optional(
      orFile(like(SeverityCurveSpec.properties.empirical, Type.Array(PERIL_LISTS[0].row))),
    ),
  }),
  sizes: withFiled(ClaimSizes, {
    bands: orFile(ClaimSizes.properties.bands),
    tables: Type.Optional(like(ClaimSizes.properties.tables, FiledTables)),
    implied: filedTariff(ClaimSizes.properties.implied),
  }),
  large: withFiled(LargeClaims, {
    loadTable: Type.Optional(orFile(LoadTable)),
    limitTable: Type.Optional(orFile(LimitTable)),
  }),
  development: withFiled(peril.development, {
    counts: Type.Optional(orFile(patterns.counts)),
    amounts: Type.Optional(orFile(patterns.amounts)),
    attritional: Type.Optional(orFile(patterns.attritional)),
    large: Type.Optional(orFile(patterns.large)),
  }),
  trend: withFiled(peril.trend, {
    frequency: trendOrFile(peril.trend.properties.frequency),
    severity: trendOrFile(peril.trend.properties.severity),
  }),
});

const withDefault = <S extends TSchema>(key: S, usual: string) =>
  Type.Optional(like(key, key, `Default: ${usual}.`));
const FROM_FIRST_TABLE = 'those of the first table that has the factor';

const FiledFactor = Type.Union([
  Strict({
    ...CategoricalFactor.properties,
    levels: withDefault(CategoricalFactor.properties.levels, FROM_FIRST_TABLE),
  }),
  Strict({ ...BandedFactor.properties, bands: withDefault(BandedFactor.properties.bands, FROM_FIRST_TABLE) }),
  CurveFactor,
  NumberFactor,
  TextFactor,
]);

const FiledTariffTable = Strict({
  ...TariffTable.properties,
  keys: withDefault(TariffTable.properties.keys, 'every column of the file but the last'),
  value: like(
    TariffTable.properties.value,
    TariffTable.properties.value,
    'It is needed only if the file has other columns too. Two tables may read different columns of one file.',
  ),
  rows: Type.Optional(
    like(TariffTable.properties.rows, TariffTable.properties.rows, 'Give either this or `file`.'),
  ),
  file: Type.Optional(
    Patterned('^[^/\\\\:]+\\.[A-Za-z]+$', "the name of a CSV file or a workbook in the book's folder", {
      description: "The name of the table's CSV file or workbook, in the book's folder.",
    }),
  ),
  sheet: Type.Optional(Text('The sheet to read, if the file is a workbook.')),
  decimal: Described(
    tableSourceKeys.decimal,
    'The decimal mark. It is needed only where a figure such as `1.250` could be read either way, in a file with semicolons or tabs.',
  ),
  across: Type.Optional(
    Text('For a two-way grid, the key whose values are the column headings. List it in `keys` too.'),
  ),
});
export type FiledTariffTable = Static<typeof FiledTariffTable>;

export const Manifest = Strict({
  ...RateBook.properties,
  version: Type.Optional(
    Text(
      'The version when the rate book was last written, for information. The real version is always calculated from the content, so there is no need to edit this.',
    ),
  ),
  factors: Type.Optional(like(RateBook.properties.factors, Named(FiledFactor))),
  perils: Type.Optional(like(RateBook.properties.perils, Named(FiledPeril))),
  tariff: withFiled(Tariff, {
    tables: Type.Optional(like(Tariff.properties.tables, Named(FiledTariffTable))),
  }),
});
export type Manifest = Static<typeof Manifest>;
