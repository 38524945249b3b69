import { remove } from "../../plan/manage/remove.js";
import { editingCommand } from "../editing.js";
import type { Run } from "../invocation.js";

export const run: Run = editingCommand(remove);
