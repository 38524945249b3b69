import greeting, { send } from "./mail";

export async function welcome(name: string, email: string): Promise<void> {
  await send(email, `${greeting(name)}!`);
}
