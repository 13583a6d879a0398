import type { SampleBuilder } from './sample-builder.ts';

export function addPassingSample(_sample: SampleBuilder): void {}
