import winston from "winston";
import { errorFields } from "./error-fields.ts";

const formatError = winston.format((info) =>
  "err" in info ? { ...info, err: errorFields(info.err) } : info,
);

export const logger = winston.createLogger({
  format: winston.format.combine(formatError(), winston.format.json()),
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- winston types its class as an interface
  transports: [new winston.transports.Console()],
});
