// Go's errnos, with their texts on Linux.

import { createErrno, type Errno } from "./errno.ts";

/** "argument list too long" */
export const E2BIG: Errno = /* @__PURE__ */ createErrno("E2BIG", "argument list too long");
/** "permission denied" */
export const EACCES: Errno = /* @__PURE__ */ createErrno("EACCES", "permission denied");
/** "address already in use" */
export const EADDRINUSE: Errno = /* @__PURE__ */ createErrno(
  "EADDRINUSE",
  "address already in use",
);
/** "cannot assign requested address" */
export const EADDRNOTAVAIL: Errno = /* @__PURE__ */ createErrno(
  "EADDRNOTAVAIL",
  "cannot assign requested address",
);
/** "address family not supported by protocol" */
export const EAFNOSUPPORT: Errno = /* @__PURE__ */ createErrno(
  "EAFNOSUPPORT",
  "address family not supported by protocol",
);
/** "resource temporarily unavailable" */
export const EAGAIN: Errno = /* @__PURE__ */ createErrno(
  "EAGAIN",
  "resource temporarily unavailable",
);
/** "operation already in progress" */
export const EALREADY: Errno = /* @__PURE__ */ createErrno(
  "EALREADY",
  "operation already in progress",
);
/** "bad file descriptor" */
export const EBADF: Errno = /* @__PURE__ */ createErrno("EBADF", "bad file descriptor");
/** "device or resource busy" */
export const EBUSY: Errno = /* @__PURE__ */ createErrno("EBUSY", "device or resource busy");
/** "operation canceled" */
export const ECANCELED: Errno = /* @__PURE__ */ createErrno("ECANCELED", "operation canceled");
/** "no child processes" */
export const ECHILD: Errno = /* @__PURE__ */ createErrno("ECHILD", "no child processes");
/** "software caused connection abort" */
export const ECONNABORTED: Errno = /* @__PURE__ */ createErrno(
  "ECONNABORTED",
  "software caused connection abort",
);
/** "connection refused" */
export const ECONNREFUSED: Errno = /* @__PURE__ */ createErrno(
  "ECONNREFUSED",
  "connection refused",
);
/** "connection reset by peer" */
export const ECONNRESET: Errno = /* @__PURE__ */ createErrno(
  "ECONNRESET",
  "connection reset by peer",
);
/** "disk quota exceeded" */
export const EDQUOT: Errno = /* @__PURE__ */ createErrno("EDQUOT", "disk quota exceeded");
/** "file exists" */
export const EEXIST: Errno = /* @__PURE__ */ createErrno("EEXIST", "file exists");
/** "bad address" */
export const EFAULT: Errno = /* @__PURE__ */ createErrno("EFAULT", "bad address");
/** "file too large" */
export const EFBIG: Errno = /* @__PURE__ */ createErrno("EFBIG", "file too large");
/** "host is down" */
export const EHOSTDOWN: Errno = /* @__PURE__ */ createErrno("EHOSTDOWN", "host is down");
/** "no route to host" */
export const EHOSTUNREACH: Errno = /* @__PURE__ */ createErrno("EHOSTUNREACH", "no route to host");
/** "operation now in progress" */
export const EINPROGRESS: Errno = /* @__PURE__ */ createErrno(
  "EINPROGRESS",
  "operation now in progress",
);
/** "interrupted system call" */
export const EINTR: Errno = /* @__PURE__ */ createErrno("EINTR", "interrupted system call");
/** "invalid argument" */
export const EINVAL: Errno = /* @__PURE__ */ createErrno("EINVAL", "invalid argument");
/** "input/output error" */
export const EIO: Errno = /* @__PURE__ */ createErrno("EIO", "input/output error");
/** "transport endpoint is already connected" */
export const EISCONN: Errno = /* @__PURE__ */ createErrno(
  "EISCONN",
  "transport endpoint is already connected",
);
/** "is a directory" */
export const EISDIR: Errno = /* @__PURE__ */ createErrno("EISDIR", "is a directory");
/** "too many levels of symbolic links" */
export const ELOOP: Errno = /* @__PURE__ */ createErrno(
  "ELOOP",
  "too many levels of symbolic links",
);
/** "too many open files" */
export const EMFILE: Errno = /* @__PURE__ */ createErrno("EMFILE", "too many open files");
/** "too many links" */
export const EMLINK: Errno = /* @__PURE__ */ createErrno("EMLINK", "too many links");
/** "message too long" */
export const EMSGSIZE: Errno = /* @__PURE__ */ createErrno("EMSGSIZE", "message too long");
/** "file name too long" */
export const ENAMETOOLONG: Errno = /* @__PURE__ */ createErrno(
  "ENAMETOOLONG",
  "file name too long",
);
/** "network is down" */
export const ENETDOWN: Errno = /* @__PURE__ */ createErrno("ENETDOWN", "network is down");
/** "network dropped connection on reset" */
export const ENETRESET: Errno = /* @__PURE__ */ createErrno(
  "ENETRESET",
  "network dropped connection on reset",
);
/** "network is unreachable" */
export const ENETUNREACH: Errno = /* @__PURE__ */ createErrno(
  "ENETUNREACH",
  "network is unreachable",
);
/** "too many open files in system" */
export const ENFILE: Errno = /* @__PURE__ */ createErrno("ENFILE", "too many open files in system");
/** "no buffer space available" */
export const ENOBUFS: Errno = /* @__PURE__ */ createErrno("ENOBUFS", "no buffer space available");
/** "no such device" */
export const ENODEV: Errno = /* @__PURE__ */ createErrno("ENODEV", "no such device");
/** "no such file or directory" */
export const ENOENT: Errno = /* @__PURE__ */ createErrno("ENOENT", "no such file or directory");
/** "exec format error" */
export const ENOEXEC: Errno = /* @__PURE__ */ createErrno("ENOEXEC", "exec format error");
/** "cannot allocate memory" */
export const ENOMEM: Errno = /* @__PURE__ */ createErrno("ENOMEM", "cannot allocate memory");
/** "no space left on device" */
export const ENOSPC: Errno = /* @__PURE__ */ createErrno("ENOSPC", "no space left on device");
/** "function not implemented" */
export const ENOSYS: Errno = /* @__PURE__ */ createErrno("ENOSYS", "function not implemented");
/** "transport endpoint is not connected" */
export const ENOTCONN: Errno = /* @__PURE__ */ createErrno(
  "ENOTCONN",
  "transport endpoint is not connected",
);
/** "not a directory" */
export const ENOTDIR: Errno = /* @__PURE__ */ createErrno("ENOTDIR", "not a directory");
/** "directory not empty" */
export const ENOTEMPTY: Errno = /* @__PURE__ */ createErrno("ENOTEMPTY", "directory not empty");
/** "socket operation on non-socket" */
export const ENOTSOCK: Errno = /* @__PURE__ */ createErrno(
  "ENOTSOCK",
  "socket operation on non-socket",
);
/** "operation not supported" */
export const ENOTSUP: Errno = /* @__PURE__ */ createErrno("ENOTSUP", "operation not supported");
/** "inappropriate ioctl for device" */
export const ENOTTY: Errno = /* @__PURE__ */ createErrno(
  "ENOTTY",
  "inappropriate ioctl for device",
);
/** "no such device or address" */
export const ENXIO: Errno = /* @__PURE__ */ createErrno("ENXIO", "no such device or address");
/** "value too large for defined data type" */
export const EOVERFLOW: Errno = /* @__PURE__ */ createErrno(
  "EOVERFLOW",
  "value too large for defined data type",
);
/** "operation not permitted" */
export const EPERM: Errno = /* @__PURE__ */ createErrno("EPERM", "operation not permitted");
/** "broken pipe" */
export const EPIPE: Errno = /* @__PURE__ */ createErrno("EPIPE", "broken pipe");
/** "protocol error" */
export const EPROTO: Errno = /* @__PURE__ */ createErrno("EPROTO", "protocol error");
/** "numerical result out of range" */
export const ERANGE: Errno = /* @__PURE__ */ createErrno("ERANGE", "numerical result out of range");
/** "read-only file system" */
export const EROFS: Errno = /* @__PURE__ */ createErrno("EROFS", "read-only file system");
/** "illegal seek" */
export const ESPIPE: Errno = /* @__PURE__ */ createErrno("ESPIPE", "illegal seek");
/** "no such process" */
export const ESRCH: Errno = /* @__PURE__ */ createErrno("ESRCH", "no such process");
/** "connection timed out" */
export const ETIMEDOUT: Errno = /* @__PURE__ */ createErrno("ETIMEDOUT", "connection timed out");
/** "text file busy" */
export const ETXTBSY: Errno = /* @__PURE__ */ createErrno("ETXTBSY", "text file busy");
/** "invalid cross-device link" */
export const EXDEV: Errno = /* @__PURE__ */ createErrno("EXDEV", "invalid cross-device link");

/** Another name for `ENOTSUP`. */
export const EOPNOTSUPP: Errno = ENOTSUP;
/** Another name for `EAGAIN`. */
export const EWOULDBLOCK: Errno = EAGAIN;
