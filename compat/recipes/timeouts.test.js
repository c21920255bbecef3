// docs/recipes/timeouts.md, with real clients and drivers.

import { afterAll } from "vitest";
import { stage } from "../runtimes/failures/stage.js";
import { testScenarios } from "./run.js";
import { startPostgres, startRedis } from "../servers.js";

const [{ addresses, close }, redis, postgres] = await Promise.all([
  stage(),
  startRedis(),
  startPostgres(),
]);
afterAll(() => Promise.all([close(), redis.stop(), postgres.stop()]));
const [open, shut] = addresses;
const env = {
  SERVERS: JSON.stringify({ open, shut, redis: redis.address, postgres: postgres.address }),
};

await testScenarios("timeouts.spec.js", { env });
