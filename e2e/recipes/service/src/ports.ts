export interface User {
  id: string;
  email: string;
}

export interface UserRepository {
  findByEmail(email: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
}

export interface Mailer {
  send(mail: { to: string; subject: string }): Promise<void>;
}
