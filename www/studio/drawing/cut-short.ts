/** Tells a PNG or JPEG whose end is missing. Browsers show what there is of one, with no error. */

const PNG_START = 0x89504e47;
const PNG_SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;
const IEND = 0x49454e44;

const JPEG_START = 0xffd8;
const START_OF_SCAN = 0xffda;
const JPEG_END = 0xffd9;

function pngEnds(file: DataView): boolean {
  for (let at = PNG_SIGNATURE_BYTES; at + 8 <= file.byteLength; ) {
    if (file.getUint32(at + 4) === IEND) return true;
    at += CHUNK_FRAME_BYTES + file.getUint32(at);
  }
  return false;
}

function jpegEnds(file: DataView): boolean {
  let at = 2;
  // The segments before the scan may hold a thumbnail, with an end of its own.
  while (at + 4 <= file.byteLength && file.getUint16(at) !== START_OF_SCAN) {
    const isPadding = file.getUint8(at) !== 0xff || file.getUint8(at + 1) === 0xff;
    at += isPadding ? 1 : 2 + file.getUint16(at + 2);
  }
  // Backwards, since little or nothing follows the end.
  for (let end = file.byteLength - 2; end > at; end--) {
    if (file.getUint16(end) === JPEG_END) return true;
  }
  return false;
}

export function isCutShort({ buffer, byteOffset, length }: Uint8Array): boolean {
  const file = new DataView(buffer, byteOffset, length);
  if (length < 4) return false;
  if (file.getUint32(0) === PNG_START) return !pngEnds(file);
  return file.getUint16(0) === JPEG_START && !jpegEnds(file);
}
