export class Member {
  team!: Team;
  constructor(readonly name: string) {}
  greet(): string {
    return `I am ${this.name}`;
  }
}

export interface Team {
  id: string;
  lead: Member;
}
