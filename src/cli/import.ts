import type { Command } from 'commander';

export const addImport = (program: Command): Command => program;
