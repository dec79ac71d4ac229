import type { Command } from 'commander';

export const addBacktest = (program: Command): Command => program;
