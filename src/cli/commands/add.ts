import { add } from "../../edit/add.js";
import { editingCommand } from "../../edit/edit-config.js";
import type { Run } from "../terminal/invocation.js";

export const run: Run = editingCommand(add);
