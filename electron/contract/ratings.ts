export const ratingsCalls = {};
