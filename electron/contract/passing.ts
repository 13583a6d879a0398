export const passingCalls = {};
