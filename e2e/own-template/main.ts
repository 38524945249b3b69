import { LoggedMailer } from "./mocks/mailer.mock.js";

const mailer = new LoggedMailer({ send: async ({ to }) => `sent to ${to}`, close() {} });
console.log(await mailer.send({ to: "ada" }));
