// A book's manifest is the book with each table replaced by the name of its file.
import { Type, type Static, type TArray, type TObject } from '@sinclair/typebox';
import { Named, Positive, Strict, Text } from '../../core/schema/types.js';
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
import { statedCurveKeys } from './stated-curves.js';
import { RateTable } from './tariff.js';

export const MANIFEST_FILE = 'manifest.yaml';

const TableFile = Type.String({ pattern: '^[^/\\\\:]+\\.csv$', description: "A file in the book's folder." });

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

const orFile = (list: TArray) => Type.Optional(Type.Union([list, TableFile]));
const trendOrFile = Type.Optional(Type.Union([...Trend.anyOf, TableFile]));

const FiledTables = Type.Optional(
  Type.Array(Strict({ factors: RateTable.properties.factors, file: TableFile })),
);
const FiledTariff = Type.Optional(Strict({ base: Positive(), tables: FiledTables }));

const FiledPeril = Strict({
  ...Peril.properties,
  frequency: FiledTariff,
  severity: FiledTariff,
  purePremium: FiledTariff,
  curve: Type.Optional(
    Strict({
      ...SeverityCurveSpec.properties,
      ...statedCurveKeys,
      empirical: Type.Optional(Type.Union([Type.Array(PERIL_LISTS[0].row), TableFile])),
    }),
  ),
  sizes: Type.Optional(
    Strict({
      ...ClaimSizes.properties,
      bands: Type.Union([ClaimSizes.properties.bands, TableFile]),
      tables: FiledTables,
      implied: FiledTariff,
    }),
  ),
  large: Type.Optional(
    Strict({ ...LargeClaims.properties, loadTable: orFile(LoadTable), limitTable: orFile(LimitTable) }),
  ),
  development: Type.Optional(
    Strict({
      counts: orFile(DevelopmentPattern),
      amounts: orFile(DevelopmentPattern),
      attritional: orFile(DevelopmentPattern),
      large: orFile(DevelopmentPattern),
    }),
  ),
  trend: Type.Optional(Strict({ frequency: trendOrFile, severity: trendOrFile })),
});

/** Levels and bands may be left to the first table that has the factor. */
const FiledFactor = Type.Union([
  Strict({ ...CategoricalFactor.properties, levels: Type.Optional(CategoricalFactor.properties.levels) }),
  Strict({ ...BandedFactor.properties, bands: Type.Optional(BandedFactor.properties.bands) }),
  CurveFactor,
  NumberFactor,
  TextFactor,
]);

const FiledTariffTable = Strict({
  ...Type.Partial(TariffTable).properties,
  file: Type.Optional(
    Type.String({
      pattern: '^[^/\\\\:]+\\.[A-Za-z]+$',
      description: "A CSV file or a workbook in the book's folder.",
    }),
  ),
  sheet: Type.Optional(Text()),
  decimal: tableSourceKeys.decimal,
  across: Type.Optional(Text('In a grid, the last key. Its values are the headings of the other columns.')),
});
export type FiledTariffTable = Static<typeof FiledTariffTable>;

export const Manifest = Strict({
  ...RateBook.properties,
  version: Type.Optional(Text('Written for information. The version is always worked out from the content.')),
  factors: Type.Optional(Named(FiledFactor)),
  perils: Type.Optional(Named(FiledPeril)),
  tariff: Type.Optional(Strict({ ...Tariff.properties, tables: Type.Optional(Named(FiledTariffTable)) })),
});
export type Manifest = Static<typeof Manifest>;
