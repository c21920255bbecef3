// Prints how many milliseconds it takes to import its argument.

const start = performance.now();
await import(process.argv[2]);
console.log(performance.now() - start);
