export const frictionCalls = {};
