// The compiler does not take this signature for the same as a copy of it.
export interface Microservice {
  on<Events extends Record<string, Function>, Key extends keyof Events, Listener extends Events[Key]>(
    event: Key,
    listener: Listener,
  ): void;
  close(): Promise<void>;
}
