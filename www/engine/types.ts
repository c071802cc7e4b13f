export type * from "./wasm/bitsperbase";
