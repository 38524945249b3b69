import { randomUUID } from "node:crypto";
import type { Mailer, User, UserRepository } from "./ports.js";

const MAIL_ATTEMPTS = 3;

export class SignUp {
  constructor(
    private readonly users: UserRepository,
    private readonly mailer: Mailer,
  ) {}

  async run(email: string): Promise<User> {
    if (await this.users.findByEmail(email)) throw new Error(`${email} is taken`);
    const user = { id: randomUUID(), email };
    await this.users.save(user);
    await this.welcome(user);
    return user;
  }

  private async welcome(user: User): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.mailer.send({ to: user.email, subject: "Welcome" });
      } catch (error) {
        if (attempt === MAIL_ATTEMPTS) throw error;
      }
    }
  }
}
