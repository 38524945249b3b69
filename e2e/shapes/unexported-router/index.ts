// The methods are callable interfaces, whose overloads are generic over types that the mock cannot import.
type Params<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | Params<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;
interface Incoming<Path extends string> {
  param(name: Params<Path>): string;
  parent?: Incoming<Path>;
}
type Handler<Path extends string, Body> = (request: Incoming<Path>) => Body | Promise<Body>;
interface Route<Seen> {
  <Path extends string, Body, H extends Handler<Path, Body>>(path: Path, handler: H): Router<Seen | Params<Path>>;
  <Path extends string, Body extends object, H extends Handler<Path, Body>>(path: Path, first: H, last: H): Router<Seen>;
}

export interface Router<Seen> {
  get: Route<Seen>;
  post: Route<Seen>;
}
