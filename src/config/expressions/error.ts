/** Something wrong with a templated value. The message follows the setting's name. */
export class TemplatedValueError extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

/** A function cannot work with what it was given. The message is a whole sentence, and the caller adds the call. */
export class ArgumentError extends Error {}
