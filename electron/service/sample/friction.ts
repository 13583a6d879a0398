import type { SampleBuilder } from './sample-builder.ts';

export function addFrictionSample(_sample: SampleBuilder): void {}
