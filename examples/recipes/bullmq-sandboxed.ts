import type { SandboxedJob } from "bullmq";
import { errors } from "errorf";
import { processor } from "./bullmq-results.ts";

class EmptyFileError extends errors.Base {
  Error() {
    return "the file is empty";
  }
}

function countRows(job: SandboxedJob<string[]>): number {
  if (job.data.length === 0) throw new EmptyFileError();
  return job.data.length;
}

export default processor(countRows);
