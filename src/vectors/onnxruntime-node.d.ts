// 1.17.0 was published without its declarations, which are those of the package that it re-exports.
declare module 'onnxruntime-node' {
  const runtime: typeof import('onnxruntime-common');
  export default runtime;
}
