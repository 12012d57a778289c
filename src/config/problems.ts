import { SetupError } from "../common/errors.js";

/** Something wrong in a file. */
export interface Problem {
  readonly file: string;
  readonly line: number | null;
  /** The dotted path of the key. */
  readonly key: string | null;
  readonly message: string;
}

/** Where in a file a value stands. */
export interface Place {
  readonly file: string;
  readonly line: number | null;
  readonly key: string | null;
}

/** As in `server.yml:3: port: expected a whole number`. */
export function describeProblem({ file, line, key, message }: Problem): string {
  return `${file}${line === null ? "" : `:${line}`}: ${key === null ? "" : `${key}: `}${message}`;
}

/** A file that cannot be used. Each line of the message names the file, the line and the key. */
export class ConfigError extends SetupError {
  /** The faults, one by one. */
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
    this.problems = problems;
  }
}

/** Collects what is wrong, so that one reading reports all of it. */
export class Problems {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];

  error({ file, line, key }: Place, message: string): void {
    this.errors.push({ file, line, key, message });
  }

  warn({ file, line, key }: Place, message: string): void {
    this.warnings.push({ file, line, key, message });
  }

  throwErrors(): void {
    if (this.errors.length > 0) throw new ConfigError(this.errors);
  }
}
