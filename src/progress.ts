/** Told as long work goes on. `done` runs from 0 to 1. */
export type Progress = (step: string, done: number) => void;
