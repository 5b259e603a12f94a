// The part of the public library that needs Node: `diestack/node`.
export { withPool } from "./node-pool.ts";
