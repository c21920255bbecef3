// The recipes in docs/recipes/workers.md.

import { afterAll } from "vitest";
import { testOutputs, testScenarios } from "./run.js";
import { startRedis } from "../servers.js";

const redis = await startRedis();
afterAll(redis.stop);
const env = { REDIS_URL: `redis://${redis.address}` };

testOutputs(
  ["thread", "bullmq", "comlink", "trpc", "zod"].map((name) => `${name}-example.ts`),
  env,
);
await testScenarios("workers.spec.js", { env }).catch(async (crash) => {
  await redis.stop(); // No hook runs if this file fails to load.
  throw crash;
});
