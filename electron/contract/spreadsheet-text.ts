/** Excel reads UTF-8 only after this. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Text that a spreadsheet would run as a formula. papaparse's own pattern misses text of several lines. */
export const FORMULA_START = /^[=+\-@\t\r]/;
