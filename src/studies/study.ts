import type { Static, TSchema } from '@sinclair/typebox';
import { Strict, Text } from '../core/schema/types.js';
import type { Exhibit } from '../exhibits/exhibit.js';
import type { Folder } from '../tables/folder.js';

export interface StudyOutcome<Result extends object = object> {
  /** The figures; `study --json` prints them at the top level. */
  result: Result;
  exhibits: Exhibit[];
  warnings: string[];
}

export interface Study<Schema extends TSchema = TSchema, Result extends object = object> {
  method: string;
  /** One line, for help and the workbench. */
  summary: string;
  /** The whole study file, `method` included. */
  schema: Schema;
  run(spec: Static<Schema>, folder: Folder): StudyOutcome<Result> | Promise<StudyOutcome<Result>>;
}

/** In place of a figure: the study that gives it. */
export const FromStudy = (method: string) =>
  Strict({ study: Text(`A \`${method}\` study file, relative to this one.`) });
