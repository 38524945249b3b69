export default class Gateway {
  pay(amount: number): string {
    throw new Error(`The real one was paid ${amount}.`);
  }
}
