import type { ByteSource } from '../../extractor.js';
import { readAll } from '../bytes.js';
import type { Problems } from '../problems.js';
import { decodeXml } from '../text.js';
import { keywords, position, present, rating, setting, text } from '../values.js';
import type { Facts } from './parts.js';
import { parseXmp } from './xmp-properties.js';

export function readXmp(packet: ByteSource, problems: Problems): Facts {
  const { values, isXmp, wellFormed } = parseXmp(decodeXml(readAll(packet)));
  if (!isXmp) problems.add('the XMP holds no RDF description');
  else if (!wellFormed) problems.add('the XMP is not well-formed XML');
  const first = (name: string): string | undefined => text(values.get(name)?.[0]);
  const number = (name: string): number => fraction(first(name));
  return {
    fields: present({
      camera_make: first('tiff:Make'),
      camera_model: first('tiff:Model'),
      lens: first('exifEX:LensModel') ?? first('aux:Lens'),
      description: first('dc:description') ?? first('tiff:ImageDescription'),
      artist: text(keywords(values.get('dc:creator'))?.join('; ')) ?? first('tiff:Artist'),
      copyright: first('dc:rights') ?? first('tiff:Copyright'),
      software: first('tiff:Software') ?? first('xmp:CreatorTool'),
      iso: setting(number('exifEX:PhotographicSensitivity') || number('exif:ISOSpeedRatings')),
      f_number: setting(number('exif:FNumber')),
      exposure: setting(number('exif:ExposureTime')),
      focal_length: setting(number('exif:FocalLength')),
      gps: position(degrees(first('exif:GPSLatitude')), degrees(first('exif:GPSLongitude'))),
      title: first('dc:title'),
      keywords: keywords(values.get('dc:subject')),
      rating: rating(number('xmp:Rating')),
    }),
    dates: {
      'XMP:DateTimeOriginal': first('exif:DateTimeOriginal'),
      'XMP:DateCreated': first('photoshop:DateCreated'),
      'XMP:CreateDate': first('xmp:CreateDate'),
    },
  };
}

function fraction(written: string | undefined): number {
  const [numerator, denominator = 1] = written?.split('/') ?? [];
  return Number(numerator) / Number(denominator);
}

/** `48,51.504N`, `48,51,30N` or plain signed degrees. */
function degrees(written = ''): number {
  const match = /^([+-]?[\d.]+)(?:, ?([\d.]+))?(?:, ?([\d.]+))? ?([NSEW])?$/i.exec(written);
  if (!match) return NaN;
  const [, whole = '', minutes = 0, seconds = 0, side = ''] = match;
  const angle = Math.abs(+whole) + +minutes / 60 + +seconds / 3600;
  return whole.startsWith('-') || /[SW]/i.test(side) ? -angle : angle;
}
