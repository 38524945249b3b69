// Uses a mocked module while it is imported.
import { connect, Queue, watch } from "./queue.js";

const queue = new Queue("jobs");
queue.on("error", () => {});
const urgent = Queue.open("mail").child("urgent");
const connecting = connect("far");
let connected: Queue;
connect("near").then((result) => {
  connected = result;
});

export const enqueue = (job: string) => queue.push(job);
export const hurry = (job: string) => urgent.push(job);
export const sendFar = async (job: string) => (await connecting).push(job);
export const sendNear = (job: string) => connected.push(job);
export const monitor = () => watch({ queue });
export const isQueue = () => queue instanceof Queue;
