// Writes a zip file whose entries are stored as they are, after PKWARE's APPNOTE.

const crcTable = Uint32Array.from({length: 256}, (_, byte) => {
  for (let bit = 0; bit < 8; ++bit) byte = byte & 1 ? 0xEDB88320 ^ byte >>> 1 : byte >>> 1;
  return byte;
});

/** @type {(bytes: Uint8Array) => number} */
const crc32 = (bytes) => ~bytes.reduce((crc, byte) => crcTable[(crc ^ byte) & 0xFF] ^ crc >>> 8, ~0) >>> 0;

/** @type {(...values: number[]) => number[]} Little-endian fields of two bytes */
const shorts = (...values) => values.flatMap((value) => [value & 0xFF, value >>> 8 & 0xFF]);
/** @type {(...values: number[]) => number[]} And of four */
const longs = (...values) => values.flatMap((value) => shorts(value, value >>> 16));

/** @type {(entries: {name: string, bytes: Uint8Array}[]) => Blob} */
export function zip(entries) {
  const version = 20, namesInUtf8 = 0x800, stored = 0, mostEntries = 0xFFFF, now = new Date();
  if (entries.length > mostEntries) throw new Error(`a zip file holds at most ${mostEntries} files`);
  const time = now.getHours() << 11 | now.getMinutes() << 5 | now.getSeconds() >> 1;
  const date = now.getFullYear() - 1980 << 9 | now.getMonth() + 1 << 5 | now.getDate();
  const body = [], directory = [];
  let offset = 0;
  for (const {name, bytes} of entries) {
    const spelled = new TextEncoder().encode(name);
    const about = [...shorts(version, namesInUtf8, stored, time, date),
      ...longs(crc32(bytes), bytes.length, bytes.length), ...shorts(spelled.length, 0)];
    const header = Uint8Array.of(...longs(0x04034B50), ...about, ...spelled);
    directory.push(Uint8Array.of(...longs(0x02014B50), ...shorts(version), ...about, ...shorts(0, 0, 0), ...longs(0, offset), ...spelled));
    body.push(header, bytes);
    offset += header.length + bytes.length;
  }
  const size = directory.reduce((sum, record) => sum + record.length, 0);
  const end = Uint8Array.of(...longs(0x06054B50), ...shorts(0, 0, entries.length, entries.length), ...longs(size, offset), ...shorts(0));
  return new Blob(/** @type {BlobPart[]} */ ([...body, ...directory, end]));
}
