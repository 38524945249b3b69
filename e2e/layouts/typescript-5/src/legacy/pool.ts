class Pool {
  drain(): void {}
}

export = Pool;
