import * as wire from "errorf/wire";
import { z } from "zod";

// List `ZodError`, because every error is an instance of `ZodRealError`.
export const zodType = wire.Type(z.ZodError, {
  encode: ({ issues }) => ({ issues: issues as object[] }),
  decode: ({ issues }) => new z.ZodRealError((issues as z.core.$ZodIssue[] | undefined) ?? []),
});
