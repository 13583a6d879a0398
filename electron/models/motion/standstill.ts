/** Below this speed, in m/s, a car is at rest: it has no headway, and its pedal and its stops mean nothing. */
export const STANDSTILL = 0.5;
