import { parseArgs } from 'node:util';
import { bundleAll, bundleNodeSide, bundleRenderer } from './bundle.ts';

const { values } = parseArgs({ options: { node: { type: 'boolean' }, app: { type: 'boolean' } } });

if (values.node) await bundleNodeSide();
else if (values.app) await bundleRenderer();
else await bundleAll();
