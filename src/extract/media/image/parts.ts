import type { Metadata } from '../../../graph/metadata.js';
import type { ByteSource } from '../../extractor.js';
import type { PhotoDates } from '../dates.js';
import type { Directory } from './directory.js';

export interface ExifDirectories {
  main: Directory;
  exif?: Directory | undefined;
  gps?: Directory | undefined;
}

/** What a container holds. Its reader fills this in as it goes, so what came before any damage is kept. */
export interface ImageParts {
  dimensions?: string | undefined;
  /** A TIFF structure, or its directories where the container stores them apart. */
  exif?: ByteSource | ExifDirectories | undefined;
  xmp?: ByteSource | undefined;
  /** IPTC records, bare or inside Photoshop resources. */
  iptc?: ByteSource | undefined;
  /** What the container says in fields of its own. */
  native?: Facts;
}

/** What one metadata block says. Dates stay apart, since the best one is chosen across blocks. */
export interface Facts {
  fields: Metadata;
  dates: PhotoDates;
}
