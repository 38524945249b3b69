export interface Message {
  to: string;
}

export interface Mailer {
  /** Gives the message's id. */
  send(message: Message, retries?: number): Promise<string>;
  close(): void;
}
