import { ImagePlus } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { MAX_IMAGE_LENGTH } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';

const WIDTH_PX = 320;
const HEIGHT_PX = 160;

/** Crops and shrinks a photo to a tile's size, which also leaves its metadata behind. */
async function tileImageOf(file: File): Promise<string> {
  const bitmap = await createImageBitmap(file).catch(() => null);
  if (!bitmap) throw new Refusal('not_a_picture');
  const scale = Math.max(WIDTH_PX / bitmap.width, HEIGHT_PX / bitmap.height);
  const [width, height] = [bitmap.width * scale, bitmap.height * scale];

  const canvas = Object.assign(document.createElement('canvas'), {
    width: WIDTH_PX,
    height: HEIGHT_PX,
  });
  canvas
    .getContext('2d')
    ?.drawImage(bitmap, (WIDTH_PX - width) / 2, (HEIGHT_PX - height) / 2, width, height);
  const image = canvas.toDataURL('image/webp', 0.75);
  return image.length <= MAX_IMAGE_LENGTH ? image : canvas.toDataURL('image/jpeg', 0.5);
}

export function PhotoField({
  value,
  onChange,
}: {
  value: string;
  onChange(image: string): void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const { attempt, error } = useSubmission();
  return (
    <>
      <div className="row wrap">
        {value && <img className="photo" src={value} alt={t('items.photo')} />}
        <Button icon={ImagePlus} onClick={() => input.current?.click()}>
          {t('items.choosePhoto')}
        </Button>
        {value && <Button onClick={() => onChange('')}>{t('items.removePhoto')}</Button>}
        <input
          ref={input}
          type="file"
          accept="image/*"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) attempt(() => tileImageOf(file).then(onChange));
            target.value = '';
          }}
        />
      </div>
      <Notice tone="error">{error}</Notice>
    </>
  );
}
