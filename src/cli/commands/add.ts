import { add } from "../../plan/manage/add.js";
import { editingCommand } from "../editing.js";
import type { Run } from "../invocation.js";

export const run: Run = editingCommand(add);
