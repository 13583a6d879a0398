import type { Command } from 'commander';

export function addFrictionCommands(_program: Command): void {}
