export const steeringCalls = {};
