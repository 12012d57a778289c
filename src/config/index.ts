export { Config } from "./config.js";
export { ConfigError } from "./problems.js";
