/** Each container has its own word for a codec. These are the names that people and FFmpeg use. */
const CODECS: [name: string, spellings: RegExp][] = [
  ['h264', /^(avc[1-4]|[hx]264|dva[1v])$|\/avc$/],
  ['hevc', /^(hvc1|hev1|dvh[1e]|[hx]265)$|hevc$/],
  ['av1', /^av0?1$/],
  ['vp8', /^vp(8|08|80)$/],
  ['vp9', /^vp(9|09|90)$/],
  ['mpeg4', /^(mp4v|xvid|divx|dx50|fmp4)$|^mpeg4\/iso\/a?s?p$/],
  ['h263', /^[sh]263$/],
  ['mjpeg', /^(jpeg|mjp[gab])$/],
  ['prores', /^ap(c[hnso]|4[hx])$/],
  ['mp3', /layer 3|^mpeg\/l3$|^\.mp3$/],
  ['mp2', /layer 2|^mpeg\/l2$/],
  ['aac', /aac|^mp4a$/],
  ['amr', /^sa(mr|wb)$/],
  ['ac3', /^ac-?3$/],
  ['vorbis', /^vorbis/],
  ['wma', /^windows media audio/],
  ['ape', /^monkey's audio$/],
  ['pcm', /^l?pcm|^(ieee_float|not compressed|sowt|twos)$/],
];

export function codecName(stored: string | undefined): string | undefined {
  const spelling = stored?.trim().toLowerCase();
  if (!spelling || !/^[ -~]+$/.test(spelling)) return undefined;
  return CODECS.find(([, spellings]) => spellings.test(spelling))?.[0] ?? spelling;
}
