export const viewerCalls = {};
