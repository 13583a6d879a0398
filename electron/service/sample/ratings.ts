import type { SampleBuilder } from './sample-builder.ts';

export function addRatingsSample(_sample: SampleBuilder): void {}
