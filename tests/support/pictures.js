import QRCode from "qrcode";
import sharp from "sharp";

export function qr(text, options) {
  return QRCode.toBuffer(text, { scale: 5, ...options });
}

/** Pictures laid on a screen of this size and colour, at `[picture, left, top]`. */
export function screen(width, height, background, ...pictures) {
  const canvas = sharp({ create: { width, height, background, channels: 3 } });
  return canvas
    .composite(pictures.map(([input, left, top]) => ({ input, left, top })))
    .png()
    .toBuffer();
}

/** As a phone would take it: large, turned, skewed, soft, unevenly lit and grainy. */
export async function photo(picture) {
  const background = "#8a8378";
  const turned = await sharp(picture)
    .resize(1300)
    .affine([1, 0.07, 0.03, 0.94], { background })
    .png()
    .toBuffer();
  const desk = await screen(4000, 3000, background, [
    await sharp(turned).rotate(17, { background }).png().toBuffer(),
    1100,
    600,
  ]);
  const { data, info } = await sharp(desk).blur(2.5).greyscale().raw().toBuffer({ resolveWithObject: true });
  let seed = 7;
  const lit = data.map((shade, at) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return 35 + shade * (0.35 + (0.35 * (at % 4000)) / 4000) + (seed % 36);
  });
  return sharp(lit, { raw: info }).jpeg({ quality: 70 }).toBuffer();
}
