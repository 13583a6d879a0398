import type { Command } from 'commander';

export function addSteeringCommands(_program: Command): void {}
