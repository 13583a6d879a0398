import type { Command } from 'commander';
import { numberArgument } from '../arguments.ts';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('offer the app to a browser on this computer')
    .argument('[project]')
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes any free one', numberArgument({ min: 0, max: 65535 }))
    .option('--open', 'open it in the default browser')
    .action(async (project: string | undefined, flags: { port?: number; open?: boolean }) => {
      const { serve } = await import('../serve/serve.ts');
      await serve({ project, ...flags });
    });
}
