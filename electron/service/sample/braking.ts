import type { SampleBuilder } from './sample-builder.ts';

export function addBrakingSample(_sample: SampleBuilder): void {}
