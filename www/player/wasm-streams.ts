// Wasm code deflates a sixth smaller when its opcodes, indices and constants are kept apart.
// The build takes it apart and the browser puts it together, both by this one walk.

const STREAMS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10] as const;
const [OTHER, OPCODE, LOCAL_GET, LOCAL_SET, BRANCH, CALL, OFFSET, I32, I64, FLOAT, SIZE] = STREAMS;

const holdsLocals = (stream: number) => stream === LOCAL_GET || stream === LOCAL_SET;

const HEADER_BYTES = 8;
const CODE_SECTION = 10;

/** Moves a module's next byte into or out of a stream, and returns it. */
type Move = (stream: number) => number;

/**
 * Calls `move` for each of a module's bytes, and yields after each function. An instruction that it
 * does not know costs only compression: both directions see the same bytes, and err alike.
 */
function* walk(length: number, move: Move): Generator<void> {
  let at = 0;
  const bytes = (stream: number, count: number) => {
    let byte = 0;
    for (const end = Math.min(at + count, length); at < end; at++) byte = move(stream);
    return byte;
  };
  const leb128 = (stream: number) => {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = bytes(stream, 1);
      value |= (byte & 0x7f) << shift;
    }
    return value;
  };
  const alignmentAndOffset = () => leb128(OPCODE) + leb128(OFFSET);

  const instruction = () => {
    const op = bytes(OPCODE, 1);
    if (op >= 0x20 && op <= 0x22) leb128(op === 0x20 ? LOCAL_GET : LOCAL_SET);
    else if (op === 0x41 || op === 0x42) leb128(op === 0x41 ? I32 : I64);
    else if (op >= 0x28 && op <= 0x3e) alignmentAndOffset();
    else if (op === 0x0c || op === 0x0d) leb128(BRANCH);
    else if (op === 0x0e) for (let labels = leb128(BRANCH); labels >= 0; labels--) leb128(BRANCH);
    else if (op === 0x10) leb128(CALL);
    else if (op === 0x43 || op === 0x44) bytes(FLOAT, op === 0x43 ? 4 : 8);
    // Block types, indirect calls, globals, tables and the 0xfc prefix.
    else if ((op >= 2 && op <= 4) || op === 0x11 || (op >= 0x23 && op <= 0x26) || op === 0xfc) {
      leb128(OPCODE);
    } else if (op === 0xfd) {
      const simd = leb128(OPCODE);
      if (simd <= 0x0b || (simd >= 0x54 && simd <= 0x5d)) alignmentAndOffset();
      if (simd === 0x0c || simd === 0x0d) bytes(FLOAT, 16);
      if ((simd >= 0x15 && simd <= 0x22) || (simd >= 0x54 && simd <= 0x5b)) bytes(OPCODE, 1);
    }
  };

  bytes(OTHER, HEADER_BYTES);
  while (at < length) {
    const section = bytes(OTHER, 1);
    const size = leb128(OTHER);
    if (section !== CODE_SECTION) bytes(OTHER, size);
    else {
      for (let functions = leb128(SIZE); functions > 0; functions--) {
        const end = leb128(SIZE) + at;
        for (let groups = leb128(SIZE); groups > 0; groups--) leb128(SIZE) + bytes(SIZE, 1);
        while (at < end) instruction();
        yield;
      }
    }
  }
}

/** Locals are written as ranks by latest use, since code mostly reads what it has just set. */
function recentLocals() {
  const recent = Uint8Array.from({ length: 256 }, (_, local) => local);
  return {
    rankOf: (local: number) => recent.indexOf(local),
    use(rank: number): number {
      const local = recent[rank] as number;
      for (let at = rank; at > 0; at--) recent[at] = recent[at - 1] as number;
      recent[0] = local;
      return local;
    },
  };
}

export function splitWasm(wasm: Uint8Array): Uint8Array[] {
  const streams = STREAMS.map((): number[] => []);
  const locals = recentLocals();
  let at = 0;
  const steps = walk(wasm.length, (stream) => {
    const byte = wasm[at++] as number;
    const written = holdsLocals(stream) ? locals.rankOf(byte) : byte;
    if (holdsLocals(stream)) locals.use(written);
    streams[stream]?.push(written);
    return byte;
  });
  while (!steps.next().done);
  return streams.map((stream) => Uint8Array.from(stream));
}

/** Works in slices: `nextSlice` waits for one and gives its deadline, by `performance.now()`. */
export async function joinWasm(streams: Uint8Array[], nextSlice: () => Promise<number>) {
  const wasm = new Uint8Array(streams.reduce((sum, stream) => sum + stream.length, 0));
  const cursors = streams.map(() => 0);
  const locals = recentLocals();
  let at = 0;
  const steps = walk(wasm.length, (stream) => {
    const written = streams[stream]?.[(cursors[stream] as number)++] as number;
    const byte = holdsLocals(stream) ? locals.use(written) : written;
    wasm[at++] = byte;
    return byte;
  });
  for (let deadline = 0; !steps.next().done; ) {
    if (performance.now() >= deadline) deadline = await nextSlice();
  }
  return wasm;
}
