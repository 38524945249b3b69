import type { User } from "./user.ts";

export interface PanelProps {
  onSelect(user: User): void;
}

export interface PanelHandle {
  focus(user: User): void;
}
