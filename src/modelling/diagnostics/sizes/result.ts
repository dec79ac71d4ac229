/** A cost beside the book's. */
export interface CostComparison {
  /** The claims that have any of this cost. */
  claimCount: number;
  actual: number;
  expected: number;
  actualOverExpected: number | null;
  /** Where chance alone would leave that ratio 95 times in 100. Null where too little is expected to say. */
  chance: [low: number, high: number] | null;
}

/** Amounts are above the book's excess. The first layer has no `from`, and the last no `to`. */
export interface LayerComparison extends CostComparison {
  label: string;
  from: number | null;
  to: number | null;
}

/** Of the cost above the cap. */
export interface GroupComparison extends CostComparison {
  label: string;
  /** Of any size. */
  allClaims: number;
  cappedActualOverExpected: number | null;
}

export interface SizeExperience {
  layers: LayerComparison[];
  /** These two need a cap. */
  aboveCap: CostComparison | null;
  byFactor: { factor: string; groups: GroupComparison[] }[];
}

/** One item for a year, with every other factor at its base. */
export interface CoverClass {
  /** Null where every item has the same claim sizes. */
  factor: string | null;
  level: string;
  /** The cost above the cap over the cost under it, on the book's cover. */
  largeLoad: number | null;
  /** For each limit, its cost over that of the first. */
  limitFactors: (number | null)[];
  /** For each excess, the share of the cost on the book's cover that it takes off. */
  excessCredits: (number | null)[];
}

export interface CoverTables {
  bookExcess: number;
  /** The day that the figures are for. Null where no trend moves them. */
  costDate: string | null;
  /** Of each factor that sets the sizes, its value in the other factors' classes. */
  base: { factor: string; level: string }[];
  limits: number[];
  excesses: number[];
  classes: CoverClass[];
}

/** How a peril's claim sizes stand against its claims, and what they make of other terms. */
export interface SizeFindings extends SizeExperience {
  /** Null for a peril that cannot price an excess or a limit. */
  cover: CoverTables | null;
}
