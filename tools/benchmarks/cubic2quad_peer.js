// Reads one JSON list of [eight coordinates, tolerance], and writes the quadratics for each.
const cubic2quad = require('cubic2quad');
const cubics = JSON.parse(require('fs').readFileSync(0));
console.log(JSON.stringify(cubics.map((cubic) => cubic2quad(...cubic))));
