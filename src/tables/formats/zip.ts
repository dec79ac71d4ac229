// As much of the zip format as a workbook or a zipped table needs, over Node's own inflate: parts are streamed, and checked.
import { crc32, createInflateRaw } from 'node:zlib';
import { InputError } from '../../core/errors.js';
import { LIMITS, mebibytes } from '../../core/limits.js';
import { bytesContent, type Content } from './content.js';

export const damaged = () => new InputError('The file is damaged or cut off. Copy or save it again.');

const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** The parts of an archive, by their names in lower case. */
export function zipParts(zip: Buffer): Map<string, Content> {
  if (zip.toString('latin1', 0, 2) !== 'PK')
    throw new InputError('This is not an xlsx workbook. Save it as one.');
  try {
    return new Map(directory(zip));
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

function* directory(zip: Buffer): Iterable<[string, Content]> {
  const end = zip.lastIndexOf('PK\x05\x06');
  const long = (at: number) => Number(zip.readBigUInt64LE(at));
  let at = zip.readUInt32LE(end < 0 ? end : end + 16);
  if (at === IN_ZIP64) at = long(long(end - 12) + 48);
  while (zip.readUInt32LE(at) === 0x02014b50) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) =>
      zip.readUInt16LE(at + field),
    );
    let extra = at + 46 + nameLength;
    const name = zip.toString('utf8', at + 46, extra);
    const extraEnd = extra + extraLength;
    while (extra < extraEnd && zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2);
    extra -= 4;
    const [size, packedSize, header] = [24, 20, 42]
      .map((field) => zip.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? long((extra += 8)) : value));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const [flags, method] = [8, 10].map((field) => zip.readUInt16LE(at + field));
    const part = { size, method, isEncrypted: (flags & 1) === 1, checksum: zip.readUInt32LE(at + 16) };
    yield [
      name.replaceAll('\\', '/').toLowerCase(),
      () => unpack(zip.subarray(start, start + packedSize), part),
    ];
    at = extraEnd + commentLength;
  }
}

async function* unpack(
  packed: Buffer,
  part: { size: number; method: number; isEncrypted: boolean; checksum: number },
) {
  if (part.isEncrypted)
    throw new InputError('The zip archive has a password. Unzip it, and name the file in it.');
  if (part.method !== STORED && part.method !== DEFLATED) {
    throw new InputError(
      'The zip archive is compressed in an unusual way. Unzip it, and name the file in it.',
    );
  }
  if (part.size > LIMITS.packedBytes) {
    throw new InputError(
      `The file unzips to over the limit of ${mebibytes(LIMITS.packedBytes)}. Save it as CSV, plain or with gzip.`,
    );
  }
  const chunks =
    part.method === STORED ? bytesContent(packed)() : createInflateRaw({ chunkSize: 1 << 16 }).end(packed);
  let [size, checksum] = [0, 0];
  for await (const chunk of chunks as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > part.size) throw damaged();
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== part.checksum) throw damaged();
}
