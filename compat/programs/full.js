// Runs with standard output on a full device, and says on standard error how printing went.

import { errors, fmt, syscall } from "errorf";

const [, err] = fmt.Println("a");
fmt.Println("b");
setTimeout(() => console.error(errors.Is(err, syscall.ENOSPC)), 50);
