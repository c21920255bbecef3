import { context, errors, fmt, Try } from "errorf";
import { execa } from "execa";
import { outputOf } from "./exec-file.ts";

const [, err] = await outputOf(AbortSignal.timeout(100), "sleep", ["60"]);
fmt.Println(errors.Is(err, context.DeadlineExceeded));

// execa calls the option cancelSignal.
const [, execaErr] = await Try(execa("sleep", ["60"], { cancelSignal: AbortSignal.timeout(100) }));
fmt.Println(errors.Is(execaErr, context.DeadlineExceeded));
// Output:
// true
// true
