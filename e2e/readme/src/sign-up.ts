export interface User {
  email: string;
  name: string;
}

export interface UserRepository {
  findByEmail(email: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
}

export async function signUp(users: UserRepository, user: User): Promise<void> {
  if (!(await users.findByEmail(user.email))) await users.save(user);
}
