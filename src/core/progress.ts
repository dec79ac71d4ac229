/** Told as long work goes on. `done` runs from 0 to 1. */
export type Progress = (step: string, done: number) => void;

/** For a step that takes the whole from `from` to `to`. */
export const partOf = (whole: Progress | undefined, from: number, to: number): Progress | undefined =>
  whole && ((step, done) => whole(step, from + done * (to - from)));
