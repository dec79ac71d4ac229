import { setImmediate } from 'node:timers/promises';

let turn: Promise<void> | undefined;

/**
 * Resolves once every request that has already arrived has been read. Those requests then go through each
 * stage together, which keeps its code in the processor's cache, and their answers are sent together.
 */
export const restOfTurn = (): Promise<void> => (turn ??= setImmediate().then(() => (turn = undefined)));
