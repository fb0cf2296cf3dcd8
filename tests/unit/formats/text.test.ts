import { expect, it } from 'vitest';
import { decodeText } from '../../../core/formats/text.ts';

// The bytes are those of Python's codecs.
it.each([
  ['Température (°C)', 'cp1252', '54656d70e97261747572652028b04329'],
  ['Größe ±µm', 'cp1252', '4772f6df6520b1b56d'],
  ['Время (с)', 'cp1251', 'c2f0e5ecff2028f129'],
  ['Температура', 'cp1251', 'd2e5ecefe5f0e0f2f3f0e0'],
  ['时间和温度', 'gbk', 'cab1bce4bacdcec2b6c8'],
  ['時間とおんど', 'cp932', '8e9e8ad482c682a882f182c7'],
  ['시간과 온도', 'cp949', 'bdc3b0a3b0fa20bfc2b5b5'],
])('reads %s from %s, and says that it guessed', async (word, _, hex) => {
  const { text, notes } = await decodeText(
    Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(',y\r\n1,2')]),
  );
  expect([text, notes.length]).toEqual([`${word},y\n1,2`, 1]);
});

it('keeps to UTF-8 past a damaged byte', async () => {
  const { text } = await decodeText(Buffer.concat([Buffer.from('Größe à 5 °C '), Buffer.of(0xff)]));
  expect(text).toBe('Größe à 5 °C \ufffd');
});

it('refuses what is not text', async () => {
  await expect(decodeText(Buffer.from('a\nbinary\0file'))).rejects.toThrow('line 2: This is not a text file');
});
