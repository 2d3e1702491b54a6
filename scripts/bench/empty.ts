// What starting the runtime costs. It prints a line only so that it can be timed like a handshake.
import { writeSync } from "node:fs";

writeSync(1, "\n");
