import { editingCommand } from "../../edit/edit-config.js";
import { remove } from "../../edit/remove.js";
import type { Run } from "../terminal/invocation.js";

export const run: Run = editingCommand(remove);
