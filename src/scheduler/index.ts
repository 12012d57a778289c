export { Scheduler, type Job, type Task } from "./scheduler.js";
