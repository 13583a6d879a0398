import type { Command } from 'commander';

export function addBrakingCommands(_program: Command): void {}
