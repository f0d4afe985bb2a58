// Usage: svgo_peer.js INPUT_FOLDER OUTPUT_FOLDER PRECISION. Optimizes only the path data.
const fs = require('fs');
const {optimize} = require('svgo');

const [input, output, precision] = process.argv.slice(2);
const params = {floatPrecision: Number(precision), applyTransforms: false};
fs.mkdirSync(output);
for (const name of fs.readdirSync(input)) {
  const text = fs.readFileSync(`${input}/${name}`, 'utf8');
  const {data} = optimize(text, {multipass: true, plugins: [{name: 'convertPathData', params}]});
  fs.writeFileSync(`${output}/${name}`, data);
}
