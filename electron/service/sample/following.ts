import type { SampleBuilder } from './sample-builder.ts';

export function addFollowingSample(_sample: SampleBuilder): void {}
