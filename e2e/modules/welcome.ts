import { send } from "./mail.js";
import { Queue } from "./queue.js";

const queue = new Queue("jobs");

export const welcome = (to: string) => send(to, "Welcome");
export const enqueue = (job: string) => queue.push(job);
