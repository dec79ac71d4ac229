import type { DevelopmentPattern } from '../../book/schema/assumptions.js';
import { DevelopmentSpec } from './spec.js';

export interface OriginResult {
  origin: string;
  age: number;
  latest: number;
  toUltimate: number;
  exposure: number | null;
  /** The ultimate by each method; null where it lacks what it needs. */
  chainLadder: number;
  bornhuetterFerguson: number | null;
  capeCod: number | null;
  ultimate: number;
  reserve: number;
  /** Mack's, of the chain ladder. */
  standardError: number | null;
}

export interface DevelopmentResult {
  basis: NonNullable<DevelopmentSpec['basis']>;
  latest: number;
  ultimate: number;
  reserve: number;
  standardError: number | null;
  tail: number;
  capeCodRate: number | null;
  factors: { age: number; links: number; average: number | null; selected: number; toUltimate: number }[];
  origins: OriginResult[];
  /** For a book. Null where a factor is nil or negative. */
  pattern: DevelopmentPattern | null;
}
