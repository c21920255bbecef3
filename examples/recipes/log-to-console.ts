import { errors, fmt, io } from "errorf";

const err = fmt.Errorf("load: %w", new Error("read failed", { cause: io.EOF }));
console.error(errors.Report(err));
