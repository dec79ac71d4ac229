import type { Command } from 'commander';

export const addCheck = (program: Command): Command => program;
