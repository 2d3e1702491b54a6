// The code signature of a macOS executable.

const HEADER = { commands: 16, commandBytes: 20, size: 32 } as const;
const [SEGMENT, CODE_SIGNATURE] = [0x19, 0x1d];

/** Where the load commands of one kind start. */
function commandsIn(program: Buffer, kind: number): number[] {
  const found: number[] = [];
  let at: number = HEADER.size;
  for (let left = program.readUInt32LE(HEADER.commands); left > 0; left--) {
    if (program.readUInt32LE(at) === kind) found.push(at);
    at += program.readUInt32LE(at + 4);
  }
  return found;
}

export function signatureOf(program: Buffer): { command: number; start: number } | undefined {
  const [command] = commandsIn(program, CODE_SIGNATURE);
  return command === undefined ? undefined : { command, start: program.readUInt32LE(command + 8) };
}

/** The part of the file that the last segment, which ends in the signature, claims. */
export function lastSegmentOf(program: Buffer): { start: number; size: number; sizeField: number } {
  const command = commandsIn(program, SEGMENT).at(-1) ?? 0;
  const [start = 0, size = 0] = [40, 48].map((field) => Number(program.readBigUInt64LE(command + field)));
  return { start, size, sizeField: command + 48 };
}

/** Bun signs again only for arm64. On x86 macOS runs a program without a signature, but kills one with a wrong one. */
export function withoutSignature(program: Buffer): Buffer {
  const signature = signatureOf(program);
  if (!signature) return program;
  const size = program.readUInt32LE(signature.command + 4);
  const commandBytes = program.readUInt32LE(HEADER.commandBytes);
  if (signature.command + size !== HEADER.size + commandBytes) throw new Error("the signature is not the last command");
  program.fill(0, signature.command, signature.command + size);
  program.writeUInt32LE(commandBytes - size, HEADER.commandBytes);
  program.writeUInt32LE(program.readUInt32LE(HEADER.commands) - 1, HEADER.commands);
  const segment = lastSegmentOf(program);
  program.writeBigUInt64LE(BigInt(signature.start - segment.start), segment.sizeField);
  return program.subarray(0, signature.start);
}
