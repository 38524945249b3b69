function real(): never {
  throw new Error("The real Feed ran");
}

export class Feed {
  read(): string {
    return real();
  }
  ngOnDestroy(): void {
    real();
  }
  async onModuleInit(): Promise<void> {
    real();
  }
  onApplicationShutdown(_signal?: string): unknown {
    return real();
  }
}
