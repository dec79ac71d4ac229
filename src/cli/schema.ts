import type { Command } from 'commander';

export const addSchema = (program: Command): Command => program;
