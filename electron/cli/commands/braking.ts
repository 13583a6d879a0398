import type { Command } from 'commander';
import { addAssistCommand } from './assist.ts';
import { addFitCommand } from './fit.ts';

export function addBrakingCommands(program: Command): void {
  addFitCommand(program);
  addAssistCommand(program);
}
