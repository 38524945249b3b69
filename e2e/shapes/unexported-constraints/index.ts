// The constraint is unexported, recursive, and about its own parameter.
interface Linked<T> {
  next?: Linked<T>;
  merge: (other: T) => T;
}

export interface Chain<T extends Linked<T>> {
  head(): T;
  append(item: T): void;
}
