// A slider for lambda, from 0 to 200. The middle is 1, and each 25 steps above it double the factor.

/** @type {(position: number) => number} */
export const factorAt = (position) => Number((position <= 100 ? position / 100 : 2 ** (position / 25 - 4)).toPrecision(3));

/** @type {(factor: number) => number} */
export const positionOf = (factor) => Math.round(factor <= 1 ? 100 * factor : 100 + 25 * Math.log2(factor));
