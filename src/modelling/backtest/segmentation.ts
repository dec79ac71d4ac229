/** A factor's levels, in order, for breaking results down. */
export interface Segmentation {
  factor: string;
  levels: string[];
}
