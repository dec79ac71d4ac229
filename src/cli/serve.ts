import type { Command } from 'commander';

export const addServe = (program: Command): Command => program;
