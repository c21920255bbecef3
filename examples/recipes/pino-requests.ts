import { pinoHttp } from "pino-http";
import { errorFields } from "./error-fields.ts";
import { logger } from "./pino-logger.ts";
import { requestFields, responseFields } from "./request-fields.ts";

export const logRequests = pinoHttp({
  logger,
  // Otherwise errorFields would get pino's copy of the error.
  wrapSerializers: false,
  serializers: { req: requestFields, res: responseFields, err: errorFields },
});
