export interface Clock {
  today(): string;
}
