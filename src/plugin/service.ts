/** One unary RPC, from the bytes of its request to the bytes of its reply. */
export type Method = (request: Buffer) => Uint8Array | Promise<Uint8Array>;

/** What a plugin serves. */
export interface Service {
  /** With its package, as in `tfplugin6.Provider`. */
  readonly name: string;
  readonly methods: Readonly<Record<string, Method>>;
  readonly maxRequestBytes: number;
  /** What the host is told about a larger request. */
  readonly tooLarge: string;
}
