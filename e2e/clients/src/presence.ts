import type { Logger, Socket, Users } from "./ports.js";

export function trackPresence(socket: Socket, users: Users, logger: Logger): void {
  socket.on("ping", async (id: string) => {
    await users.touch(id);
    logger.child({ id }).info("seen");
    socket.send(`pong ${id}`);
  });
}
