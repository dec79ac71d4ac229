import { Type, type Static, type TSchema } from '@sinclair/typebox';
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

/** The `method` key of a study file. */
export const Method = <const Name extends string>(name: Name) =>
  Type.Literal(name, { description: 'Names the kind of study that the file describes.' });

/** Written in place of a figure, to take the figure from a study. */
export const FromStudy = (method: string) =>
  Strict({ study: Text(`The path of a \`${method}\` study file to take this from, relative to this file.`) });
