interface Pool {
  drain(): void;
}

export = Pool;
