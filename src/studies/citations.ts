import type { TSchema } from '@sinclair/typebox';
import type { Folder } from '../tables/folder.js';
import { runLinkedStudy } from './linked-study.js';
import { withSource, type StudySource } from './study-source.js';
import type { Study } from './study.js';

/** Runs the studies that one file cites, and keeps a record of them. */
export class Citations {
  /** By the key that cites each. */
  readonly sources: Record<string, StudySource> = {};
  readonly warnings = new Set<string>();

  constructor(private readonly folder: Folder) {}

  async run<Schema extends TSchema, Result extends object>(
    study: Study<Schema, Result>,
    name: string,
    key: string,
  ) {
    const outcome = await withSource(name, this.folder, (watched) =>
      runLinkedStudy(study, name, watched, key),
    );
    this.sources[key] = outcome.source;
    for (const warning of outcome.warnings) this.warnings.add(warning);
    return outcome;
  }
}
