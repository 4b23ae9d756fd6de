/** TIFF and EXIF tags that locate things. The ones that hold facts are listed in exif.ts. */
export const Tag = {
  subfileType: 0xfe,
  width: 0x100,
  height: 0x101,
  subDirectories: 0x14a,
  xmp: 0x2bc,
  iptc: 0x83bb,
  photoshop: 0x8649,
  exifDirectory: 0x8769,
  gpsDirectory: 0x8825,
  makerNote: 0x927c,
  exifWidth: 0xa002,
  exifHeight: 0xa003,
} as const;
