// What a browser may import: nothing here needs Node.
export { jsonShape } from "./text/json-shape.js";
export { isObject, mapLeaves, mapStrings, parseOrUndefined } from "./text/json-values.js";
export { LineSplitter, type LongLine, splitLines } from "./text/lines.js";
