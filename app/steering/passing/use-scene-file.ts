import type { Scene } from '../../../electron/contract/risk-potential.ts';
import { bridge } from '../../bridge/index.ts';
import { showProblem, useCommand } from '../../data/index.ts';

/** Asks for a scene file and reads it. Undefined where the user backs out, or has been told what is wrong with it. */
export function useSceneFile(): () => Promise<{ name: string; scene: Scene } | undefined> {
  const read = useCommand('passing.readSceneFile');
  return async () => {
    const file = (await bridge.pickFiles('json')).at(0);
    const found = file && (await read.run({ file }));
    if (!found) return undefined;
    found.warnings.forEach((warning) => showProblem(warning));
    const stem = file.name.replace(/(\.scene)?\.json$/i, '').trim();
    return { name: (stem || file.name).slice(0, 100), scene: found.scene };
  };
}
