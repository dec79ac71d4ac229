import type { Command } from 'commander';

export const addUser = (program: Command): Command => program;
