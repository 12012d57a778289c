export { Scheduler, type Job, type Task } from "../api/scheduler.js";
