export default function greeting(name: string): string {
  return `${new Date().getHours() < 12 ? "Good morning" : "Hello"}, ${name}`;
}

export async function send(to: string, text: string): Promise<void> {
  await fetch("https://mail.example.com/send", { method: "POST", body: JSON.stringify({ to, text }) });
}
