export { Config } from "../api/config.js";
export { ConfigError } from "./problems.js";
