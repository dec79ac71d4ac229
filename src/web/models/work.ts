import type { Upload } from '../../store/records/upload.js';

/** A model that is being built. */
export interface Work {
  uploads: Upload[];
  /** The model file's name among the uploads. */
  file: string;
  /** Omitted: the files have not been read yet. */
  text?: string;
  /** What the first draft guessed, until the user has read it. */
  guesses?: string[];
}

export const NO_WORK: Work = { uploads: [], file: 'model.yaml' };

export const idsOf = (uploads: Upload[]): string[] => uploads.map(({ id }) => id);
