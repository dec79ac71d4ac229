import { setImmediate } from 'node:timers/promises';

let turn: Promise<void> | undefined;

/**
 * Resolves once every request that has already arrived has been read. Those requests then go through each
 * stage together, which under load is faster than taking each one from start to end.
 */
export const restOfTurn = (): Promise<void> => (turn ??= setImmediate().then(() => (turn = undefined)));
