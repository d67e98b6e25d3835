import { spawnSync } from 'node:child_process';
import { noise } from '../support/streams';
import { MB, repeatedFixture } from './harness';

const SIZE = 256 * MB;

const RUSSIAN =
  'заказ клиент склад доставка оплачен Москва улица дом и в на не по счёт товар получен отправлен вчера Иванова 2024 17, № ID-4471 подтверждение.';
const JAPANESE =
  '注文 を 顧客 の 倉庫 から 配送 しました 。 東京都 、 請求書 は サーバー データ に 確認 ください 2024 ID-4471 商品 受け取り ｶﾅ';

/** Lines of words in an order that does not repeat soon enough for the processor to learn it. */
function prose(words: string, separator: string) {
  const list = words.split(' ');
  return Array.from(
    noise(400_000),
    (byte, index) => list[byte % list.length] + (index % 12 === 11 ? '\n' : separator),
  ).join('');
}

export function textFixture(name: string, text: string, encoding: string) {
  const block = spawnSync('iconv', ['-f', 'UTF-8', '-t', encoding], {
    input: text,
    maxBuffer: 2 ** 30,
  }).stdout;
  return repeatedFixture(`${name}-${encoding}`, block, SIZE);
}

export const russian = prose(RUSSIAN, ' ');
export const japanese = prose(JAPANESE, '');
