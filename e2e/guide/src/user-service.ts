export interface User {
  email: string;
  name: string;
  plan: "free" | "pro";
}

export interface UserRepository {
  findByEmail(email: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
}

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export class UserService {
  constructor(
    private readonly users: UserRepository,
    private readonly mailer: Mailer,
  ) {}

  async signUp(email: string, name: string): Promise<void> {
    if (await this.users.findByEmail(email)) throw new Error("Address taken");
    await this.users.save({ email, name, plan: "free" });
    await this.mailer.send(email, "Welcome");
  }

  async upgrade(email: string): Promise<void> {
    const user = await this.users.findByEmail(email);
    if (user?.plan === "free") await this.users.save({ ...user, plan: "pro" });
  }
}
