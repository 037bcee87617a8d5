/** The finished samples of a study under way: a header line, then one line for each. */
import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { invalid, messageOf } from '../../../core/errors.js';
import { writeAtomically } from '../../atomic-write.js';
import { sampleSchema, type Sample } from './sample.js';

const NEWLINE = 0x0a;

function parseSample(line: Buffer): Sample | undefined {
  try {
    return sampleSchema.safeParse(JSON.parse(line.toString())).data;
  } catch {
    return undefined;
  }
}

export class Checkpoint {
  private readonly header: string;

  /** `digest` stands for everything that decides the samples. */
  constructor(
    readonly path: string,
    digest: string,
  ) {
    this.header = `${JSON.stringify({ formatVersion: 1, digest })}\n`;
  }

  /**
   * The samples saved so far, or undefined if the file belongs to another study. It is cut at the
   * first line that is not a whole sample, so that what is appended starts on a line of its own.
   */
  load(): Sample[] | undefined {
    if (!existsSync(this.path)) return [];
    const bytes = this.attempt(() => readFileSync(this.path));
    let start = this.header.length;
    if (bytes.subarray(0, start).toString() !== this.header) return undefined;
    const samples: Sample[] = [];
    for (;;) {
      const end = bytes.indexOf(NEWLINE, start);
      const sample = end < 0 ? undefined : parseSample(bytes.subarray(start, end));
      if (!sample) break;
      samples.push(sample);
      start = end + 1;
    }
    this.attempt(() => truncateSync(this.path, start));
    return samples;
  }

  reset(): void {
    writeAtomically(this.path, this.header);
  }

  save(sample: Sample): void {
    this.attempt(() => appendFileSync(this.path, `${JSON.stringify(sample)}\n`));
  }

  private attempt<T>(access: () => T): T {
    try {
      return access();
    } catch (error) {
      throw invalid('checkpoint', this.path, `cannot be used (${messageOf(error)})`);
    }
  }
}
