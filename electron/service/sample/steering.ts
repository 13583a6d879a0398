import type { SampleBuilder } from './sample-builder.ts';

export function addSteeringSample(_sample: SampleBuilder): void {}
