import type { Command } from 'commander';

export const addRestore = (program: Command): Command => program;
