import { pino } from "pino";
import { errorFields } from "./error-fields.ts";

export const logger = pino({ serializers: { err: errorFields } });
