import type { Command } from 'commander';

export function addFollowingCommands(_program: Command): void {}
