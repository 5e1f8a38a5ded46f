import type { Canvas } from '@napi-rs/canvas';

/** A picture as red, green, blue and opacity for each dot, row by row. */
export interface Dots {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Joins pictures of one width into one, from top to bottom. */
export function dotsOf(pictures: readonly Canvas[]): Dots {
  const rows = pictures.map((picture) => {
    const { data } = picture.getContext('2d').getImageData(0, 0, picture.width, picture.height);
    return new Uint8Array(data.buffer, data.byteOffset, data.length);
  });
  return {
    width: pictures[0]?.width ?? 0,
    height: pictures.reduce((height, picture) => height + picture.height, 0),
    data: Buffer.concat(rows),
  };
}
