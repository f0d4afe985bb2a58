// Usage: skia_peer.js PACKAGE_FOLDER. Reads {paths, options} as JSON, and writes the CPU seconds
// that conify's passes and Skia take for them. Neither reading nor printing is counted.
const fs = require('fs');
const {pathToFileURL} = require('url');

/** @type {{paths: string[], options: import('../../npm/index.js').Options}} */
const {paths, options} = JSON.parse(fs.readFileSync(0, 'utf8'));
const folder = process.argv[2];

/** @type {(work: () => void) => number} The median, once the compiler has warmed up */
function seconds(work) {
  const rounds = Array.from({length: 12}, () => {
    const start = process.cpuUsage();
    work();
    const {user, system} = process.cpuUsage(start);
    return (user + system) / 1e6;
  });
  return rounds.slice(3).sort((a, b) => a - b)[4];
}

async function timeConify() {
  /** @type {typeof import('../../npm/runtime.js')} */
  const {Runtime} = await import(pathToFileURL(`${folder}/runtime.js`).href);
  /** @type {typeof import('../../npm/conversions.js')} */
  const {putOptions} = await import(pathToFileURL(`${folder}/conversions.js`).href);
  return new Runtime(new WebAssembly.Module(fs.readFileSync(`${folder}/library.wasm`))).run((call) => {
    const {c} = call, chosen = putOptions(call, options), result = call.allocate(4);
    const pipeline = call.handle(null, (at) => c.conify_pipeline_from_options(chosen, at));
    const outlines = paths.map((data) => call.handle(null, (at) => c.conify_outline_from_path(call.string(data, 'a path'), chosen, at)));
    return seconds(() => {
      for (const outline of outlines) {
        call.check(c.conify_pipeline_run(pipeline, outline, 0, 0, result));
        c.conify_outline_free(call.wordAt(result));
      }
    });
  });
}

async function timeSkia() {
  // @ts-expect-error It is installed with the peers.
  const skia = await require('canvaskit-wasm')();
  const outlines = paths.map((data) => skia.Path.MakeFromSVGString(data));
  // Skia's stroker keeps within a quarter of a unit, divided by the precision.
  const stroke = {width: options.strokeWidth, cap: skia.StrokeCap.Round, join: skia.StrokeJoin.Round, precision: 0.25 / Number(options.tolerance)};
  return seconds(() => {
    for (const outline of outlines) {
      const stroked = stroke.width ? outline.makeStroked(stroke) : null;
      // Version 0.42 has it under this name only.
      (stroked ?? outline)._makeSimplified()?.delete();
      stroked?.delete();
    }
  });
}

timeConify().then(async (ours) => console.log(JSON.stringify([ours, await timeSkia()])));
