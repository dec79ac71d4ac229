import type { Command } from 'commander';

export const addExport = (program: Command): Command => program;
