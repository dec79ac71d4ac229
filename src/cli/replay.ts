import type { Command } from 'commander';

export const addReplay = (program: Command): Command => program;
