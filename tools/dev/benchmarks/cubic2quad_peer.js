// Reads one JSON list of [eight coordinates, tolerance], and writes the quadratics for each.
/** @type {(...numbers: number[]) => number[]} */
// @ts-expect-error It has no types of its own.
const cubic2quad = require('cubic2quad');
/** @type {number[][]} */
const cubics = JSON.parse(require('fs').readFileSync(0, 'utf8'));
console.log(JSON.stringify(cubics.map((cubic) => cubic2quad(...cubic))));
