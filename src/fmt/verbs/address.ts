// The addresses that `%p` prints.

const addresses = /* @__PURE__ */ new WeakMap<object, number>();
let lastAddress = 0x10000;

/** Returns a number that identifies `value`, as an address does in Go. */
export function getAddress(value: object): number {
  const address = addresses.get(value) ?? (lastAddress += 16);
  addresses.set(value, address);
  return address;
}
