import type { Command } from 'commander';

export function addSafekeepingCommands(_program: Command): void {}
