import type { Command } from 'commander';

export const addFit = (program: Command): Command => program;
