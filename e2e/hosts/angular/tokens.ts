import { InjectionToken, inject } from "@angular/core";

export abstract class Orders {
  abstract total(id: string): number;
}
export abstract class Store<T> {
  abstract get(): T;
}
export abstract class Route {
  abstract readonly id: string;
  abstract reload(): void;
}
export const CLOCK = new InjectionToken<() => number>("clock");
export const Tokens = { url: new InjectionToken<string>("url") };
export const THEME = new InjectionToken<string>("theme");

export const injectClock = () => inject(CLOCK);

export abstract class Base<T> {
  protected readonly store = inject<Store<T>>(Store);
  private readonly baseOrders = inject(Orders);

  protected first(): number {
    return this.baseOrders.total("first");
  }
}
