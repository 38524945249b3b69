import type { Request, Response } from "express";
import type { Users } from "./ports.js";

export function showProfile(users: Users) {
  return async (request: Request<{ id: string }>, response: Response): Promise<void> => {
    const user = await users.find(request.params.id);
    if (!user || user.isBlocked) response.status(403).json({ error: "forbidden" });
    else response.json({ name: user.name });
  };
}
