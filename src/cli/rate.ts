import type { Command } from 'commander';

export const addRate = (program: Command): Command => program;
