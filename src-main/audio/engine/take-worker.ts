import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Block, Frames } from '#engine/quantities.ts';
import { describeError } from '../../describe-error.ts';
import { connectRpc } from '../../rpc.ts';
import { SourceWriter } from '../../storage/source-writer.ts';
import type { EngineEvents, TakeRequest } from '../engine-api.ts';

/** Writes a take to the disk. Its messages queue without limit, so a disk that stalls loses nothing. */
export interface TakeApi {
  begin(request: TakeRequest): void;
  append(block: Block): void;
  markDropout(): void;
  end(): void;
}

const REPORT_MS = 100;
/** A crash of the program loses nothing that was appended. A power cut loses this much. */
const SYNC_MS = 500;
/** The gaps of one stall make one marker. */
const DROPOUT_SPACING: Frames = 16_384;

let take: {
  writer: SourceWriter;
  folder: string;
  dropouts: Frames[];
  lastDropout: Frames;
  hasFailed: boolean;
} | null = null;
let reportedMs = 0;
let syncedMs = 0;

const supervisor = connectRpc<Pick<EngineEvents, 'reportTake'>>(parentPort!, {});

function report(failure: string | null = null): void {
  reportedMs = performance.now();
  void supervisor.reportTake.asEvent({
    frames: take?.writer.frames ?? 0,
    dropouts: take?.dropouts.splice(0) ?? [],
    failure,
  });
}

function attempt(folder: string, write: () => void): void {
  try {
    if (!take?.hasFailed) write();
  } catch (error) {
    if (take) take.hasFailed = true;
    report(`${folder}: ${describeError(error)}`);
  }
}

connectRpc(workerData as MessagePort, {
  begin({ sourceFolder: folder, channelIds }) {
    attempt(folder, () => {
      take = {
        writer: new SourceWriter(folder, channelIds),
        folder,
        dropouts: [],
        lastDropout: -Infinity,
        hasFailed: false,
      };
    });
  },
  append(block) {
    if (!take) return;
    const { writer, folder } = take;
    attempt(folder, () => {
      writer.append(block);
      if (performance.now() - reportedMs > REPORT_MS) report();
      if (performance.now() - syncedMs < SYNC_MS) return;
      writer.sync();
      syncedMs = performance.now();
    });
  },
  markDropout() {
    if (!take || take.writer.frames - take.lastDropout < DROPOUT_SPACING) return;
    take.dropouts.push((take.lastDropout = take.writer.frames));
  },
  end() {
    if (!take) return;
    const { writer, folder } = take;
    attempt(folder, () => writer.finish());
    writer.close();
    report();
    take = null;
  },
} satisfies TakeApi);
