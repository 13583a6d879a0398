/** One place in a radar's object list, with times of its own. A range that is NaN or not above 0 leaves it empty. */
export interface RadarSlot {
  times: Float64Array;
  range: Float64Array;
  /** Negative when closing. */
  rangeRate: Float64Array;
  /** In m to the left of the car's axis. */
  lateral: Float64Array;
  /** NaN leaves the slot empty. Without ids, an object is known by its slot and its motion. */
  id?: Float64Array;
}
