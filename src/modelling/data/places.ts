// Where a factor's levels lie on the map.
import { levelKey } from '../../book/schema/levels.js';
import { InputError } from '../../core/errors.js';
import { formatCell } from '../../core/format.js';
import { listed, quoted } from '../../core/label.js';
import { LIMITS } from '../../core/limits.js';
import { nearestLinks, type Link } from '../../statistics/neighbours.js';
import type { Folder } from '../../tables/folder.js';
import { readTable } from '../../tables/read.js';
import type { ColumnRequest, LabelColumn, Table } from '../../tables/table.js';
import { modelFactors, modelFault } from '../model-parts.js';
import type { Model, ModelFactor } from '../model.js';
import { grouping } from './levels.js';
import type { ModelData, Place } from './model-data.js';

const NEIGHBOURS = 6;
/** The work grows with the square of the number of places. */
const MOST_PLACES = 12_000;

const requestsOf = ({ latitude, longitude }: NonNullable<ModelFactor['coordinates']>): ColumnRequest[] =>
  [latitude, longitude].map((name) => ({
    name,
    type: 'number',
    allowBlank: true,
    ungrouped: true,
    dashIsBlank: true,
  }));

/** Those that stand in the policy file. */
export const coordinateRequests = (model: Model): ColumnRequest[] =>
  [...modelFactors(model).values()].flatMap(({ coordinates }) =>
    coordinates && coordinates.file === undefined ? requestsOf(coordinates) : [],
  );

/** `rows` are those of the policy file that `data` kept. */
export async function readPlaces(
  model: Model,
  policies: Table,
  data: ModelData,
  rows: Int32Array,
  folder: Folder,
): Promise<ModelData['places']> {
  const places: ModelData['places'] = new Map();
  for (const [name, factor] of modelFactors(model)) {
    const { coordinates } = factor;
    const column = data.factors.get(name) as LabelColumn | undefined;
    if (!coordinates || !column) continue;
    const { latitude, longitude, ...source } = coordinates;
    const { file } = source;
    const list =
      file === undefined
        ? undefined
        : await readTable({ ...source, file }, [{ name, type: 'label' }, ...requestsOf(coordinates)], folder);
    const [north, east] = [latitude, longitude].map((each) => (list ?? policies).numbers(each));
    const found = meanPlaces(list?.labels(name) ?? column, grouping(factor), (at) => {
      const row = list ? at : rows[at];
      return [north[row], east[row]];
    });
    const refusal = (message: string) =>
      new InputError(modelFault(model, ['factors', name, 'coordinates'], message));
    if (found.size > MOST_PLACES) {
      throw refusal(
        `${name} has ${formatCell(found.size, 'integer')} places, and the most is ${formatCell(MOST_PLACES, 'integer')}. Rate on larger areas, such as the first part of a postcode.`,
      );
    }
    const levelOf = grouping(factor);
    const levels = [...new Set([...new Set(column.codes)].map((code) => levelOf(column.levels[code])))];
    const unplaced = levels.filter((level) => !found.has(levelKey(level)));
    if (unplaced.length === levels.length)
      throw refusal(
        `No level of ${name} has coordinates. Check these columns, and how the levels are written.`,
      );
    if (unplaced.length > 0) {
      data.warnings.push(
        `These levels of ${name} have no coordinates, and so no neighbours: ${listed(unplaced.map(quoted), LIMITS.faults)}.`,
      );
    }
    data.warnings.push(...(list?.warnings ?? []));
    places.set(name, found);
  }
  return places;
}

function meanPlaces(
  { codes, levels }: LabelColumn,
  levelOf: (value: string) => string,
  at: (row: number) => [number, number],
): Map<string, Place> {
  const names = levels.map(levelOf);
  const keys = names.map((level) => levelKey(level));
  const places = new Map<string, Place & { count: number }>();
  codes.forEach((code, row) => {
    const [latitude, longitude] = at(row);
    if (Number.isNaN(latitude + longitude)) return;
    const place = places.get(keys[code]) ?? { level: names[code], latitude: 0, longitude: 0, count: 0 };
    place.count++;
    place.latitude += (latitude - place.latitude) / place.count;
    place.longitude += (longitude - place.longitude) / place.count;
    places.set(keys[code], place);
  });
  return places;
}

/** Figures that cannot be degrees are a grid's northings and eastings. */
export const areDegrees = (places: Iterable<Place>): boolean =>
  [...places].every(({ latitude, longitude }) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360);

/** Links each level to its nearest. */
export function mapLinks(levels: string[], places: Map<string, Place>): Link[] {
  const isGlobe = areDegrees(places.values());
  const positions = levels.map((level) => {
    const place = places.get(levelKey(level));
    if (!place || !isGlobe) return place && [place.latitude, place.longitude];
    const [north, east] = [place.latitude, place.longitude].map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
  });
  return nearestLinks(positions, NEIGHBOURS);
}
