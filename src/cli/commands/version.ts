import { ownVersion } from "../../shared/own-package.js";
import { EXIT, type Run } from "../terminal/invocation.js";

export const run: Run = async (_invocation, terminal) => {
  terminal.result(ownVersion());
  return EXIT.done;
};
