// The recipes of docs/recipes/command-lines.md.

import { testOutputs, testScenarios } from "./run.js";

testOutputs(["child-deadline.ts"]);
await testScenarios("command-lines.spec.js");
