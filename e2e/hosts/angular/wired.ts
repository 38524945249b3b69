import { effect, forwardRef, HostAttributeToken, InjectionToken, inject, signal, inject as take } from "@angular/core";
import { takeUntilDestroyed } from "@angular/core/rxjs-interop";
import { of } from "rxjs";
import { Base, CLOCK, injectClock, Orders, Route, THEME, Tokens } from "./tokens";

interface Log {
  write(line: string): void;
}
const LOG = new InjectionToken<Log>("log");

export class Fields extends Base<string> {
  readonly #orders = take(forwardRef(() => Orders)) as Orders;
  private readonly url = inject(Tokens.url);
  private readonly theme = inject(THEME, { optional: true });
  private readonly role = inject(new HostAttributeToken("role"));
  readonly #log = inject(LOG, { skipSelf: true });
  private readonly now = injectClock();

  read() {
    this.#log.write("read");
    return [this.#orders.total("own"), this.first(), this.store.get(), this.url, this.theme, this.role, this.now()];
  }
}

export class Constructed {
  readonly id = inject(Route).id;
  private readonly clock: () => number;

  constructor(
    private readonly url = inject(Tokens.url),
    private readonly orders = inject(Orders),
  ) {
    this.clock = inject(CLOCK, { optional: true }) ?? (() => -1);
    of(1).pipe(takeUntilDestroyed()).subscribe();
  }

  read() {
    return [this.id, this.url, this.clock(), this.orders.total("1")];
  }
}

export class Effectful {
  private readonly orders = inject(Orders);
  private readonly id = signal("1");

  constructor() {
    effect(() => this.orders.total(this.id()));
  }

  show(id: string): void {
    this.id.set(id);
  }
}

export const isOpen = (id: string) => inject(Orders).total(id) > 0;
