// Where an error says too little, or something else, for Go's answer. docs/differences.md has each.
// A row names failures and ways to provoke them ("runtime way"), and the facts lost and gained.

const cut = /cut short/;
const reset = ["syscall.ECONNRESET", "Errno connection reset by peer"];
const timedOut = ["syscall.ETIMEDOUT", "Errno connection timed out"];
const missing = [
  "os.ErrNotExist",
  "IsNotExist",
  "syscall.ENOENT",
  "Errno no such file or directory",
];
const deadline = [/DeadlineExceeded/, /Timeout$/];

export const differences = [
  // Files and processes.
  [/full device/, /./, [/^PathError/], []],
  [/closed file/, / (listing|Deno)$/, [/^PathError/], []],
  [/closed file/, / handle$/, [/^PathError/], ["syscall.EBADF", "Errno bad file descriptor"]],
  [
    /read a missing file/,
    /^Bun stream/,
    [/^PathError/],
    ["PathError <folder>/missing: no such file or directory"],
  ],
  [/run a (plain|missing) file/, /^Deno Deno/, [/^PathError/], []],
  [/run a plain file/, /^Deno sync/, [/./], []],
  [/missing command/, / (Bun|Deno)$/, [], missing],
  [
    /missing command/,
    /sync$/,
    [],
    [...missing, "PathError errorf-missing: no such file or directory"],
  ],

  // Streams and sockets.
  [/missing socket/, /./, [], ["IsNotExist"]],
  [/unzip half/, /^(Bun|Deno) web/, [/./], []],
  [/closed socket/, / destroyed$/, [/./], ["io.ErrClosedPipe"]],
  [/closed socket/, / Deno$/, [/./], ["os.ErrClosed"]],

  // HTTP/2.
  [/HTTP\/2, (hung up|GOAWAY before|body cut|stream canceled)/, / http2$/, [/./], ["no failure"]],
  [/HTTP\/2, (reset|body under)/, /^Deno http2/, [/./], ["no failure"]],
  [/HTTP\/2, body under/, / http2$/, [/./], []],
  [/HTTP\/2, GOAWAY before/, /^Node fetch/, [], ["io.ErrUnexpectedEOF"]],
  [/HTTP\/2, (reset before|body under)/, /^Deno fetch/, [/./], []],

  // Connections that end early.
  [/hung up|cut short/, /^Bun .*(fetch|ky)$/, [/./], reset],
  [
    /hung up|cut short|(?<!stream )reset in the body/,
    /^Deno (fetch|ky|axios over fetch)$/,
    [/./],
    [],
  ],
  [/hung up/, / (http|axios|got|node-fetch)$/, [/./], reset],
  [cut, / http$/, [/./], reset],
  [/chunks cut short/, / got$/, [/./], reset],
  [/reset in the body/, / got$/, [/./], ["io.ErrUnexpectedEOF"]],
  [/body cut short/, / node-fetch$/, [/./], reset],
  [cut, / axios$/, [/./], []],

  // Deadlines and cancellations.
  [/(deadline|canceled) in the body/, /^Node http$/, [], reset],
  [/(deadline|canceled) in the body/, / http$/, [/./], reset],
  [/deadline/, / got$/, [], timedOut],
  [/deadline/, /^(Node|Deno).* node-fetch$|^Deno events/, deadline, ["context.Canceled"]],
  [
    /client timeout/,
    / axios$/,
    [],
    ["syscall.ECONNABORTED", "Errno software caused connection abort"],
  ],
  [/client timeout/, / (got|axios, clarified|axios over fetch)$/, [], timedOut],
  [/handshake timeout/, / got$/, [], [...timedOut, "context.DeadlineExceeded"]],
];
