import type { RunnerReport } from "../model/runner-messages.js";
import { type Configs, MockerProcess, print, stopError } from "./mocker-process.js";

/** A call of `upToDate` that is waiting. */
interface Question {
  /** Its place among the questions to the current process. A report says how many of them it answers. */
  number: number;
  resolve(): void;
  reject(cause: Error): void;
}

/** The mocks of a runner that is watching. A process keeps them up to date, with its compiler warm. */
export class WatchedMocks {
  private process: MockerProcess | undefined;
  private asked = 0;
  private questions: Question[] = [];
  private last: RunnerReport | undefined;
  private readonly changes: RunnerReport["changes"] = [];
  private hasDeferred = false;
  private isClosed = false;

  /** `onChanges` hears of the files that were written, before any question is answered. */
  constructor(
    private readonly configs: Configs,
    private readonly onChanges: (changes: RunnerReport["changes"]) => void,
  ) {}

  /** Waits until the mocks fit the files as they are now. After an error, that is once the user has mended it. */
  upToDate(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) return;
      if (this.process) {
        this.asked++;
        this.process.ask();
      } else this.start();
      this.questions.push({ number: this.asked, resolve, reject });
    });
  }

  /** Waits as `upToDate` does, and prints what is left to do. A runner clears the screen for each run, so each run needs it. */
  async beforeRun(): Promise<void> {
    if (this.last?.failed) this.printErrors(this.last);
    await this.upToDate();
    print(this.last?.notes ?? "");
  }

  /** The open questions stay open, since an answer would let tests run. */
  close(): void {
    this.isClosed = true;
    this.process?.close();
  }

  private start(): void {
    let hasReported = false;
    const onReport = (report: RunnerReport): void => {
      hasReported = true;
      if (!this.isClosed) this.receive(report);
    };
    const onEnd = (reason: string): void => {
      if (this.process !== started || this.isClosed) return;
      this.process = undefined;
      // A process that was killed is replaced when it is next needed, and one that cannot work at all stops the run.
      if (!hasReported) for (const { reject } of this.questions.splice(0)) reject(stopError(reason));
      else if (this.questions.length > 0) this.start();
    };
    const started = new MockerProcess({ ...this.configs, watch: true }, onReport, onEnd);
    this.process = started;
    this.asked = 0;
    for (const question of this.questions) question.number = 0;
  }

  private receive(report: RunnerReport): void {
    const isRepeated = this.last?.failed && this.last.notes === report.notes;
    this.last = report;
    print(report.news);
    this.changes.push(...report.changes);
    if (report.failed) {
      if (!isRepeated) this.printErrors(report);
      return;
    }
    const answered = this.questions.filter(({ number }) => number <= report.answered);
    // If more questions came during this report, wait for the next, so that files saved together start one run.
    // Wait only once: a file that never stops changing, such as a log, would hold the tests up for ever.
    this.hasDeferred = !this.hasDeferred && answered.length < this.questions.length;
    if (this.hasDeferred) return;
    if (this.changes.length > 0) this.onChanges(this.changes.splice(0));
    this.questions = this.questions.slice(answered.length);
    for (const { resolve } of answered) resolve();
  }

  private printErrors({ notes }: RunnerReport): void {
    print(`\n${notes}mocker: the tests will run when this is mended.\n`);
  }
}
