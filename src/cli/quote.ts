import type { Command } from 'commander';

export const addQuote = (program: Command): Command => program;
