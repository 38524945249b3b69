// Reads what JavaScript hides, through the engine's debugging protocol. Only Node has it in the same thread.

export interface Named {
  readonly name: string;
  readonly value: unknown;
}

/** How the protocol describes a value. */
interface Remote {
  readonly objectId?: string;
  readonly value?: unknown;
  readonly unserializableValue?: string;
  readonly subtype?: string;
  readonly description?: string;
}

interface Property {
  readonly name: string;
  readonly value?: Remote;
}

interface Properties {
  readonly result: readonly Property[];
  readonly internalProperties?: readonly Property[];
  readonly privateProperties?: readonly Property[];
}

/** The protocol knows objects by ids, so they pass to and fro in a box whose id is known. */
const BOX = "mocker-ts.inspector";
/** The protocol evaluates in the main realm. Node's own modules are the one thing that a Jest test shares with that. */
const FIND_BOX = `process.getBuiltinModule("node:inspector").Session[Symbol.for("${BOX}")]`;

class Inspector {
  private readonly session: {
    post(method: string, params: object, done: (error: unknown, answer?: object) => void): void;
  };
  private readonly box: { content?: unknown } = {};
  private readonly boxId: string | undefined;

  constructor() {
    const { Session } = process.getBuiltinModule("node:inspector");
    const session = new Session();
    session.connect();
    this.session = session;
    // An open session keeps every object that it has seen, and so the whole of a Jest test file.
    Promise.resolve().then(() => {
      open = undefined;
      session.disconnect();
    });
    Reflect.set(Session, Symbol.for(BOX), this.box);
    try {
      this.boxId = this.post<{ result: Remote }>("evaluate", { expression: FIND_BOX }).result.objectId;
    } finally {
      Reflect.deleteProperty(Session, Symbol.for(BOX));
    }
  }

  idOf(object: object): string | undefined {
    this.box.content = object;
    return this.onBox("function () { return this.content; }").objectId;
  }

  properties(objectId: string | undefined): Properties {
    return this.post("getProperties", { objectId, ownProperties: true });
  }

  values(properties: readonly Property[]): Named[] {
    const args = properties.map(({ value: remote }) => {
      const { objectId, value, unserializableValue } = remote as Remote;
      return objectId ? { objectId } : { value, unserializableValue };
    });
    this.onBox("function (...values) { this.content = values; }", args);
    const values = this.box.content as unknown[];
    return properties.map(({ name }, index) => ({ name, value: values[index] }));
  }

  private onBox(functionDeclaration: string, args: object[] = []): Remote {
    const params = { objectId: this.boxId, functionDeclaration, arguments: args };
    return this.post<{ result: Remote }>("callFunctionOn", params).result;
  }

  private post<Result>(method: string, params: object): Result {
    let result: object | undefined;
    this.session.post(`Runtime.${method}`, params, (_, answer) => {
      result = answer;
    });
    if (!result) throw new Error(`The inspector did not answer ${method} at once.`);
    return result as Result;
  }
}

let open: Inspector | undefined;
let isAvailable = true;

function withInspector(read: (inspector: Inspector) => Named[]): Named[] | undefined {
  if (!isAvailable) return undefined;
  try {
    open ??= new Inspector();
    return read(open);
  } catch {
    // Bun, a browser, or a runtime that has not been given the permission.
    isAvailable = open !== undefined;
    return undefined;
  }
}

/** The `#private` fields of an object, or nothing where they cannot be read. */
export function readPrivateFields(object: object): Named[] | undefined {
  return withInspector((inspector) => {
    const { privateProperties = [] } = inspector.properties(inspector.idOf(object));
    // A private accessor has no value.
    return inspector.values(privateProperties.filter(({ value }) => value));
  });
}

/** The WeakMaps in the scopes around a function, or nothing where they cannot be read. */
export function readWeakMapsAround(type: object): Named[] | undefined {
  return withInspector((inspector) => {
    const list = inspector
      .properties(inspector.idOf(type))
      .internalProperties?.find(({ name }) => name === "[[Scopes]]");
    const scopes = inspector.properties(list?.value?.objectId).result.map(({ value }) => value);
    const variables = scopes
      .filter((scope) => scope?.objectId && scope.description !== "Global")
      .flatMap((scope) => inspector.properties(scope?.objectId).result);
    return inspector.values(variables.filter(({ value }) => value?.subtype === "weakmap"));
  });
}
