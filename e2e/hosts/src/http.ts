export class Agent {
  constructor(readonly host: string) {}
}
export default { get: (_url: string): string => "real" };
