/** Cumulative amounts or counts, a row for each origin and a column for each age. Null is not observed. */
export interface Triangle {
  /** Oldest first. */
  origins: string[];
  /** Ascending, as the user numbers them. */
  ages: number[];
  /** Every row has a cell for each age, and at least one that is observed. */
  values: (number | null)[][];
}

/** Each origin's last observed value, and its column. */
export const latestDiagonal = ({ values }: Triangle): { column: number; value: number }[] =>
  values.map((row) => {
    const column = row.findLastIndex((value) => value !== null);
    return { column, value: row[column] ?? 0 };
  });
