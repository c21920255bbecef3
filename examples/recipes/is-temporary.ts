import { errors, io, net, syscall } from "errorf";

/** Wrap this to ask for another attempt. */
export const ErrTryAgain = errors.New("try again");

/** A server removes its Unix socket when it stops, so this is the ECONNREFUSED of such sockets. */
const ErrSocketMissing = errors.Sentinel(
  "socket missing",
  (err) => err.code === "ENOENT" && err.syscall === "connect",
);

/** Add a sentinel for each library that reports a lost connection in its own way. */
const temporaryErrors = [
  ErrTryAgain,
  ErrSocketMissing,
  syscall.ECONNREFUSED,
  syscall.ECONNRESET,
  syscall.EPIPE,
  io.EOF,
  io.ErrUnexpectedEOF,
];

/** True if another attempt may succeed: `err` is a timeout, or matches one of `temporaryErrors`. */
export const isTemporary = (err: unknown): boolean =>
  errors.As(err, net.Error)?.Timeout() === true ||
  temporaryErrors.some((target) => errors.Is(err, target));
