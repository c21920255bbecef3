import { Queue, QueueEvents, Worker, type Job } from "bullmq";
import { errors, fmt, io } from "errorf";
import { processor, resultOf } from "./bullmq-results.ts";

function importRows(job: Job): number {
  throw fmt.Errorf("import %s: %w", job.name, io.EOF);
}

const options = { connection: { url: process.env.REDIS_URL ?? "redis://127.0.0.1" } };
const worker = new Worker("imports", processor(importRows), options);
const queue = new Queue("imports", options);
const events = new QueueEvents("imports", options);

const job = await queue.add("users", {}, { attempts: 2 });
const [, err] = await resultOf(job, events);
fmt.Println(err, errors.Is(err, io.EOF));
await Promise.all([worker, queue, events].map((client) => client.close()));
// Output:
// import users: EOF true
