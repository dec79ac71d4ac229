import type { Command } from 'commander';

export const addCompare = (program: Command): Command => program;
