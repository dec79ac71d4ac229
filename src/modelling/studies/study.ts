import type { Static, TSchema } from '@sinclair/typebox';
import type { Exhibit } from '../../tables/exhibit.js';
import type { Folder } from '../../tables/folder.js';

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
