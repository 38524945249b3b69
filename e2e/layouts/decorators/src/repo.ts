import type { User } from "./user";

const Injectable = (): ClassDecorator => () => {};
const Inject = (): ParameterDecorator => () => {};

// This project is not strict.
@Injectable()
export class Repo {
  last = null;

  constructor(@Inject() private readonly table: string) {}

  async find(@Inject() id: string): Promise<User | undefined> {
    return { id: this.table + id };
  }

  remember(anything) {
    this.last = anything;
  }
}
