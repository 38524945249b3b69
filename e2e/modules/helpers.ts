export * from "./defaults.js";
