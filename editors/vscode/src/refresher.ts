import type * as vscode from 'vscode';

const pauseMs = 300;

/**
 * Keeps a view current without loading the server on every keystroke: runs never overlap,
 * a pause follows each, and whatever was asked for meanwhile becomes one more run.
 */
export class Refresher implements vscode.Disposable {
  private running = false;
  private wanted = false;

  /** The task must not reject. */
  constructor(private readonly task: () => Promise<void>) {}

  request(): void {
    this.wanted = true;
    if (!this.running) {
      void this.run();
    }
  }

  dispose(): void {
    this.wanted = false;
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.wanted) {
      this.wanted = false;
      await this.task();
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    this.running = false;
  }
}
