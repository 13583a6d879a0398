import type { Command } from 'commander';

export function addPassingCommands(_program: Command): void {}
