import { ImagePlus } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { MAX_IMAGE_LENGTH } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from './Button.tsx';
import { Notice } from './Notice.tsx';
import { useSubmission } from './use-submission.ts';

const WIDTH_PX = 320;
const HEIGHT_PX = 160;

type Purpose = 'photo' | 'logo';

/** Shrinks a picture, which also leaves its metadata behind. A photo is cropped to fill a tile. */
async function smallImageOf(file: File, purpose: Purpose): Promise<string> {
  const bitmap = await createImageBitmap(file).catch(() => null);
  if (!bitmap) throw new Refusal('not_a_picture');
  const fit = purpose === 'photo' ? Math.max : Math.min;
  const scale = fit(WIDTH_PX / bitmap.width, HEIGHT_PX / bitmap.height);
  const [width, height] = [bitmap.width * scale, bitmap.height * scale];

  const canvas = document.createElement('canvas');
  canvas.width = Math.min(WIDTH_PX, Math.ceil(width));
  canvas.height = Math.min(HEIGHT_PX, Math.ceil(height));
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  if (purpose === 'logo') {
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  context.drawImage(
    bitmap,
    (canvas.width - width) / 2,
    (canvas.height - height) / 2,
    width,
    height,
  );
  const image = canvas.toDataURL('image/webp', 0.75);
  return image.length <= MAX_IMAGE_LENGTH ? image : canvas.toDataURL('image/jpeg', 0.5);
}

interface PhotoFieldProps {
  purpose?: Purpose;
  value: string;
  onChange(image: string): void;
}

export function PhotoField({ purpose = 'photo', value, onChange }: PhotoFieldProps): ReactNode {
  const isLogo = purpose === 'logo';
  const input = useRef<HTMLInputElement>(null);
  const { attempt, error } = useSubmission();
  return (
    <>
      <div className="row wrap">
        {value && (
          <img className={purpose} src={value} alt={t(isLogo ? 'fields.logo' : 'items.photo')} />
        )}
        <Button icon={ImagePlus} onClick={() => input.current?.click()}>
          {t(isLogo ? 'store.chooseLogo' : 'items.choosePhoto')}
        </Button>
        {value && (
          <Button onClick={() => onChange('')}>
            {t(isLogo ? 'store.removeLogo' : 'items.removePhoto')}
          </Button>
        )}
        <input
          ref={input}
          type="file"
          accept="image/*"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) attempt(() => smallImageOf(file, purpose).then(onChange));
            target.value = '';
          }}
        />
      </div>
      <Notice tone="error">{error}</Notice>
    </>
  );
}
