import { MockConfig, MockPayments } from "./kit.js";

/** With no isolation, this module runs once for all the files that import it. */
export const payments = new MockPayments();
payments.EXPECT().status().returns("stub");
export const config = new MockConfig({ region: "eu" });
