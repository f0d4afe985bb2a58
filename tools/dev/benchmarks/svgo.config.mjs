export default {plugins: [{name: 'convertShapeToPath', params: {convertArcs: true}}, 'convertPathData']};
