import type { Command } from 'commander';

export const addRefresh = (program: Command): Command => program;
