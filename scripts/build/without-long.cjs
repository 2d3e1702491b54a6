// Stands in for the package `long`, which protobufjs uses if it is there. Our messages have no integer that needs it,
// and it compiles a module of WebAssembly as it loads, which costs each start most of a millisecond.
module.exports = null;
