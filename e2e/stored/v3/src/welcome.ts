import { connect, Priority, send } from "./mail.js";

const outbox = connect();

export function welcome(to: string): number {
  return outbox.push(send(to, Priority.High));
}
